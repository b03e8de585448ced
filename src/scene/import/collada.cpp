// Mends Collada: checks its claims, centres each geometry, and keeps its transforms in double.
#include <glm/gtc/matrix_transform.hpp>

#include <map>

#include "base/text.hpp"
#include "scene/import/bounds.hpp"
#include "scene/import/hierarchy.hpp"
#include "scene/import/limits.hpp"
#include "scene/import/mend.hpp"
#include "scene/import/words.hpp"
#include "scene/import/xml.hpp"
#include "scene/import/zip.hpp"

namespace tamiss::importing {
namespace {

std::vector<double> readNumbers(std::string_view text) {
    std::vector<double> numbers;
    for (std::string_view word = takeWord(text); !word.empty(); word = takeWord(text)) {
        const std::optional<double> number = toNumber(word);
        if (!number) throw Error("\"{}\" is not a number", word.substr(0, 40));
        numbers.push_back(*number);
    }
    return numbers;
}

uint64_t countWords(std::string_view text) {
    uint64_t count = 0;
    while (!takeWord(text).empty()) ++count;
    return count;
}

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

bool isOneOf(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, name) != names.end();
}

std::string_view linkedId(const XmlTag& tag, std::string_view key) {
    const std::string_view url = tag.attribute(key);
    return url.substr(url.starts_with('#') ? 1 : 0);
}

class ColladaMender {
public:
    explicit ColladaMender(std::string_view document) : document_(document) {}

    Source mend() && {
        forEachTag(document_, [this](const XmlTag& tag) {
            if (tag.depth == 0 && tag.name != "COLLADA")
                throw Error("is not Collada: its root is not <COLLADA>");
            if (tag.name == "up_axis" && tag.depth == 2) readUp(trimPadding(tag.text));
            // assimp fails on a number that follows a space in these.
            if (isOneOf(tag.name, {"color", "float"}) && !tag.text.empty())
                replace(tag.text, std::string(trimPadding(tag.text)));
            checkCount(tag);
            visitGeometry(tag);
            visitNode(tag);
        });
        checkNodes();
        // The targets of a morph are geometries of their own, which must stay where their base is.
        if (!hasMorphs_) centreGeometries();
        applyEdits();
        return std::move(source_);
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
    struct OpenNode {
        size_t index;
        size_t depth;
        std::string id;
    };
    struct Edit {
        size_t length;
        std::string text;
    };

    void readUp(std::string_view axis) {
        if (isKeyword(axis, "x_up")) source_.up = glm::vec3(1.0F, 0.0F, 0.0F);
        if (isKeyword(axis, "z_up")) source_.up = glm::vec3(0.0F, 0.0F, 1.0F);
    }

    void checkCount(const XmlTag& tag) const {
        const int64_t count = toInteger(tag.attribute("count")).value_or(0);
        if (count < 0 || std::cmp_greater(count, document_.size())) {
            throw Error("a <{}> claims {} entries, which the file cannot hold", tag.name, count);
        }
    }

    void visitGeometry(const XmlTag& tag) {
        if (tag.name == "morph") hasMorphs_ = true;
        if (tag.name == "geometry") geometries_.push_back({tag.attribute("id")});
        if (geometries_.empty()) return;
        if (tag.name == "source") sourceId_ = tag.attribute("id");
        if (tag.name == "float_array") arrays_[sourceId_].text = tag.text;
        if (tag.name == "accessor") arrays_[sourceId_].stride = tag.attribute("stride");
        if (tag.parent == "vertices" && tag.attribute("semantic") == "POSITION") {
            geometries_.back().positions = linkedId(tag, "source");
        }
        if (isOneOf(tag.name, {"triangles", "polylist", "polygons", "tristrips", "trifans"})) {
            claimedFaces_ = toInteger(tag.attribute("count")).value_or(0);
            geometries_.back().faces += claimedFaces_;
        }
        if (tag.name == "vcount" && tag.parent == "polylist" && countWords(tag.text) < claimedFaces_) {
            throw Error("a <polylist> holds fewer polygons than it claims");
        }
    }

    void visitNode(const XmlTag& tag) {
        while (!openNodes_.empty() && openNodes_.back().depth >= tag.depth) openNodes_.pop_back();
        if (tag.name == "instance_visual_scene") sceneId_ = linkedId(tag, "url");
        if (tag.name == "node" || tag.name == "visual_scene") return openNode(tag);
        if (openNodes_.empty() || openNodes_.back().depth + 1 != tag.depth) return;

        const OpenNode& node = openNodes_.back();
        if (tag.name == "instance_node") nodeLinks_.emplace_back(node.index, linkedId(tag, "url"));
        if (isOneOf(tag.name, {"instance_geometry", "instance_controller"})) {
            geometryLinks_.emplace_back(node.index, linkedId(tag, "url"));
        }
        if (!isOneOf(tag.name, {"matrix", "translate", "rotate", "scale", "lookat", "skew"})) return;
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
            if (given.data() != nullptr) replace(given, id);
            if (given.data() == nullptr) replace(tag.attributes.substr(0, 0), fmt::format(" id=\"{}\"", id));
        }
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

    void centreGeometries() {
        for (const Geometry& geometry : geometries_) {
            const Array array = arrays_[geometry.positions];
            if (array.text.empty() || array.stride != "3") continue;
            const std::vector<double> numbers = readNumbers(array.text);
            Bounds bounds;
            for (size_t i = 0; i + 2 < numbers.size(); i += 3)
                bounds.add({numbers[i], numbers[i + 1], numbers[i + 2]});
            const glm::dvec3 centre = bounds.centre();
            std::string centred;
            for (size_t i = 0; i < numbers.size(); ++i)
                appendNumber(centred, numbers[i] - centre[static_cast<int>(i % 3)]);
            replace(array.text, std::move(centred));
            source_.meshOrigins[std::string(geometry.id)] = centre;
        }
    }

    void replace(std::string_view piece, std::string text) {
        edits_[piece.data() - document_.data()] = {piece.size(), std::move(text)};
    }

    void applyEdits() {
        size_t copied = 0;
        for (const auto& [start, edit] : edits_) {
            source_.bytes.append(document_.substr(copied, start - copied)).append(edit.text);
            copied = start + edit.length;
        }
        source_.bytes += document_.substr(copied);
    }

    std::string_view document_;
    std::map<size_t, Edit> edits_;  ///< By where they start.
    Source source_{{}, ".dae"};

    std::vector<Geometry> geometries_;
    std::map<std::string_view, Array> arrays_;  ///< By the id of their <source>.
    std::string_view sourceId_;
    uint64_t claimedFaces_ = 0;
    bool hasMorphs_ = false;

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
    return ColladaMender(plainXml(std::move(bytes))).mend();
}

Source mendZippedCollada(std::string bytes) {
    std::map<std::string, std::string> entries = unzip(std::exchange(bytes, {}), {".dae", "manifest.xml"});
    std::string root;
    forEachTag(entries["manifest.xml"], [&](const XmlTag& tag) {
        if (tag.name == "dae_root") root = lowerCase(trimPadding(tag.text.substr(0, tag.text.find('#'))));
    });
    std::erase_if(entries, [](const auto& entry) { return !entry.first.ends_with(".dae"); });
    if (entries.empty()) throw Error("its zip archive holds no .dae file");
    const auto named = entries.find(root.substr(root.starts_with("./") ? 2 : 0));
    Source source = mendCollada(std::move((named != entries.end() ? named : entries.begin())->second));
    source.isArchive = true;
    return source;
}

}  // namespace tamiss::importing
