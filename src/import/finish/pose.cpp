// Puts meshes in the file's own pose, and leaves out what is unused or not finite.
#include <glm/matrix.hpp>

#include <algorithm>

#include "import/bounds.hpp"
#include "import/finish/finish.hpp"

namespace tamiss::importing {
namespace {

/// Whether float32 has moved vertices by more than a thousandth of the model's size.
bool isCoarselyRounded(const FileScene& file, const Tree& tree) {
    Bounds bounds;
    for (size_t m = 0; m < file.meshes.size(); ++m) {
        const FileMesh& mesh = file.meshes[m];
        if (tree.placements[m].empty() || !mesh.roundedAbout) continue;
        for (const glm::dvec3& position : mesh.positions) bounds.add(position - *mesh.roundedAbout);
    }
    return glm::length(bounds.centre()) * std::numeric_limits<float>::epsilon() > 2e-3 * bounds.size();
}

void dropUnusableAttributes(FileMesh& mesh, const Tree& tree) {
    const size_t count = mesh.positions.size();
    if (mesh.normals.size() != count) mesh.normals.clear();
    if (mesh.colors.size() != count) mesh.colors.clear();
    mesh.uvSets.erase(std::ranges::find_if(mesh.uvSets, [&](const auto& uvs) { return uvs.size() != count; }),
                      mesh.uvSets.end());
    for (MorphTarget& target : mesh.targets) {
        if (target.offsets.size() != count || !std::ranges::all_of(target.offsets, isFinite))
            target.offsets.clear();
        if (!std::isfinite(target.weight)) target.weight = 0;
    }
    if (mesh.holds.size() != count) mesh.bones.clear();
    for (size_t v = 0; v < count && !mesh.bones.empty(); ++v) {
        for (Hold& hold : mesh.holds[v]) {
            const uint32_t node = hold.bone < mesh.bones.size() ? mesh.bones[hold.bone].node : kNoNode;
            const bool isPlaced = node < tree.firstUses.size() && tree.firstUses[node].index != kNoNode;
            if (!isPlaced || !std::isfinite(hold.weight) || hold.weight <= 0) hold = {0, 0};
        }
    }
}

PlacedNode placeOf(const Bone& bone, const Tree& tree) {
    const bool isPlaced = bone.node < tree.firstUses.size() && tree.firstUses[bone.node].index != kNoNode;
    return isPlaced ? tree.firstUses[bone.node] : PlacedNode{0};
}

/// Morphed normals are not kept, so a morphed mesh goes without.
void applyMorphs(FileMesh& mesh, std::vector<glm::dvec3>& positions) {
    for (const auto& [offsets, weight] : mesh.targets) {
        if (weight == 0 || offsets.empty()) continue;
        for (size_t v = 0; v < offsets.size(); ++v) positions[v] += double{weight} * glm::dvec3(offsets[v]);
        mesh.normals.clear();
    }
}

/// Bones place a vertex in the world themselves. Only one that none of them holds follows the mesh's node.
void applyBones(FileMesh& mesh, const Tree& tree, PosedMesh& posed) {
    std::vector<glm::dmat4> worldFromMesh;
    worldFromMesh.reserve(mesh.bones.size());
    for (const Bone& bone : mesh.bones)
        worldFromMesh.push_back(placeOf(bone, tree).worldFromNode * bone.nodeFromMesh);
    for (size_t v = 0; v < posed.positions.size(); ++v) {
        glm::dmat4 sum(0.0);
        double total = 0;
        for (const auto& [bone, weight] : mesh.holds[v]) {
            if (weight > 0) sum += double{weight} * worldFromMesh[bone];
            total += weight;
        }
        const glm::dmat4 blended = total > 0 ? sum / total : posed.placements[0].worldFromMesh;
        posed.positions[v] = blended * glm::dvec4(posed.positions[v], 1.0);
        if (!mesh.normals.empty())
            mesh.normals[v] = glm::normalize(glm::dvec3(mesh.normals[v]) * glm::inverse(glm::dmat3(blended)));
    }
    posed.placements.resize(1);
    posed.placements[0].worldFromMesh = glm::dmat4(1.0);
}

/// Returns how many triangles were left out.
size_t dropWhatIsNotFinite(FileMesh& mesh, PosedMesh& posed) {
    const size_t before = mesh.triangles.size() * posed.placements.size();
    std::erase_if(mesh.triangles, [&](const Triangle& corners) {
        if (std::max({corners.x, corners.y, corners.z}) >= posed.positions.size())
            throw Error("a face refers to a vertex that is not in the file");
        return !isFinite(posed.positions[corners.x]) || !isFinite(posed.positions[corners.y]) ||
               !isFinite(posed.positions[corners.z]);
    });
    std::erase_if(posed.placements, [](const Placement& placement) {
        const glm::dmat4& matrix = placement.worldFromMesh;
        return !isFinite(matrix[0]) || !isFinite(matrix[1]) || !isFinite(matrix[2]) || !isFinite(matrix[3]);
    });
    return before - mesh.triangles.size() * posed.placements.size();
}

/// Returns the old numbers of the vertices that are used.
std::vector<uint32_t> renumberVertices(std::vector<Triangle>& triangles, size_t count) {
    std::vector<uint32_t> numbers(count, 0);
    for (const Triangle& corners : triangles)
        numbers[corners.x] = numbers[corners.y] = numbers[corners.z] = 1;
    std::vector<uint32_t> kept;
    for (uint32_t v = 0; v < count; ++v) {
        if (std::exchange(numbers[v], kept.size()) != 0) kept.push_back(v);
    }
    for (Triangle& corners : triangles)
        corners = {numbers[corners.x], numbers[corners.y], numbers[corners.z]};
    return kept;
}

template <typename Value>
std::vector<Value> keepOnly(std::span<const uint32_t> kept, std::vector<Value> values) {
    if (values.empty()) return values;
    for (size_t v = 0; v < kept.size(); ++v) values[v] = values[kept[v]];
    values.resize(kept.size());
    return values;
}

Mesh toMesh(FileMesh& read, std::span<const uint32_t> kept) {
    Mesh mesh{.normals = keepOnly(kept, std::move(read.normals)),
              .colors = keepOnly(kept, std::move(read.colors)),
              .triangles = std::move(read.triangles),
              .material = read.material};
    for (glm::vec3& normal : mesh.normals) {
        normal = glm::normalize(glm::dvec3(normal));
        if (!isFinite(normal)) normal = glm::vec3(0);
    }
    for (glm::vec4& color : mesh.colors) color = inUnitRange(color);
    for (std::vector<glm::vec2>& uvs : read.uvSets) {
        for (glm::vec2& uv : mesh.uvSets.emplace_back(keepOnly(kept, std::move(uvs)))) {
            if (!isFinite({uv, 0})) uv = glm::vec2(0);
        }
    }
    return mesh;
}

std::shared_ptr<const Deformer> toDeformer(FileMesh& mesh, std::span<const uint32_t> kept, const Tree& tree) {
    auto deformer = std::make_shared<Deformer>();
    for (const uint32_t v : kept) deformer->positions.emplace_back(mesh.positions[v]);
    for (auto& [offsets, weight] : mesh.targets)
        deformer->targets.push_back({keepOnly(kept, std::move(offsets)), weight});
    for (const Bone& bone : mesh.bones)
        deformer->bones.push_back({placeOf(bone, tree).index, bone.nodeFromMesh});
    deformer->holds = {kept.size(), [&](const auto& add) {
                           for (size_t v = 0; v < kept.size() && !mesh.bones.empty(); ++v) {
                               for (const Hold& hold : mesh.holds[kept[v]]) {
                                   if (hold.weight > 0) add(v, hold);
                               }
                           }
                       }};
    return deformer;
}

}  // namespace

std::vector<PosedMesh> poseMeshes(FileScene& file, Tree& tree, const Report& warn) {
    if (isCoarselyRounded(file, tree))
        warn("lies so far from the origin that detail is lost; move it there, or save it as OBJ or PLY");
    std::vector<PosedMesh> meshes;
    size_t dropped = 0;
    for (size_t m = 0; m < file.meshes.size(); ++m) {
        FileMesh mesh = std::move(file.meshes[m]);  // Each copy of a large model goes once the next exists.
        if (tree.placements[m].empty()) continue;
        dropUnusableAttributes(mesh, tree);
        const bool deforms = !file.clips.empty() && (!mesh.bones.empty() || !mesh.targets.empty());
        PosedMesh posed{
            deforms ? mesh.positions : std::exchange(mesh.positions, {}), {}, std::move(tree.placements[m])};
        applyMorphs(mesh, posed.positions);
        if (!mesh.bones.empty()) applyBones(mesh, tree, posed);
        dropped += dropWhatIsNotFinite(mesh, posed);
        if (mesh.triangles.empty() || posed.placements.empty()) continue;

        const std::vector<uint32_t> kept = renumberVertices(mesh.triangles, posed.positions.size());
        posed.positions = keepOnly(kept, std::move(posed.positions));
        posed.mesh = toMesh(mesh, kept);
        if (deforms) posed.mesh.deformer = toDeformer(mesh, kept, tree);
        meshes.push_back(std::move(posed));
    }
    if (meshes.empty() && dropped > 0) throw Error("no triangle has finite coordinates");
    if (meshes.empty()) throw Error("has no triangles (point clouds and lines cannot be drawn)");
    if (dropped > 0)
        warn(fmt::format("left out {} triangle{} with coordinates that are not finite", dropped,
                         dropped == 1 ? "" : "s"));
    return meshes;
}

}  // namespace tamiss::importing
