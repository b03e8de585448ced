#include "import/assimp/convert.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <span>

#include "base/srgb.hpp"
#include "import/limits.hpp"
#include "import/triangulate.hpp"

namespace tamiss::importing {
namespace {

glm::vec3 toGlm(const aiVector3D& vector) {
    return {vector.x, vector.y, vector.z};
}

glm::dmat4 toGlm(const aiMatrix4x4& matrix) {
    glm::dmat4 result;
    for (int i = 0; i < 16; ++i) result[i % 4][i / 4] = matrix[i / 4][i % 4];
    return result;
}

template <typename Value>
Value valueOr(const std::unordered_map<std::string, Value>& values, const aiString& name,
              const Value& otherwise) {
    const auto found = values.find(name.C_Str());
    return found != values.end() ? found->second : otherwise;
}

void addNodes(const aiNode& parsed, uint32_t parent, uint64_t depth, const Source& source, FileScene& scene,
              NodesByName& nodes) {
    kDepth.check(depth);
    // assimp makes up a name for the root, and others that start with these signs.
    const bool isNamed = depth > 0 && parsed.mName.data[0] != '$' && parsed.mName.data[0] != '<';
    const uint32_t index = scene.addNode(
        parent, {valueOr<std::string>(source.partNames, parsed.mName, isNamed ? parsed.mName.C_Str() : ""),
                 valueOr(source.parentFromNode, parsed.mName, toGlm(parsed.mTransformation)),
                 {parsed.mMeshes, parsed.mMeshes + parsed.mNumMeshes}});
    if (const auto camera = source.cameras.find(parsed.mName.C_Str()); camera != source.cameras.end()) {
        scene.cameras.emplace_back(camera->second).node = index;
        scene.cameras.back().name = scene.nodes[index].name;
    }
    nodes.emplace(parsed.mName.C_Str(), NamedNode{&parsed, index});
    for (const aiNode* child : std::span(parsed.mChildren, parsed.mNumChildren)) {
        if (child != nullptr) addNodes(*child, index, depth + 1, source, scene, nodes);
    }
}

void addAttributes(const aiMesh& parsed, FileMesh& mesh) {
    const auto each = [&]<typename Value>(const Value* values) {
        return std::span(values, values != nullptr ? parsed.mNumVertices : 0);
    };
    for (const aiVector3D& position : each(parsed.mVertices))
        mesh.positions.push_back(mesh.roundedAbout.value_or(glm::dvec3(0)) + glm::dvec3(toGlm(position)));
    for (const aiVector3D& normal : each(parsed.mNormals)) mesh.normals.push_back(toGlm(normal));
    for (const aiColor4D& color : each(parsed.mColors[0]))
        mesh.colors.emplace_back(linearFromSrgb({color.r, color.g, color.b}), 1);
    for (unsigned set = 0; set < AI_MAX_NUMBER_OF_TEXTURECOORDS; ++set) {
        // From 5.4, assimp leaves gaps where a Collada file skips a number.
        if (!parsed.HasTextureCoords(set)) continue;
        mesh.uvSets.emplace_back();
        for (const aiVector3D& uv : each(parsed.mTextureCoords[set]))
            mesh.uvSets.back().emplace_back(uv.x, uv.y);
    }
}

void addTargets(const aiMesh& parsed, const Source& source, FileMesh& mesh) {
    for (const aiAnimMesh* shape : std::span(parsed.mAnimMeshes, parsed.mNumAnimMeshes)) {
        MorphTarget& target = mesh.targets.emplace_back();
        if (shape == nullptr || !shape->HasPositions() || shape->mNumVertices != mesh.positions.size())
            continue;
        // assimp reports an unused one as 1.
        target.weight = valueOr(source.morphWeights, shape->mName, shape->mWeight == 1 ? 0 : shape->mWeight);
        for (size_t v = 0; v < mesh.positions.size(); ++v)
            target.offsets.push_back(toGlm(shape->mVertices[v] - parsed.mVertices[v]));
    }
}

void addBones(const aiMesh& parsed, const NodesByName& nodes, FileMesh& mesh) {
    std::vector<std::span<const aiVertexWeight>> weights;
    for (const aiBone* bone : std::span(parsed.mBones, parsed.mNumBones)) {
        const auto found = nodes.find(bone->mName.C_Str());
        if (found == nodes.end() || bone->mWeights == nullptr) continue;
        mesh.bones.push_back({found->second.index, toGlm(bone->mOffsetMatrix)});
        weights.emplace_back(bone->mWeights, bone->mNumWeights);
    }
    if (mesh.bones.empty()) return;
    mesh.holds = {mesh.positions.size(), [&](const auto& add) {
                      for (uint32_t bone = 0; bone < weights.size(); ++bone) {
                          for (const auto& [vertex, weight] : weights[bone]) {
                              if (vertex < mesh.positions.size()) add(vertex, Hold{bone, weight});
                          }
                      }
                  }};
}

FileMesh toFileMesh(const aiMesh& parsed, const Source& source, const NodesByName& nodes) {
    FileMesh mesh{.material = parsed.mMaterialIndex,
                  .roundedAbout = valueOr(source.meshOrigins, parsed.mName, glm::dvec3(0))};
    addAttributes(parsed, mesh);
    addTargets(parsed, source, mesh);
    addBones(parsed, nodes, mesh);
    for (const aiFace& face : std::span(parsed.mFaces, parsed.mFaces != nullptr ? parsed.mNumFaces : 0))
        triangulate({face.mIndices, face.mNumIndices}, mesh.positions, mesh.triangles);
    return mesh;
}

}  // namespace

FileScene convert(const aiScene& parsed, Source& source) {
    FileScene scene;
    NodesByName nodes;
    if (parsed.mRootNode != nullptr) addNodes(*parsed.mRootNode, 0, 0, source, scene, nodes);
    for (const SceneCamera& camera : source.looseCameras)
        scene.cameras.emplace_back(camera).node = 1;  // assimp's root
    for (const aiMesh* mesh : std::span(parsed.mMeshes, parsed.mNumMeshes))
        scene.meshes.push_back(mesh != nullptr ? toFileMesh(*mesh, source, nodes) : FileMesh());
    for (const aiAnimation* animation : std::span(parsed.mAnimations, parsed.mNumAnimations)) {
        if (animation != nullptr) scene.clips.push_back(toClip(*animation, nodes));
    }
    if (source.clipsPlayTogether) joinClips(scene.clips);
    addMaterials(parsed, source, scene);
    // assimp numbers a mesh's UV sets from 0, but passes on the file's own number for a map's, which is
    // often 1.
    for (const FileMesh& mesh : scene.meshes) {
        if (mesh.uvSets.empty() || mesh.material >= scene.materials.size()) continue;
        for (TextureMap* map : scene.materials[mesh.material].maps()) {
            if (map->uvSet >= mesh.uvSets.size()) map->uvSet = 0;
        }
    }
    return scene;
}

}  // namespace tamiss::importing
