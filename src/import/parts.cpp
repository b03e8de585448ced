// Turns assimp's meshes into triangles in their rest pose.
#include "import/parts.hpp"

#include <algorithm>
#include <span>

#include "import/bounds.hpp"
#include "import/clips.hpp"
#include "import/triangulate.hpp"

namespace tamiss::importing {
namespace {

std::vector<glm::dvec3> morphedPositions(const aiMesh& mesh, const Source& source) {
    const glm::dvec3 origin = source.originOf(mesh.mName.C_Str());
    std::vector<glm::dvec3> positions(mesh.mVertices != nullptr ? mesh.mNumVertices : 0);
    for (size_t i = 0; i < positions.size(); ++i) positions[i] = origin + toPoint(mesh.mVertices[i]);

    for (const aiAnimMesh* target : std::span(mesh.mAnimMeshes, mesh.mNumAnimMeshes)) {
        if (target == nullptr || !target->HasPositions() || target->mNumVertices != positions.size())
            continue;
        const double weight = ownWeight(*target, source);
        if (weight == 0.0) continue;
        for (size_t i = 0; i < positions.size(); ++i) {
            positions[i] += weight * (toPoint(target->mVertices[i]) - toPoint(mesh.mVertices[i]));
        }
    }
    return positions;
}

/// Bones place a vertex in the world themselves. Only a vertex that none of them holds follows the mesh's
/// node.
void applyBones(const aiMesh& mesh, const Placements& placements, Part& part) {
    std::vector<glm::dvec4> sums(part.positions.size(), glm::dvec4(0.0));  // w sums the weights.
    for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
        const auto placed = placements.nodeByName.find(bone->mName.C_Str());
        if (placed == placements.nodeByName.end() || bone->mWeights == nullptr) continue;
        const glm::dmat4 worldFromMesh = placed->second.worldFromNode * toGlm(bone->mOffsetMatrix);
        for (const aiVertexWeight& hold : std::span(bone->mWeights, bone->mNumWeights)) {
            if (hold.mVertexId >= sums.size() || !(hold.mWeight > 0.0F)) continue;
            const glm::dvec3 posed = worldFromMesh * glm::dvec4(part.positions[hold.mVertexId], 1.0);
            sums[hold.mVertexId] += glm::dvec4(posed, 1.0) * static_cast<double>(hold.mWeight);
        }
    }
    if (std::ranges::none_of(sums, [](const glm::dvec4& sum) { return sum.w > 0.0; })) return;
    for (size_t i = 0; i < sums.size(); ++i) {
        glm::dvec3& position = part.positions[i];
        position = sums[i].w > 0.0 ? sums[i] / sums[i].w
                                   : part.placements.front().worldFromMesh * glm::dvec4(position, 1.0);
    }
    part.placements = {{glm::dmat4(1.0), part.placements.front().node}};
}

/// Returns the number of triangles left out for not being finite.
size_t addTriangles(const aiMesh& mesh, Part& part) {
    size_t dropped = 0;
    part.triangles.reserve(mesh.mNumFaces);
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
        if (face.mNumIndices < 3) continue;
        const std::span<const uint32_t> corners(face.mIndices, face.mNumIndices);
        if (std::ranges::max(corners) >= part.positions.size()) {
            throw Error("a face refers to a vertex that is not in the file");
        }
        if (std::ranges::all_of(corners, [&](uint32_t corner) { return isFinite(part.positions[corner]); })) {
            triangulate(corners, part.positions, part.triangles);
        } else {
            dropped += corners.size() - 2;
        }
    }
    return dropped;
}

std::vector<glm::vec2> readUvs(const aiMesh& mesh) {
    if (!mesh.HasTextureCoords(0)) return {};
    std::vector<glm::vec2> uvs;
    uvs.reserve(mesh.mNumVertices);
    for (const aiVector3D& uv : std::span(mesh.mTextureCoords[0], mesh.mNumVertices)) {
        uvs.push_back(std::isfinite(uv.x) && std::isfinite(uv.y) ? glm::vec2(uv.x, uv.y) : glm::vec2(0.0F));
    }
    return uvs;
}

/// Returns the old numbers of those that are left.
std::vector<uint32_t> removeUnusedVertices(Part& part) {
    std::vector<bool> used(part.positions.size());
    for (const Triangle& triangle : part.triangles)
        used[triangle.x] = used[triangle.y] = used[triangle.z] = true;
    std::vector<uint32_t> newIndex(used.size());
    std::vector<uint32_t> kept;
    for (uint32_t i = 0; i < used.size(); ++i) {
        if (!used[i]) continue;
        newIndex[i] = kept.size();
        part.positions[kept.size()] = part.positions[i];
        if (!part.uvs.empty()) part.uvs[kept.size()] = part.uvs[i];
        kept.push_back(i);
    }
    part.positions.resize(kept.size());
    if (!part.uvs.empty()) part.uvs.resize(kept.size());
    for (Triangle& triangle : part.triangles) {
        triangle = {newIndex[triangle.x], newIndex[triangle.y], newIndex[triangle.z]};
    }
    return kept;
}

/// Whether float32 has moved vertices by more than a thousandth of the model's size, in a format that cannot
/// be centred beforehand.
bool isCoarselyRounded(const aiScene& scene, const Placements& placements) {
    Bounds bounds;
    for (size_t i = 0; i < scene.mNumMeshes; ++i) {
        if (placements.ofMesh[i].empty() || !scene.mMeshes[i]->HasPositions()) continue;
        const aiMesh& mesh = *scene.mMeshes[i];
        for (const aiVector3D& vertex : std::span(mesh.mVertices, mesh.mNumVertices))
            bounds.add(toPoint(vertex));
    }
    return glm::length(bounds.centre()) * std::numeric_limits<float>::epsilon() > 2e-3 * bounds.size();
}

bool isUnusable(const Placement& placement) {
    const glm::dmat4& matrix = placement.worldFromMesh;
    return !isFinite(matrix[0]) || !isFinite(matrix[1]) || !isFinite(matrix[2]) || !isFinite(matrix[3]);
}

}  // namespace

std::vector<Part> extractParts(const aiScene& scene, const Source& source, const Placements& placements,
                               Materials& materials, const Report& warn) {
    if (isCoarselyRounded(scene, placements)) {
        warn("lies so far from the origin that detail is lost; move it there, or save it as OBJ or PLY");
    }
    std::vector<Part> parts;
    size_t dropped = 0;
    for (size_t i = 0; i < scene.mNumMeshes; ++i) {
        if (placements.ofMesh[i].empty()) continue;
        const aiMesh& mesh = *scene.mMeshes[i];
        Part part{morphedPositions(mesh, source), readUvs(mesh), {}, placements.ofMesh[i]};
        if (mesh.HasBones()) applyBones(mesh, placements, part);
        dropped += addTriangles(mesh, part) * part.placements.size();
        dropped += std::erase_if(part.placements, isUnusable) * part.triangles.size();
        if (part.triangles.empty() || part.placements.empty()) continue;
        const std::vector<uint32_t> kept = removeUnusedVertices(part);
        part.paints = materials.paintsOf(mesh, kept);
        if (placements.nodes.size() > 1) part.deformer = extractDeformer(mesh, kept, source, placements);
        parts.push_back(std::move(part));
    }
    if (parts.empty() && dropped > 0) throw Error("no triangle has finite coordinates");
    if (parts.empty()) throw Error("has no triangles (point clouds and lines cannot be drawn)");
    if (dropped > 0)
        warn(fmt::format("left out {} triangle{} with coordinates that are not finite", dropped,
                         dropped == 1 ? "" : "s"));
    return parts;
}

}  // namespace tamiss::importing
