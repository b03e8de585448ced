// Flattens assimp's tree of nodes, in double precision.
#include "import/nodes.hpp"

#include <algorithm>
#include <span>
#include <unordered_set>

#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

uint64_t countTriangles(const aiMesh& mesh) {
    if (mesh.mFaces == nullptr) return 0;
    uint64_t count = 0;
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces))
        count += std::max(face.mNumIndices, 2U) - 2;
    return count;
}

struct Walk {
    const Source& source;
    std::vector<uint64_t> meshTriangles;
    std::unordered_set<std::string_view> boneNames;
    Placements placements;
    uint64_t triangles = 0;
    uint64_t instances = 0;
    bool hasClips = false;
    uint32_t nodeCount = 1;

    void visit(const aiNode& node, uint32_t parent, const glm::dmat4& worldFromParent, uint64_t depth) {
        kDepth.check(depth);
        const auto exact = source.parentFromNode.find(node.mName.C_Str());
        const glm::dmat4 parentFromNode =
            exact != source.parentFromNode.end() ? exact->second : toGlm(node.mTransformation);
        const glm::dmat4 worldFromNode = worldFromParent * parentFromNode;
        const uint32_t index = nodeCount++;
        if (hasClips) placements.nodes.push_back({parent, parentFromNode});
        if (hasClips || boneNames.contains(node.mName.C_Str()))
            placements.nodeByName.emplace(node.mName.C_Str(), PlacedNode{&node, index, worldFromNode});

        for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes)) {
            if (mesh >= meshTriangles.size()) throw Error("a node refers to a mesh that is not in the file");
            if (meshTriangles[mesh] == 0) continue;
            kInstances.check(++instances);
            kTriangles.check(triangles += meshTriangles[mesh]);
            placements.ofMesh[mesh].push_back({worldFromNode, index});
        }
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren)) {
            if (child != nullptr) visit(*child, index, worldFromNode, depth + 1);
        }
    }
};

}  // namespace

glm::dmat4 toGlm(const aiMatrix4x4& matrix) {
    glm::dmat4 result;
    for (int row = 0; row < 4; ++row) {
        for (int column = 0; column < 4; ++column) result[column][row] = matrix[row][column];
    }
    return result;
}

Placements placeNodes(const aiScene& scene, const Source& source, const glm::dmat4& worldFromRoot) {
    Walk walk{source};
    walk.hasClips = scene.mNumAnimations > 0 || !source.clips.empty();
    walk.placements.nodes.push_back({kNoNode, worldFromRoot});
    walk.placements.ofMesh.resize(scene.mNumMeshes);
    for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes)) {
        walk.meshTriangles.push_back(mesh != nullptr ? countTriangles(*mesh) : 0);
        if (mesh == nullptr || !mesh->HasBones()) continue;
        for (const aiBone* bone : std::span(mesh->mBones, mesh->mNumBones))
            walk.boneNames.insert(bone->mName.C_Str());
    }
    if (scene.mRootNode != nullptr) walk.visit(*scene.mRootNode, 0, worldFromRoot, 0);
    return std::move(walk.placements);
}

}  // namespace tamiss::importing
