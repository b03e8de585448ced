// Brings a model to the origin and to size 1, and only then to float32.
#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <array>

#include "import/bounds.hpp"
#include "import/finish/finish.hpp"

namespace tamiss::importing {
namespace {

/// Below this ratio of volumes, the inverse of a transform is of no use in float32.
constexpr double kLeastVolume = 1e-12;

double longestAxis(const glm::dmat3& linear) {
    const auto length = [](const glm::dvec3& axis) { return std::hypot(axis.x, axis.y, axis.z); };
    return std::max({length(linear[0]), length(linear[1]), length(linear[2])});
}

bool isInvertible(const glm::dmat3& linear, double scale) {
    return std::abs(glm::determinant(linear / scale)) > kLeastVolume;
}

bool hasArea(const PosedMesh& posed) {
    return std::ranges::any_of(posed.mesh.triangles, [&](const Triangle& triangle) {
        const glm::dvec3 corner = posed.positions[triangle.x];
        const glm::dmat3 sides(posed.positions[triangle.y] - corner, posed.positions[triangle.z] - corner,
                               {});
        const double scale = longestAxis(sides);
        return scale > 0 && glm::cross(sides[0] / scale, sides[1] / scale) != glm::dvec3(0.0);
    });
}

double largestScale(const PosedMesh& posed) {
    double largest = 0.0;
    for (const Placement& placement : posed.placements)
        largest = std::max(largest, longestAxis(placement.worldFromMesh));
    return largest;
}

/// An instance that is flattened becomes a mesh of its own. One that is scaled to nothing is meant to be
/// hidden.
void bakeSingularInstances(std::vector<PosedMesh>& meshes) {
    std::vector<PosedMesh> baked;
    for (PosedMesh& posed : meshes) {
        const double scale = largestScale(posed);
        std::erase_if(posed.placements, [&](const Placement& placement) {
            if (isInvertible(placement.worldFromMesh, scale)) return false;
            PosedMesh copy{posed.positions, posed.mesh, {{.part = placement.part}}};
            copy.mesh.normals.clear();
            copy.mesh.deformer = nullptr;
            for (glm::dvec3& position : copy.positions)
                position = placement.worldFromMesh * glm::dvec4(position, 1.0);
            if (std::ranges::all_of(copy.positions, isFinite) && hasArea(copy))
                baked.push_back(std::move(copy));
            return true;
        });
    }
    std::erase_if(meshes, [](const PosedMesh& posed) { return posed.placements.empty(); });
    std::ranges::move(baked, std::back_inserter(meshes));
}

/// Where nearly all the points lie in one tiny spot, as when a map has a stray vertex at its origin, this
/// widens the bounds until that spot is their centre. float32 resolves it only there.
void centreOnBulk(std::vector<glm::dvec3> sample, Bounds& bounds) {
    if (sample.empty()) return;
    Bounds bulk;
    std::array<glm::dvec3, 2> corners{};
    for (int axis = 0; axis < 3; ++axis) {
        std::ranges::sort(sample, {}, [axis](const glm::dvec3& point) { return point[axis]; });
        corners[0][axis] = sample[sample.size() / 4][axis];
        corners[1][axis] = sample[sample.size() * 3 / 4][axis];
    }
    for (const glm::dvec3& corner : corners) bulk.add(corner);
    const double size = bounds.size();
    if (corners[0] == corners[1] || bulk.size() > 1e-3 * size) return;
    bounds.add(bulk.centre() - size);
    bounds.add(bulk.centre() + size);
}

/// Keeps a few hundred of however many points it is offered, evenly spaced.
struct PointSample {
    std::vector<glm::dvec3> points;
    size_t offered = 0;
    size_t stride = 1;

    void offer(const glm::dvec3& point) {
        constexpr size_t kMost = 512;
        if (offered++ % stride != 0 || !isFinite(point)) return;
        points.push_back(point);
        if (points.size() < kMost) return;
        for (size_t i = 0; i < kMost / 2; ++i) points[i] = points[2 * i];
        points.resize(kMost / 2);
        stride *= 2;
    }
};

/// Of what is not hidden, if there is any.
Bounds worldBounds(const std::vector<PosedMesh>& meshes, const Scene& scene) {
    Bounds shown;
    Bounds hidden;
    PointSample sample;
    bool showsAny = false;
    for (const PosedMesh& posed : meshes) {
        for (const auto& [worldFromMesh, node, part] : posed.placements) {
            Bounds& bounds = scene.isHidden(part) ? hidden : shown;
            showsAny = showsAny || &bounds == &shown;
            for (const glm::dvec3& position : posed.positions) {
                const glm::dvec3 point = worldFromMesh * glm::dvec4(position, 1.0);
                bounds.add(point);
                if (&bounds == &shown) sample.offer(point);
            }
        }
    }
    centreOnBulk(std::move(sample.points), shown);
    return showsAny ? shown : hidden;
}

void addMesh(PosedMesh posed, const Bounds& world, Scene& scene) {
    Bounds own;
    PointSample sample;
    for (const glm::dvec3& position : posed.positions) {
        own.add(position);
        sample.offer(position);
    }
    centreOnBulk(std::move(sample.points), own);
    const double scale = largestScale(posed);

    for (const auto& [worldFromMesh, node, part] : posed.placements) {
        glm::mat4 sceneFromMesh(glm::dmat3(worldFromMesh) / scale);
        sceneFromMesh[3] = glm::vec4(world.normalised(worldFromMesh * glm::dvec4(own.centre(), 1.0)), 1);
        if (!isFinite(sceneFromMesh[3])) throw Error("its transforms are too large to apply");
        scene.instances.push_back({static_cast<uint32_t>(scene.meshes.size()), sceneFromMesh, node, part});
    }
    Mesh& mesh = scene.meshes.emplace_back(std::move(posed.mesh));
    mesh.positions.reserve(posed.positions.size());
    for (const glm::dvec3& position : posed.positions) {
        mesh.positions.emplace_back((position - own.centre()) / world.size() * scale);
        if (!isFinite(mesh.positions.back())) throw Error("its transforms are too large to apply");
    }
}

}  // namespace

void addNormalised(std::vector<PosedMesh> meshes, Scene& scene) {
    bakeSingularInstances(meshes);
    if (std::ranges::none_of(meshes, hasArea)) throw Error("no triangle has an area");
    const Bounds world = worldBounds(meshes, scene);
    for (PosedMesh& posed : meshes) addMesh(std::move(posed), world, scene);
    scene.fileFromScene = glm::dmat3(world.size());
    scene.fileFromScene[3] = glm::dvec4(world.centre(), 1.0);
}

}  // namespace tamiss::importing
