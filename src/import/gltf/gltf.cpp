// Reads glTF 2: its nodes, and the meshes, skins and cameras that they hold.
#include "import/gltf/gltf.hpp"

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <algorithm>
#include <deque>

#include "import/limits.hpp"
#include "import/readers.hpp"

namespace tamiss::importing {
namespace {

/// The first letters of the extensions that are read, or that do not change what is drawn where.
constexpr auto kKnownExtensions = std::to_array<std::string_view>({"CESIUM_RTC",
                                                                   "EXT_lights_",
                                                                   "EXT_mesh_gpu_instancing",
                                                                   "EXT_meshopt_compression",
                                                                   "EXT_texture_",
                                                                   "KHR_animation_pointer",
                                                                   "KHR_draco_mesh_compression",
                                                                   "KHR_interactivity",
                                                                   "KHR_lights_",
                                                                   "KHR_materials_",
                                                                   "KHR_mesh_quantization",
                                                                   "KHR_meshopt_compression",
                                                                   "KHR_node_hoverability",
                                                                   "KHR_node_selectability",
                                                                   "KHR_node_visibility",
                                                                   "KHR_technique",
                                                                   "KHR_texture_",
                                                                   "KHR_xmp",
                                                                   "MSFT_lod",
                                                                   "MSFT_packing_",
                                                                   "MSFT_texture_",
                                                                   "VRM"});

void checkExtensions(const tinygltf::Model& model) {
    for (const std::string& name : model.extensionsRequired) {
        if (std::ranges::none_of(kKnownExtensions,
                                 [&](std::string_view known) { return name.starts_with(known); }))
            throw Error("needs the extension {}, which is not supported", name);
    }
}

glm::dmat4 compose(const glm::dvec3& translation, const glm::dvec4& rotation, const glm::dvec3& scale) {
    const glm::dquat turn = glm::normalize(glm::dquat(rotation.w, rotation.x, rotation.y, rotation.z));
    return glm::scale(glm::translate(glm::dmat4(1.0), translation) * glm::mat4_cast(turn), scale);
}

glm::dmat4 transformOf(const tinygltf::Node& node) {
    if (!node.matrix.empty()) return glm::make_mat4(node.matrix.data());
    return compose(node.translation.empty() ? glm::dvec3(0) : glm::make_vec3(node.translation.data()),
                   node.rotation.empty() ? glm::dvec4(0, 0, 0, 1) : glm::make_vec4(node.rotation.data()),
                   node.scale.empty() ? glm::dvec3(1) : glm::make_vec3(node.scale.data()));
}

std::vector<Bone> readSkin(Gltf& gltf, const tinygltf::Skin& skin) {
    std::vector<Bone> bones;
    bones.reserve(skin.joints.size());
    for (const int joint : skin.joints) bones.push_back({gltf.node(joint), glm::dmat4(1.0)});
    if (skin.inverseBindMatrices < 0) return bones;
    const Accessor matrices = gltf.buffers.accessor(skin.inverseBindMatrices);
    if (matrices.width != 16 || matrices.count < bones.size()) {
        gltf.warn("a skin with too few inverse bind matrices is ignored");
        return {};
    }
    for (size_t b = 0; b < bones.size(); ++b)
        bones[b].nodeFromMesh = {matrices.at(b, 0), matrices.at(b, 4), matrices.at(b, 8), matrices.at(b, 12)};
    return bones;
}

SceneCamera toCamera(const tinygltf::Camera& camera, const std::string& nodeName, uint32_t node) {
    const bool orthographic = camera.type == "orthographic";
    const tinygltf::OrthographicCamera& box = camera.orthographic;
    return {.name = nodeName.empty() ? camera.name : nodeName,
            .node = node,
            .orthographic = orthographic,
            .verticalAngle = static_cast<float>(camera.perspective.yfov),
            .halfHeight = static_cast<float>(box.ymag),
            .aspect = static_cast<float>(orthographic ? std::abs(box.xmag / box.ymag)
                                                      : camera.perspective.aspectRatio)};
}

class NodeReader {
public:
    NodeReader(Gltf& gltf, FileScene& scene) : gltf_(gltf), scene_(scene) {}

    /// Leaves empty the nodes of the file's other scenes.
    void read() {
        const tinygltf::Model& model = gltf_.model;
        if (model.scenes.empty()) throw Error("has no scene");
        kNodes.check(model.nodes.size());
        scene_.nodes.resize(model.nodes.size() + 1);
        addChildren(0, itemOf(model.scenes, std::max(model.defaultScene, 0), "scenes").nodes);
        std::vector<bool> isRead(scene_.nodes.size());
        for (; !waiting_.empty(); waiting_.pop_front()) {
            const uint32_t index = waiting_.front();
            if (!isRead[index]) readNode(model.nodes[index - 1], index);
            isRead[index] = true;
        }
        for (uint32_t index = 1; index < isRead.size(); ++index) {
            const tinygltf::Node& node = model.nodes[index - 1];
            if (isRead[index] && node.camera >= 0 && std::cmp_less(node.camera, model.cameras.size()))
                scene_.cameras.push_back(toCamera(model.cameras[node.camera], node.name, index));
        }
    }

private:
    void addChildren(uint32_t parent, const std::vector<int>& children) {
        for (const int child : children)
            scene_.nodes[parent].children.push_back(waiting_.emplace_back(gltf_.node(child)));
    }

    void readNode(const tinygltf::Node& read, uint32_t index) {
        FileNode& node = scene_.nodes[index];
        node = {.name = read.name,
                .parentFromNode = transformOf(read),
                .hidden = GltfValue(read.extensions, "KHR_node_visibility")["visible"].isFalse()};
        addChildren(index, read.children);
        if (read.mesh >= 0 && node.name.empty())
            node.name = itemOf(gltf_.model.meshes, read.mesh, "meshes").name;
        if ((read.mesh >= 0 || node.hidden) && node.name.empty())
            node.name = fmt::format("node {}", index - 1);
        if (read.mesh < 0) return;
        node.meshes = meshesOf(read);
        if (const GltfValue instancing(read.extensions, "EXT_mesh_gpu_instancing"); instancing)
            addInstances(instancing["attributes"], index);
    }

    /// Nodes share a mesh unless they pose it differently.
    const std::vector<uint32_t>& meshesOf(const tinygltf::Node& node) {
        const tinygltf::Mesh& mesh = itemOf(gltf_.model.meshes, node.mesh, "meshes");
        const std::vector<double>& weights = node.weights.empty() ? mesh.weights : node.weights;
        const auto [entry, isNew] = meshes_.try_emplace({node.mesh, node.skin, weights});
        if (!isNew) return entry->second;
        const auto bones = node.skin < 0 ? std::vector<Bone>()
                                         : readSkin(gltf_, itemOf(gltf_.model.skins, node.skin, "skins"));
        for (const tinygltf::Primitive& primitive : mesh.primitives) {
            FileMesh read = readPrimitive(gltf_, primitive, weights, bones);
            if (read.triangles.empty()) continue;
            read.material = std::min<size_t>(primitive.material, gltf_.model.materials.size());
            if (read.material == scene_.materials.size()) scene_.materials.push_back({.doubleSided = false});
            kInstances.check(scene_.meshes.size() + 1);
            entry->second.push_back(scene_.meshes.size());
            scene_.meshes.push_back(std::move(read));
        }
        return entry->second;
    }

    /// Each instance becomes a nameless child, which takes over the meshes.
    void addInstances(const GltfValue& attributes, uint32_t parent) {
        std::array<std::optional<Accessor>, 3> arrays;
        std::optional<size_t> count;
        for (size_t k = 0; const char* name : {"TRANSLATION", "ROTATION", "SCALE"}) {
            std::optional<Accessor>& array = arrays[k++];
            if (!attributes[name]) continue;
            array = gltf_.buffers.accessor(attributes[name].whole());
            if (array->count != count.value_or(array->count))
                throw Error("the attributes of its instances differ in length");
            count = array->count;
        }
        if (!count || scene_.nodes[parent].meshes.empty()) return;
        const std::vector<uint32_t> meshes = std::exchange(scene_.nodes[parent].meshes, {});
        kInstances.check(instances_ += *count * meshes.size());
        for (size_t i = 0; i < *count; ++i) {
            const auto at = [&](size_t k, const glm::dvec4& otherwise) {
                return arrays[k] ? arrays[k]->at(i) : otherwise;
            };
            scene_.addNode(
                parent,
                {{}, compose(at(0, glm::dvec4(0)), at(1, {0, 0, 0, 1}), at(2, glm::dvec4(1))), meshes});
        }
    }

    Gltf& gltf_;
    FileScene& scene_;
    std::deque<uint32_t> waiting_;
    std::map<std::tuple<int, int, std::vector<double>>, std::vector<uint32_t>>
        meshes_;  ///< By mesh, skin and weights.
    uint64_t instances_ = 0;
};

}  // namespace

FileScene readGltf(ModelFile& file) {
    const std::optional<GltfDocument> document = parseGltf(file.bytes, file.warn);
    if (!document) return readWithAssimp(file);
    checkExtensions(document->model);
    Gltf gltf{document->model, {*document, file.companions}, file.warn};
    FileScene scene{.upIsDeclared = true,
                    .generator = gltf.model.asset.generator,
                    .metresPerUnit = 1,
                    .colorsTintMaps = true};
    addGltfMaterials(gltf, scene);
    NodeReader(gltf, scene).read();
    addGltfClips(gltf, scene);
    return scene;
}

}  // namespace tamiss::importing
