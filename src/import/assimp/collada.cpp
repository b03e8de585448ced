// Mends Collada: checks its nodes, centres each geometry, and keeps its transforms in double.
#include <fmt/ranges.h>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <map>
#include <span>

#include "base/text.hpp"
#include "import/assimp/centring.hpp"
#include "import/assimp/collada_arrays.hpp"
#include "import/assimp/collada_notes.hpp"
#include "import/assimp/mend.hpp"
#include "import/hierarchy.hpp"
#include "import/limits.hpp"
#include "import/words.hpp"
#include "import/xml.hpp"

namespace tamiss::importing {
namespace {

/// None for a kind of transform that is left to assimp.
std::optional<glm::dmat4> readTransform(const XmlTag& tag) {
    const std::vector<double> n = readNumbers(tag.text);
    glm::dmat4 matrix(1.0);
    if (tag.name == "translate" && n.size() == 3) return glm::translate(matrix, {n[0], n[1], n[2]});
    if (tag.name == "scale" && n.size() == 3) return glm::scale(matrix, {n[0], n[1], n[2]});
    if (tag.name == "rotate" && n.size() == 4) {
        const glm::dvec3 axis(n[0], n[1], n[2]);
        return axis == glm::dvec3(0.0) ? matrix : glm::rotate(matrix, glm::radians(n[3]), axis);
    }
    if (tag.name != "matrix" || n.size() != 16) return std::nullopt;
    for (int i = 0; i < 16; ++i) matrix[i % 4][i / 4] = n[i];
    return matrix;
}

/// A fault in a material or a clip must not keep the model from loading.
std::string onlyGeometry(std::string_view document) {
    XmlEdits edits(document);
    forEachTag(document, [&](const XmlTag& tag) {
        if (tag.is({"library_animations", "library_animation_clips", "library_effects", "library_images",
                    "library_materials", "bind_material"})) {
            edits.remove(tag);
        }
    });
    return edits.apply();
}

std::string keepWhatIsDrawn(std::string_view document) {
    XmlEdits edits(document);
    forEachTag(document, [&](const XmlTag& tag) {
        if (tag.depth == 0 && tag.name != "COLLADA") throw Error("is not Collada: its root is not <COLLADA>");
        // A skin may leave this matrix out, and assimp then uses zeros. One that follows takes its place.
        if (tag.name == "skin") {
            edits.replace(tag.text, "<bind_shape_matrix>1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1</bind_shape_matrix>");
        }
        if (tag.is({"library_cameras", "library_lights"})) edits.remove(tag);
    });
    return edits.apply();
}

/// assimp 5.2 refuses any file with a morph, so what uses one gets its base mesh.
std::string withoutMorphs(std::string_view document, Source& source) {
    XmlEdits edits(document);
    std::map<std::string_view, std::string_view> bases;
    XmlTag controller{};
    forEachTag(document, [&](const XmlTag& tag) {
        if (tag.name == "controller") controller = tag;
        if (tag.name != "morph" || tag.parent != "controller") return;
        bases[controller.attribute("id")] = tag.attribute("source");
        edits.remove(controller);
    });
    forEachTag(document, [&](const XmlTag& tag) {
        const std::string_view key = tag.name == "skin" ? "source" : "url";
        if (tag.is({"skin", "instance_controller"}) && !tag.link(key).empty() &&
            bases.contains(tag.link(key)))
            edits.replace(tag.attribute(key), std::string(bases[tag.link(key)]));
    });
    if (!bases.empty())
        source.warnings.emplace_back("its morph targets are left out; export it as glTF or FBX to keep them");
    return edits.apply();
}

/// From 2.8 on, Blender binds the bones in the world, but the mesh relative to its armature.
bool bindsSkinsLocally(std::string_view generator) {
    return takeWord(generator) == "Blender" && toNumber(takeWord(generator).substr(0, 3)).value_or(0) >= 2.8;
}

class ColladaMender {
public:
    ColladaMender(std::string_view document, const ColladaCameras& cameras, Source& source)
        : document_(document), edits_(document), cameras_(cameras), source_(source) {}

    void mend() {
        forEachTag(document_, [this](const XmlTag& tag) {
            visitGeometry(tag);
            visitNode(tag);
        });
        checkNodes();
        if (bindsSkinsLocally(source_.generator)) bindSkinsInTheWorld();
        centreGeometries();
        source_.bytes = edits_.apply();
    }

private:
    struct Array {
        std::string_view text;
        std::string_view stride;
    };
    struct Geometry {
        std::string_view id;
        std::string_view positions;  ///< The id of their <source>.
        uint64_t faces = 0;
    };
    struct Skin {
        std::string_view bindShape;
        glm::dmat4 worldFromNode{1.0};
    };
    struct OpenNode {
        size_t index;
        size_t depth;
        std::string id;
    };

    void visitGeometry(const XmlTag& tag) {
        if (tag.name == "controller") controllerId_ = tag.attribute("id");
        if (tag.name == "bind_shape_matrix") skins_[controllerId_].bindShape = tag.text;
        if (tag.name == "geometry") geometries_.push_back({tag.attribute("id")});
        if (geometries_.empty()) return;
        if (tag.name == "source") sourceId_ = tag.attribute("id");
        if (tag.name == "float_array") arrays_[sourceId_].text = tag.text;
        if (tag.name == "accessor") arrays_[sourceId_].stride = tag.attribute("stride");
        if (tag.parent == "vertices" && tag.attribute("semantic") == "POSITION") {
            geometries_.back().positions = tag.link("source");
        }
        if (tag.is({"triangles", "polylist", "polygons", "tristrips", "trifans"})) {
            geometries_.back().faces += toInteger(tag.attribute("count")).value_or(0);
        }
    }

    void visitNode(const XmlTag& tag) {
        while (!openNodes_.empty() && openNodes_.back().depth >= tag.depth) openNodes_.pop_back();
        if (tag.name == "instance_visual_scene") sceneId_ = tag.link("url");
        if (tag.name == "node" || tag.name == "visual_scene") return openNode(tag);
        if (openNodes_.empty() || openNodes_.back().depth + 1 != tag.depth) return;

        const OpenNode& node = openNodes_.back();
        if (tag.name == "instance_node") nodeLinks_.emplace_back(node.index, tag.link("url"));
        if (const auto camera = cameras_.find(tag.link("url"));
            tag.name == "instance_camera" && camera != cameras_.end())
            source_.cameras.emplace(node.id, camera->second);
        if (tag.is({"instance_geometry", "instance_controller"})) {
            geometryLinks_.emplace_back(node.index, tag.link("url"));
        }
        if (tag.name == "instance_controller") skins_[tag.link("url")].worldFromNode = worldFromOpenNode();
        if (!tag.is({"matrix", "translate", "rotate", "scale", "lookat", "skew"})) return;
        const auto exact = source_.parentFromNode.find(node.id);
        if (exact == source_.parentFromNode.end()) return;
        if (const auto transform = readTransform(tag)) {
            exact->second *= *transform;
        } else {
            source_.parentFromNode.erase(exact);
        }
    }

    /// assimp names a node by its id, so a node whose id is absent or taken gets a new one.
    void openNode(const XmlTag& tag) {
        const size_t index = nodes_.size();
        nodes_.emplace_back();
        if (!openNodes_.empty()) nodes_[openNodes_.back().index].children.push_back(index);

        const std::string_view given = tag.attribute("id");
        std::string id(given);
        if (given.empty() || !nodeIds_.emplace(given, index).second) {
            id = fmt::format("tamiss-node-{}", index);
            if (given.data() != nullptr) edits_.replace(given, id);
            if (given.data() == nullptr)
                edits_.replace(tag.attributes.substr(0, 0), fmt::format(" id=\"{}\"", id));
        }
        if (tag.name == "node")
            source_.partNames[id] =
                decodeEntities(tag.attribute("name").empty() ? given : tag.attribute("name"));
        nodeNames_.emplace(tag.attribute("name"), index);
        // For the scene itself this also undoes what assimp makes of the unit and the up axis.
        source_.parentFromNode[id] = glm::dmat4(1.0);
        openNodes_.push_back({index, tag.depth, std::move(id)});
    }

    void checkNodes() {
        nodeIds_.merge(nodeNames_);  // assimp falls back on names.
        for (const auto& [node, id] : nodeLinks_) {
            if (const auto found = nodeIds_.find(id); found != nodeIds_.end())
                nodes_[node].children.push_back(found->second);
        }
        std::map<std::string_view, uint64_t> faces;
        for (const Geometry& geometry : geometries_) faces[geometry.id] = geometry.faces;
        for (const auto& [node, id] : geometryLinks_) {
            nodes_[node].instances += 1;
            nodes_[node].triangles += faces[id];
        }
        const auto scene = nodeIds_.find(sceneId_);
        if (scene == nodeIds_.end()) throw Error("has no scene");
        checkHierarchy(nodes_, scene->second);
    }

    glm::dmat4 worldFromOpenNode() const {
        glm::dmat4 product(1.0);
        for (const OpenNode& node : openNodes_) {
            if (const auto exact = source_.parentFromNode.find(node.id);
                exact != source_.parentFromNode.end())
                product *= exact->second;
        }
        return product;
    }

    void bindSkinsInTheWorld() {
        for (const auto& [id, skin] : skins_) {
            const auto bindShape = readTransform({.name = "matrix", .text = skin.bindShape});
            if (!bindShape) continue;
            const glm::dmat4 rows = glm::transpose(skin.worldFromNode * *bindShape);
            edits_.replace(skin.bindShape,
                           fmt::format("{}", fmt::join(std::span(glm::value_ptr(rows), 16), " ")));
        }
    }

    void centreGeometries() {
        for (const Geometry& geometry : geometries_) {
            const Array array = arrays_[geometry.positions];
            if (array.text.empty() || array.stride != "3") continue;
            CentredPositions centred = centrePositions(readNumbers(array.text), ' ');
            edits_.replace(array.text, std::move(centred.text));
            source_.meshOrigins[std::string(geometry.id)] = centred.origin;
        }
    }

    std::string_view document_;
    XmlEdits edits_;
    const ColladaCameras& cameras_;
    Source& source_;

    std::vector<Geometry> geometries_;
    std::map<std::string_view, Array> arrays_;  ///< By the id of their <source>.
    std::string_view sourceId_;
    std::map<std::string_view, Skin> skins_;  ///< By the id of their <controller>.
    std::string_view controllerId_;

    std::vector<HierarchyNode> nodes_;
    std::vector<OpenNode> openNodes_;
    std::map<std::string_view, size_t> nodeIds_;
    std::map<std::string_view, size_t> nodeNames_;
    std::vector<std::pair<size_t, std::string_view>> nodeLinks_;
    std::vector<std::pair<size_t, std::string_view>> geometryLinks_;
    std::string_view sceneId_;
};

}  // namespace

Source mendCollada(std::string bytes) {
    bytes = plainXml(std::move(bytes));
    Source source{.extension = ".dae", .onlyGeometry = onlyGeometry};
    const auto cameras = readColladaNotes(bytes, source);
    bytes = keepWhatIsDrawn(bytes);
    if (bytes.find("<morph") != std::string::npos) bytes = withoutMorphs(bytes, source);
    try {
        bytes = mendColladaArrays(bytes);
    } catch (const Error& error) {
        bytes = mendColladaArrays(onlyGeometry(bytes));
        source.warnings.push_back(fmt::format("its materials and clips are left out: {}", error.what()));
    }
    ColladaMender(bytes, cameras, source).mend();
    return source;
}

}  // namespace tamiss::importing
