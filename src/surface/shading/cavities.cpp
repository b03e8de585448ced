#include "surface/shading/cavities.hpp"

#include <Eigen/Core>
#include <glm/common.hpp>
#include <glm/gtc/constants.hpp>
#include <glm/matrix.hpp>

#include <bit>

#include "base/parallel.hpp"
#include "base/random.hpp"

namespace tamiss {
namespace {

using Disc = CavityField::Disc;
using Lanes = Eigen::Array4f;

// Lengths are in model radii.
constexpr float kReach = 0.36F;
constexpr float kSmallestDisc = 0.02F;
constexpr float kMostDiscs = 50000;
constexpr int kLevels = 3;

/// The sine of the angle up to which the horizon is ignored, since a scan's roughness lies there.
constexpr float kHorizon = 0.1F;
constexpr size_t kMostInstances = 4;

/// Merges the discs that share a cell and face about the same way.
class DiscMerger {
public:
    DiscMerger(float size, size_t expected)
        : perUnit_(1 / size), heads_(std::bit_ceil(2 * expected + 1), kNone) {}

    void add(const Disc& disc) {
        const glm::vec3 lean = glm::abs(disc.normal);
        const int axis = lean.x > std::max(lean.y, lean.z) ? 0 : lean.y > lean.z ? 1 : 2;
        const glm::uvec3 cell((disc.position + 2.0F) * perUnit_);
        const uint32_t key =
            cell.x | cell.y << 9 | cell.z << 18 | axis << 27 | (disc.normal[axis] < 0 ? 1 << 29 : 0);
        uint32_t& head = heads_[scramble(key) & (heads_.size() - 1)];
        uint32_t i = head;
        while (i != kNone && sums_[i].key != key) i = sums_[i].next;
        if (i == kNone) {
            i = sums_.size();
            sums_.push_back({key, std::exchange(head, i)});
        }
        sums_[i].position += disc.area * disc.position;
        sums_[i].normal += disc.area * disc.normal;
        sums_[i].area += disc.area;
    }

    std::vector<Disc> discs() const {
        std::vector<Disc> merged;
        merged.reserve(sums_.size());
        for (const Sum& sum : sums_)
            merged.push_back({sum.position / sum.area, glm::length(sum.normal), glm::normalize(sum.normal)});
        return merged;
    }

private:
    struct Sum {
        uint32_t key;
        uint32_t next;
        glm::vec3 position{0};
        glm::vec3 normal{0};
        float area = 0;
    };

    float perUnit_;
    std::vector<uint32_t> heads_;
    std::vector<Sum> sums_;
};

/// Calls visit(corners, outward normal, area) in world space.
template <typename Visit>
void forEachTriangle(std::span<const PlacedMesh> prototypes, std::span<const WeldedMesh> meshes,
                     const Visit& visit) {
    std::vector<glm::vec3> points;
    for (size_t p = 0; p < prototypes.size(); ++p) {
        for (const auto& [placement, mover] : prototypes[p].placements) {
            points.clear();
            for (const glm::vec3& point : meshes[p].points)
                points.emplace_back(placement * glm::vec4(point, 1));
            const float mirror = glm::determinant(placement) < 0 ? -1 : 1;
            for (const Triangle& triangle : meshes[p].triangles) {
                const Corners corners = cornersOf(points, triangle);
                const glm::vec3 normal = areaNormal(corners);
                const float length = glm::length(normal);
                if (length > 1e-14F) visit(corners, normal * (mirror / length), length / 2);
            }
        }
    }
}

/// From 1 nearby to 0 at the reach, given the squared ratio of the two distances.
Lanes fade(const Lanes& squaredRatio) {
    return (1 - squaredRatio.min(1).square()).square();
}

/// For each vertex, one nearby that has about the same cavity. That one stands for itself.
std::vector<uint32_t> findStandIns(const RegionMesh& mesh) {
    constexpr float kNear = 0.35F * kSmallestDisc;
    constexpr float kLeastCosine = 0.985F;  // 10 degrees
    std::vector<uint32_t> standIns(mesh.vertices.size(), kNone);
    for (const Triangle& corners : mesh.triangles) {
        for (int k = 0; k < 3; ++k) {
            if (standIns[corners[k]] != kNone) continue;
            const RegionVertex& vertex = mesh.vertices[corners[k]];
            uint32_t found = corners[k];
            for (const uint32_t other : {standIns[corners[(k + 1) % 3]], standIns[corners[(k + 2) % 3]]}) {
                if (other != kNone &&
                    lengthSquared(mesh.vertices[other].position - vertex.position) < kNear * kNear &&
                    glm::dot(mesh.vertices[other].normal, vertex.normal) > kLeastCosine)
                    found = other;
            }
            standIns[corners[k]] = found;
        }
    }
    return standIns;
}

/// Evens out what the noise in a scan's normals leaves. Longer edges are left alone.
void smooth(RegionMesh& mesh) {
    constexpr float kShortEdge = 0.035F;
    std::vector<glm::vec2> sums(mesh.vertices.size());
    for (size_t v = 0; v < sums.size(); ++v) sums[v] = {mesh.vertices[v].cavity, 1};
    for (const Triangle& corners : mesh.triangles) {
        for (int k = 0; k < 3; ++k) {
            const RegionVertex& a = mesh.vertices[corners[k]];
            const RegionVertex& b = mesh.vertices[corners[(k + 1) % 3]];
            const float weight =
                std::max(1 - lengthSquared(a.position - b.position) / (kShortEdge * kShortEdge), 0.0F);
            sums[corners[k]] += weight * glm::vec2(b.cavity, 1);
        }
    }
    for (size_t v = 0; v < sums.size(); ++v) mesh.vertices[v].cavity = sums[v].x / sums[v].y;
}

}  // namespace

CavityField::CavityField(std::span<const PlacedMesh> prototypes, std::span<const WeldedMesh> meshes) {
    float totalArea = 0;
    forEachTriangle(prototypes, meshes,
                    [&](const Corners&, const glm::vec3&, float area) { totalArea += area; });
    const float smallest = std::clamp(std::sqrt(totalArea / kMostDiscs), kSmallestDisc, 0.06F);

    DiscMerger finest(smallest, static_cast<size_t>(2 * kMostDiscs));
    forEachTriangle(prototypes, meshes, [&](const Corners& corners, const glm::vec3& normal, float area) {
        forEachSample(corners, 0.7F * smallest, [&](const glm::vec3& weights, float share) {
            finest.add({corners * weights, area * share + 1e-14F, normal});
        });
    });
    std::vector<Disc> discs = finest.discs();

    constexpr float kReachInDiscs = 2.6F;
    const float growth = std::pow(kReach / kReachInDiscs / smallest, 1.0F / (kLevels - 1));
    for (float size = smallest; levels_.size() < kLevels; size *= growth) {
        if (!levels_.empty()) {
            DiscMerger merger(size, discs.size());
            for (const Disc& disc : discs) merger.add(disc);
            discs = merger.discs();
        }
        levels_.emplace_back(discs, kReachInDiscs * size);
    }
    gap_ = 0.6F * smallest;
}

CavityField::Level::Level(const std::vector<Disc>& discs, float reach) : grid(discs, reach) {
    const auto append = [&](const Disc& disc) {
        for (int axis = 0; axis < 3; ++axis) {
            positions[axis].push_back(disc.position[axis]);
            normals[axis].push_back(disc.normal[axis]);
        }
        areas.push_back(disc.area);
    };
    std::ranges::for_each(grid.items(), append);
    for (int spare = 1; spare < Lanes::SizeAtCompileTime; ++spare) append({});
}

float CavityField::at(const glm::vec3& position, const glm::vec3& normal) const {
    // A solid shows a point as much back as front, and an open surface shows either. So the greater sum is
    // the one that counts, whichever way the occluders are wound.
    Lanes fronts = Lanes::Zero();
    Lanes backs = Lanes::Zero();
    float innerScale = 1e12F;
    for (const Level& level : levels_) {
        const float reach = level.grid.reach();
        const float outerScale = 1 / (reach * reach);
        const auto addDiscs = [&](size_t first, size_t count) {
            const auto take = [&](const std::vector<float>& numbers) { return Lanes::Map(&numbers[first]); };
            const Lanes x = take(level.positions[0]) - position.x;
            const Lanes y = take(level.positions[1]) - position.y;
            const Lanes z = take(level.positions[2]) - position.z;
            const Lanes squared = x * x + y * y + z * z;
            const Lanes height = x * normal.x + y * normal.y + z * normal.z;
            const Lanes isAboveHorizon = height * height.abs() - kHorizon * kHorizon * squared;
            if (isAboveHorizon.min(reach * reach - squared).maxCoeff() <= 0) return;
            const Lanes rise = (height - kHorizon * squared.sqrt()).max(0) * (1 / (1 - kHorizon));
            const Lanes isInRow = (static_cast<float>(count) - Lanes(0, 1, 2, 3)).max(0).min(1);
            const Lanes area = isInRow * take(level.areas);

            // A disc that faces the same way and all but touches the point is the point's own surface. A wall
            // seen from its very foot is edge-on and would hide nothing, so step back from it.
            const auto& [normalX, normalY, normalZ] = level.normals;
            const Lanes ahead = -(x * take(normalX) + y * take(normalY) + z * take(normalZ));
            const Lanes agreement =
                normal.x * take(normalX) + normal.y * take(normalY) + normal.z * take(normalZ);
            const Lanes own = 0.2F * reach * agreement.max(0);
            const Lanes away = (ahead.abs() - own).max(gap_ * (1 - agreement * agreement));
            const Lanes apart = squared + (away * away - ahead * ahead).max(1e-12F);
            const Lanes hidden = area * rise * away / (apart * (glm::pi<float>() * apart + area)) *
                                 (fade(squared * outerScale) - fade(squared * innerScale));
            const Lanes side = (ahead * (1 / gap_)).max(-1).min(1);
            fronts += hidden * (1 + side.min(0));
            backs += hidden * (1 - side.max(0));
        };
        level.grid.forEachRowNear(position, [&](size_t first, size_t end) {
            for (; first < end; first += Lanes::SizeAtCompileTime) addDiscs(first, end - first);
        });
        innerScale = outerScale;
    }
    // Occluders behind one another are all counted, so the sum may pass 1.
    return std::tanh(1.25F * std::max(fronts.sum(), backs.sum()));
}

SurfaceFunction cavitiesOf(const CavityField& field, std::span<const InstancePlacement> placements,
                           const WeldedMesh& welded, const Features& features) {
    std::vector<std::pair<glm::mat4, glm::mat3>> chosen;
    const size_t count = std::min(placements.size(), kMostInstances);
    for (size_t i = 0; i < count; ++i) {
        const glm::mat4& placement =
            placements[(2 * i + 1) * placements.size() / (2 * count)].worldFromPrototype;
        chosen.emplace_back(placement, glm::transpose(glm::inverse(glm::mat3(placement))));
    }
    std::vector<float> frontVisibility(features.regionIsFlat.size());
    for (size_t t = 0; t < welded.frontVisibility.size(); ++t)
        frontVisibility[features.regionOf[t]] += welded.frontVisibility[t];

    return [&field, chosen, frontVisibility, count](const RegionVertex& vertex) {
        const glm::vec3 normal = frontVisibility[vertex.region] < 0 ? -vertex.normal : vertex.normal;
        float sum = 0;
        for (const auto& [forPoints, forNormals] : chosen)
            sum += field.at(forPoints * glm::vec4(vertex.position, 1), normalizeOr(forNormals * normal, kUp));
        return sum / static_cast<float>(count);
    };
}

std::vector<float> valuesAtVertices(const SurfaceFunction& function, const RegionMesh& mesh) {
    std::vector<float> values(mesh.vertices.size());
    const std::vector<uint32_t> standIns = findStandIns(mesh);
    const auto isTaken = [&](size_t v) { return standIns[v] == v || standIns[v] == kNone; };
    forManyInParallel(values.size(),
                      [&](size_t v) { values[v] = isTaken(v) ? function(mesh.vertices[v]) : 0; });
    for (size_t v = 0; v < values.size(); ++v) {
        if (!isTaken(v)) values[v] = values[standIns[v]];
    }
    return values;
}

void addCavities(const SurfaceFunction& cavities, std::span<const float> values, RegionMesh& mesh,
                 Atlas& atlas) {
    const size_t known = values.size();
    forManyInParallel(mesh.vertices.size(), [&](size_t v) {
        mesh.vertices[v].cavity = v < known ? values[v] : cavities(mesh.vertices[v]);
    });
    smooth(mesh);
    refineToFit(mesh, atlas, &RegionVertex::cavity, cavities);
}

}  // namespace tamiss
