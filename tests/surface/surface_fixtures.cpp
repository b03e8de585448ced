#include "surface/surface_fixtures.hpp"

#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include <map>

#include "base/random.hpp"

namespace tamiss::test {
namespace {

glm::mat2 uvEdges(const Surface& surface, const Triangle& triangle) {
    const auto uv = [&](int k) {
        return glm::vec2(surface.vertices[triangle[k]].u, surface.vertices[triangle[k]].v);
    };
    return {uv(1) - uv(0), uv(2) - uv(0)};
}

glm::mat2x3 edges(const Surface& surface, const Triangle& triangle) {
    const auto at = [&](int k) { return surface.vertices[triangle[k]].position; };
    return {at(1) - at(0), at(2) - at(0)};
}

}  // namespace

Mesh irregularMesh(glm::ivec2 cells, glm::bvec2 wraps, const Region& region, float noise) {
    Random random(7);
    Mesh mesh;
    const glm::ivec2 count = cells + glm::ivec2(glm::not_(wraps));
    for (int y = 0; y < count.y; ++y) {
        for (int x = 0; x < count.x; ++x) {
            glm::vec2 at(x, y);
            for (int k = 0; k < 2; ++k) {
                if (wraps[k] || (at[k] > 0 && at[k] < cells[k])) at[k] += random.uniform(-0.3F, 0.3F);
            }
            mesh.positions.push_back(region(at / glm::vec2(cells)));
        }
    }
    const auto index = [&](int x, int y) { return y % count.y * count.x + x % count.x; };
    for (int y = 0; y < cells.y; ++y) {
        for (int x = 0; x < cells.x; ++x) {
            const std::array ring{index(x, y), index(x + 1, y), index(x + 1, y + 1), index(x, y + 1)};
            const int first = random.uniform() < 0.5F ? 0 : 1;
            mesh.triangles.emplace_back(ring[first], ring[first + 1], ring[first + 2]);
            mesh.triangles.emplace_back(ring[first], ring[first + 2], ring[(first + 3) % 4]);
        }
    }
    float edge = 0;
    for (const Triangle& corners : mesh.triangles)
        edge += glm::distance(mesh.positions[corners.x], mesh.positions[corners.y]) / mesh.triangles.size();
    for (glm::vec3& position : mesh.positions)
        position +=
            noise * edge *
            glm::normalize(glm::vec3{random.uniform(-1, 1), random.uniform(-1, 1), random.uniform(-1, 1)});
    return mesh;
}

Mesh irregularTorus(float tubeRadius, float noise) {
    const glm::ivec2 cells(130, std::max(16, static_cast<int>(160 * tubeRadius)));
    return irregularMesh(
        cells, {true, true},
        [&](glm::vec2 at) {
            const float radius = 1 - tubeRadius + tubeRadius * std::cos(kTurn * at.y);
            return glm::vec3(radius * std::sin(kTurn * at.x), tubeRadius * std::sin(kTurn * at.y),
                             radius * std::cos(kTurn * at.x));
        },
        noise);
}

Mesh irregularTube(float radius, float noise) {
    const glm::ivec2 cells(std::max(16, static_cast<int>(150 * radius)), 50);
    return irregularMesh(
        cells, {true, false},
        [&](glm::vec2 at) {
            return glm::vec3(radius * std::sin(kTurn * at.x), 2 * at.y - 1, radius * std::cos(kTurn * at.x));
        },
        noise);
}

Mesh quad(const glm::vec3& corner, const glm::vec3& first, const glm::vec3& second) {
    return {.positions = {corner, corner + first, corner + first + second, corner + second},
            .triangles = {{0, 1, 2}, {0, 2, 3}}};
}

Mesh box(const glm::vec3& low, const glm::vec3& high) {
    Mesh mesh = makeCube();
    mesh.uvSets.clear();
    for (glm::vec3& position : mesh.positions) position = glm::mix(low, high, position + 0.5F);
    return mesh;
}

Mesh joined(Mesh first, const Mesh& second) {
    for (const Triangle& corners : second.triangles)
        first.triangles.push_back(corners + static_cast<uint32_t>(first.positions.size()));
    first.positions.insert(first.positions.end(), second.positions.begin(), second.positions.end());
    first.uvSets.clear();
    return first;
}

Mesh insideOut(Mesh mesh) {
    for (Triangle& corners : mesh.triangles) std::swap(corners.y, corners.z);
    return mesh;
}

std::vector<Triangle> chartedTrianglesOf(const Surface& surface) {
    std::vector<Triangle> triangles;
    for (const Prototype& prototype : surface.prototypes) {
        const TriangleRange& whole = prototype.whole;
        std::ranges::copy(std::span(surface.triangles).subspan(whole.first, whole.count + whole.lapCount),
                          std::back_inserter(triangles));
    }
    return triangles;
}

std::vector<Facet> facetsOf(const Surface& surface) {
    std::vector<Facet> facets;
    for (const Triangle& triangle : chartedTrianglesOf(surface)) {
        const glm::mat2x3 sides = edges(surface, triangle);
        const glm::vec3 normal = glm::cross(sides[0], sides[1]);
        const SurfaceVertex& first = surface.vertices[triangle.x];
        const float weight =
            (first.weight + surface.vertices[triangle.y].weight + surface.vertices[triangle.z].weight) / 3;
        facets.push_back({first.position + sides * glm::vec2(1.0F / 3), glm::normalize(normal),
                          glm::normalize((sides * glm::inverse(uvEdges(surface, triangle)))[0]),
                          weight * glm::length(normal) / 2, first.chart});
    }
    return facets;
}

float degreesBetweenLines(const glm::vec3& a, const glm::vec3& b) {
    return glm::degrees(std::atan2(glm::length(glm::cross(a, b)), std::abs(glm::dot(a, b))));
}

float quantile(const Surface& surface, float share, const std::function<float(const Facet&)>& measure) {
    std::multimap<float, float> inkByValue;
    float total = 0;
    for (const Facet& facet : facetsOf(surface)) {
        const float value = measure(facet);
        inkByValue.emplace(std::isnan(value) ? HUGE_VALF : value, facet.ink);
        total += facet.ink;
    }
    float passed = 0;
    for (const auto& [value, ink] : inkByValue) {
        if ((passed += ink) >= share * total) return value;
    }
    return inkByValue.rbegin()->first;
}

float overlapOf(const Surface& surface) {
    constexpr float kSamplesPerUnit = 61.7F;
    std::map<std::array<int, 3>, glm::vec3> places;
    int clashes = 0;
    for (const Triangle& triangle : chartedTrianglesOf(surface)) {
        const SurfaceVertex& first = surface.vertices[triangle.x];
        const glm::mat2 sides = uvEdges(surface, triangle) * kSamplesPerUnit;
        const glm::mat2 weightsFromUv = glm::inverse(sides);
        const glm::vec2 origin = glm::vec2(first.u, first.v) * kSamplesPerUnit + 0.31F;
        const glm::ivec2 low = glm::ceil(origin + glm::min(glm::min(sides[0], sides[1]), 0.0F));
        const glm::ivec2 high = glm::floor(origin + glm::max(glm::max(sides[0], sides[1]), 0.0F));
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                const glm::vec2 w = weightsFromUv * (glm::vec2(x, y) - origin);
                if (!(w.x > 0 && w.y > 0 && w.x + w.y < 1)) continue;
                const glm::vec3 place = first.position + edges(surface, triangle) * w;
                const auto taken = places.try_emplace({static_cast<int>(first.chart), x, y}, place).first;
                if (glm::distance(taken->second, place) > 0.01F) ++clashes;
            }
        }
    }
    return static_cast<float>(clashes) / static_cast<float>(places.size());
}

size_t countEdges(const Surface& surface, EdgeKind kind) {
    return std::ranges::count(surface.outlineMeshes.at(0).edges, kind);
}

testing::AssertionResult isSound(const Surface& surface) {
    for (const SurfaceVertex& v : surface.vertices) {
        if (!std::isfinite(glm::length(v.position + v.alongU + v.alongV) + v.u + v.v + v.weight + v.cavity))
            return testing::AssertionFailure() << "a vertex is not finite";
        if (!(std::abs(glm::length(v.normal) - 1) < 1e-3F))
            return testing::AssertionFailure() << "a normal is no unit";
    }
    std::vector<std::pair<TriangleRange, uint32_t>> meshes;
    for (const Prototype& part : surface.prototypes) {
        meshes.emplace_back(part.whole, part.chartCount);
        for (const TriangleRange& level : part.simplified) {
            if (level.first != meshes.back().first.first) meshes.emplace_back(level, part.chartCount);
        }
    }
    for (const auto& [mesh, chartCount] : meshes) {
        for (uint32_t t = mesh.first; t < mesh.first + mesh.count; ++t) {
            glm::vec3 weights(0);
            uint32_t lap = t;
            do {
                for (int k = 0; k < 3; ++k) {
                    const SurfaceVertex& corner = surface.vertices.at(surface.triangles[lap][k]);
                    weights[k] += corner.weight;
                    if (corner.position != surface.vertices[surface.triangles[t][k]].position)
                        return testing::AssertionFailure() << "a lap does not repeat triangle " << t;
                    if (corner.chart != surface.vertices[surface.triangles[lap].x].chart ||
                        corner.chart >= chartCount)
                        return testing::AssertionFailure() << "triangle " << lap << " is not in one chart";
                }
            } while ((lap = surface.nextLap[lap]) != 0);
            if (glm::distance(weights, glm::vec3(1)) > 0.04F)
                return testing::AssertionFailure()
                       << "the weights of triangle " << t << " do not add up to 1";
        }
    }
    return testing::AssertionSuccess();
}

}  // namespace tamiss::test
