#include "surface/overlaps.hpp"

#include <glm/matrix.hpp>

#include <algorithm>
#include <unordered_map>

#include "base/buckets.hpp"
#include "base/image.hpp"

namespace tamiss {
namespace {

/// In uv, which is about model radii. Smaller overlaps are a few pixels and do no harm.
constexpr float kCellSize = 0.012F;
constexpr float kMostCellsPerSide = 1024;

/// After so many plies, as of a texture folded like a fan, each remaining triangle becomes a chart.
constexpr int kMostPlies = 16;

/// A raster over a chart that remembers which place on the surface lies in each cell.
class Occupancy {
public:
    Occupancy(const SheetMesh& mesh, const Atlas& atlas, const std::vector<uint32_t>& triangles)
        : mesh_(mesh), atlas_(atlas) {
        glm::vec2 high(-HUGE_VALF);
        for (const uint32_t t : triangles) {
            for (int k = 0; k < 3; ++k) {
                low_ = glm::min(low_, corner(t, k).uv);
                high = glm::max(high, corner(t, k).uv);
            }
        }
        cellSize_ = glm::max(glm::vec2(kCellSize), (high - low_) / kMostCellsPerSide);
        places_ = Grid<glm::vec3>(glm::ivec2((high - low_) / cellSize_) + 1, glm::vec3(kFree));
    }

    /// Takes the triangle's cells, unless a distant part of the surface has one of them.
    bool claim(uint32_t triangle) {
        const ChartVertex& first = corner(triangle, 0);
        const float cellOnSurface =
            glm::length(first.alongU) * cellSize_.x + glm::length(first.alongV) * cellSize_.y;
        rasterise(triangle);
        for (const auto& [cell, place] : samples_) {
            if (cell->x != kFree && lengthSquared(*cell - place) > 4 * cellOnSurface * cellOnSurface)
                return false;
        }
        for (const auto& [cell, place] : samples_) *cell = place;
        return true;
    }

private:
    static constexpr float kFree = 1e9F;

    const ChartVertex& corner(uint32_t triangle, int k) const {
        return atlas_.vertices[atlas_.triangles[triangle].corners[k]];
    }

    /// Samples the centroid, and every cell centre that the triangle covers.
    void rasterise(uint32_t triangle) {
        glm::mat3x2 cells;
        glm::mat3 places;
        for (int k = 0; k < 3; ++k) {
            cells[k] = (corner(triangle, k).uv - low_) / cellSize_;
            places[k] = mesh_.vertices[corner(triangle, k).vertex].position;
        }
        const glm::ivec2 middle = glm::min(glm::ivec2(cells * glm::vec3(1.0F / 3)), places_.size - 1);
        samples_.assign(1, {&places_.at(middle.x, middle.y), places * glm::vec3(1.0F / 3)});

        const glm::mat2 edges(cells[1] - cells[0], cells[2] - cells[0]);
        if (std::abs(glm::determinant(edges)) < 1) return;
        const glm::mat2 weightsFromCell = glm::inverse(edges);
        const glm::ivec2 first(glm::min(cells[0], glm::min(cells[1], cells[2])));
        const glm::ivec2 last(glm::max(cells[0], glm::max(cells[1], cells[2])));
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                const glm::vec2 w = weightsFromCell * (glm::vec2(x, y) + 0.5F - cells[0]);
                if (w.x >= 0 && w.y >= 0 && w.x + w.y <= 1) {
                    samples_.emplace_back(&places_.at(x, y), places * glm::vec3(1 - w.x - w.y, w));
                }
            }
        }
    }

    const SheetMesh& mesh_;
    const Atlas& atlas_;
    glm::vec2 low_{HUGE_VALF};
    glm::vec2 cellSize_{};
    Grid<glm::vec3> places_;
    std::vector<std::pair<glm::vec3*, glm::vec3>> samples_;
};

std::vector<uint32_t> findOverlapping(const SheetMesh& mesh, const Atlas& atlas,
                                      std::vector<uint32_t> triangles) {
    if (triangles.size() < 2) return {};
    Occupancy occupancy(mesh, atlas, triangles);
    std::erase_if(triangles, [&](uint32_t t) { return occupancy.claim(t); });
    return triangles;
}

/// Neighbours follow each other, so that a ply is one piece and not a scatter of triangles.
std::vector<uint32_t> inGrowingOrder(const Atlas& atlas, const std::vector<uint32_t>& triangles) {
    std::unordered_map<uint32_t, std::vector<uint32_t>> waitingAt;
    for (uint32_t i = 0; i < triangles.size(); ++i) {
        for (int k = 0; k < 3; ++k)
            waitingAt[atlas.vertices[atlas.triangles[triangles[i]].corners[k]].vertex].push_back(i);
    }
    std::vector<uint32_t> order;
    std::vector<bool> queued(triangles.size());
    const auto queue = [&](uint32_t i) {
        if (!queued[i]) order.push_back(triangles[i]);
        queued[i] = true;
    };
    for (uint32_t seed = 0, next = 0; seed < triangles.size(); ++seed) {
        for (queue(seed); next < order.size(); ++next) {
            for (int k = 0; k < 3; ++k) {
                const uint32_t vertex = atlas.vertices[atlas.triangles[order[next]].corners[k]].vertex;
                for (const uint32_t i : std::exchange(waitingAt[vertex], {})) queue(i);
            }
        }
    }
    return order;
}

void moveToNewChart(Atlas& atlas, const std::vector<uint32_t>& triangles) {
    const uint32_t chart = atlas.addChart(atlas.chartSheets[atlas.chartOf(atlas.triangles[triangles[0]])]);
    std::unordered_map<uint32_t, uint32_t> copies;
    for (const uint32_t t : triangles) {
        for (int k = 0; k < 3; ++k) {
            uint32_t& corner = atlas.triangles[t].corners[k];
            const auto [copy, isNew] = copies.try_emplace(corner);
            if (isNew) {
                copy->second = atlas.addVertex(ChartVertex(atlas.vertices[corner]));
                atlas.vertices.back().chart = chart;
            }
            corner = copy->second;
        }
    }
}

}  // namespace

void splitOverlappingCharts(const SheetMesh& mesh, Atlas& atlas) {
    const Buckets<uint32_t> byChart(atlas.chartSheets.size(), [&](const auto& add) {
        for (uint32_t t = 0; t < atlas.triangles.size(); ++t) add(atlas.chartOf(atlas.triangles[t]), t);
    });
    for (size_t chart = 0; chart < byChart.size(); ++chart) {
        std::vector<uint32_t> rest(byChart[chart].begin(), byChart[chart].end());
        if (findOverlapping(mesh, atlas, rest).empty()) continue;
        rest = inGrowingOrder(atlas, rest);
        for (int ply = 0; ply < kMostPlies && !rest.empty(); ++ply) {
            rest = findOverlapping(mesh, atlas, rest);
            if (!rest.empty()) moveToNewChart(atlas, rest);
        }
        for (const uint32_t t : rest) moveToNewChart(atlas, {t});
    }
}

}  // namespace tamiss
