// Reads FBX. assimp gives the meshes, materials and hierarchy, and the records say where everything stands.
#include <glm/gtc/type_ptr.hpp>

#include <algorithm>
#include <charconv>

#include "import/assimp/centring.hpp"
#include "import/assimp/source.hpp"
#include "import/fbx/cameras.hpp"
#include "import/fbx/helpers.hpp"
#include "import/fbx/motion.hpp"
#include "import/hierarchy.hpp"
#include "import/readers.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

/// The weight at rest of a blend shape or its channel, which assimp leaves out unless there are in-betweens.
std::optional<float> restWeight(const FbxObject& object) {
    const FbxObject& channel =
        object.subkind() == "Shape" && !object.owners.empty() ? *object.owners[0].object : object;
    if (channel.subkind() != "BlendShapeChannel" || channel.membersOfKind("Geometry").size() != 1)
        return std::nullopt;
    return static_cast<float>(
        channel.number("DeformPercent", channel.record["DeformPercent"].value(0).number()) / 100);
}

/// Names need not differ, so for assimp objects are named by their number. It fits where the name was, which
/// holds the object's kind too. Meshes written as text are centred on the way.
Source mendObjects(std::string_view bytes, const std::vector<FbxObject>& objects) {
    Source source{.extension = ".fbx"};
    const char* copied = bytes.data();
    const auto replace = [&](std::string_view piece, std::string_view text) {
        source.bytes.append(copied, piece.data()).append(text);
        copied = piece.data() + piece.size();
    };
    for (const FbxObject& object : objects) {
        const std::string_view kind = object.kind();
        const FbxValue name = object.record.value(1);
        const std::string number = fmt::format("{:.<{}}", &object - objects.data(), name.bytes.size());
        const bool isFoundAgain = kind == "Model" || kind == "Geometry" || kind == "AnimationStack" ||
                                  object.subkind() == "BlendShapeChannel";
        if (!isFoundAgain || name.type != 'S' || std::less()(name.bytes.data(), copied)) continue;
        if (number.size() > name.bytes.size() && bytes.starts_with(kBinaryFbxMagic)) continue;
        replace(name.bytes, number);
        if (const auto weight = restWeight(object)) source.morphWeights[number] = *weight;

        const FbxRecord& vertices = object.record["Vertices"];
        const FbxValue list = vertices["a"].value(0);
        if (kind != "Geometry" || object.subkind() != "Mesh" || list.type != 'T' ||
            list.bytes.data() < copied)
            continue;
        const CentredPositions centred = centrePositions(vertices.array(), ',');
        replace(list.bytes, fmt::format(" {}\n", centred.text));
        source.meshOrigins[number] = centred.origin;
    }
    source.bytes.append(copied, bytes.data() + bytes.size());
    return source;
}

/// assimp unfolds the models, and would never finish if one contained itself.
void checkModels(const std::vector<FbxObject>& objects) {
    std::vector<HierarchyNode> nodes(objects.size() + 1);
    for (size_t i = 0; i < objects.size(); ++i) {
        if (objects[i].kind() != "Model") continue;
        if (objects[i].parentModel() == nullptr) nodes.back().children.push_back(i);
        for (const auto& [member, property] : objects[i].members) {
            if (property.empty() && member->kind() == "Model")
                nodes[i].children.push_back(member - objects.data());
        }
    }
    checkHierarchy(nodes, objects.size());
}

class ModelPlacer {
public:
    ModelPlacer(const std::vector<FbxObject>& objects, FileScene& scene, const Report& warn)
        : objects_(objects), scene_(scene), warn_(warn) {}

    void place() {
        std::vector<uint32_t> lodGroups;
        for (uint32_t node = 0; node < scene_.nodes.size(); ++node) {
            const FbxObject* model = models_.emplace_back(objectNumbered(scene_.nodes[node].name));
            if (model == nullptr) continue;
            nodeOf_.emplace(model, node);
            placeModel(*model, node);
            if (model->subkind() == "LodGroup") lodGroups.push_back(node);
        }
        hideHelpers(scene_, lodGroups, warn_);
        for (uint32_t node = 0; node < models_.size(); ++node) {
            if (models_[node] != nullptr) placeMeshes(*models_[node], node);
        }
        for (Clip& clip : scene_.clips) {
            if (const FbxObject* stack = objectNumbered(clip.name)) replaceTransforms(*stack, clip);
        }
    }

private:
    const FbxObject* objectNumbered(std::string_view name) const {
        size_t number = objects_.size();
        std::from_chars(name.data(), name.data() + name.size(), number);
        return number < objects_.size() ? &objects_[number] : nullptr;
    }

    void placeModel(const FbxObject& model, uint32_t index) {
        FileNode& node = scene_.nodes[index];
        node.name = model.name();
        node.parentFromNode = parentFromModel(model);
        node.hidden =
            model.number("Visibility", 1) == 0 || (model.number("Show", 1) == 0 && node.children.empty());
        for (const FbxObject* attribute : model.membersOfKind("NodeAttribute")) {
            if (attribute->subkind() == "Camera")
                scene_.cameras.emplace_back(readFbxCamera(model, *attribute, scene_)).node = index;
        }
    }

    void placeMeshes(const FbxObject& model, uint32_t node) {
        const glm::dmat4 fromGeometry = modelFromGeometry(model);
        for (const FbxObject* geometry : model.membersOfKind("Geometry")) {
            for (const FbxObject* skin : geometry->membersOfKind("Deformer")) {
                for (const FbxObject* cluster : skin->membersOfKind("Deformer"))
                    bind(*cluster, fromGeometry, node);
            }
        }
        // Unlike Visibility, Show leaves the children alone: 3ds Max hides a rig, and not what it carries.
        FileNode& whole = scene_.nodes[node];
        const bool hidden = model.number("Show", 1) == 0 && !whole.hidden;
        if ((fromGeometry == glm::dmat4(1) && !hidden) || whole.meshes.empty()) return;
        meshNodes_[node] = scene_.addNode(
            node, {hidden ? whole.name : "", fromGeometry, std::exchange(whole.meshes, {}), {}, hidden});
    }

    /// A cluster's Transform takes the model to the bone as they were bound. assimp uses where the model is
    /// now.
    void bind(const FbxObject& cluster, const glm::dmat4& fromGeometry, uint32_t node) {
        const std::vector<const FbxObject*> joints = cluster.membersOfKind("Model");
        const std::vector<double> numbers = cluster.record["Transform"].array();
        if (joints.empty() || numbers.size() != 16) return;
        for (const uint32_t mesh : scene_.nodes[node].meshes) {
            for (Bone& bone : scene_.meshes.at(mesh).bones) {
                if (models_[bone.node] == joints[0])
                    bone.nodeFromMesh = glm::make_mat4(numbers.data()) * fromGeometry;
            }
        }
    }

    /// Keeps assimp's morph weights.
    void replaceTransforms(const FbxObject& stack, Clip& clip) {
        clip.name = stack.name();
        std::map<uint32_t, Channel> channels;
        try {
            for (auto& [model, channel] : readStack(stack, keyValues_)) {
                if (nodeOf_.contains(model)) channels[nodeOf_[model]] = std::move(channel);
            }
        } catch (const Error& error) {
            warn_(fmt::format("the clip \"{}\" is left out: {}", clip.name, error.what()));
            return clip.channels.clear();
        }
        for (Channel& read : std::exchange(clip.channels, {})) {
            if (read.morphWeights.times.empty()) continue;
            channels[meshNodes_.contains(read.node) ? meshNodes_[read.node] : read.node].morphWeights =
                std::move(read.morphWeights);
        }
        for (auto& [node, channel] : channels) clip.channels.emplace_back(std::move(channel)).node = node;
    }

    const std::vector<FbxObject>& objects_;
    FileScene& scene_;
    const Report& warn_;
    std::vector<const FbxObject*> models_;  ///< For each of assimp's nodes, or null.
    std::map<const FbxObject*, uint32_t> nodeOf_;
    std::map<uint32_t, uint32_t> meshNodes_;  ///< Where meshes have moved to a child of their model's node.
    uint64_t keyValues_ = 0;
};

}  // namespace

FileScene readFbx(ModelFile& file) {
    std::string& bytes = file.bytes;
    if (!bytes.starts_with(kBinaryFbxMagic)) {
        bytes = plainText(std::move(bytes)) + '\n';
        std::ranges::replace(bytes, '\r', '\n');
    }
    const FbxRecord root = parseFbx(bytes);
    const std::vector<FbxObject> objects = findObjects(root);
    checkModels(objects);
    FileScene scene = readMended(mendObjects(bytes, objects), file);
    scene.nodes.at(1).parentFromNode = glm::dmat4(1);  // assimp 5.4 gives its root a turn.

    const FbxObject settings{root["GlobalSettings"], root["GlobalSettings"]};
    if (const double axis = settings.number("UpAxis", -1); axis >= 0 && axis < 3) {
        scene.up = glm::mat3(settings.number("UpAxisSign", 1) < 0 ? -1.0F : 1.0F)[static_cast<int>(axis)];
        scene.upIsDeclared = true;
    }
    if (const double centimetres = settings.number("UnitScaleFactor", 0); centimetres > 0)
        scene.metresPerUnit = centimetres / 100;
    scene.generator = root["FBXHeaderExtension"]["Creator"].value(0).bytes;
    ModelPlacer(objects, scene, file.warn).place();
    return scene;
}

}  // namespace tamiss::importing
