// Restates 3MF as Collada. assimp's 3MF reader knows only one model part, and slicers write one per object.
#include <array>
#include <iterator>
#include <map>

#include "base/text.hpp"
#include "import/assimp/mend.hpp"
#include "import/limits.hpp"
#include "import/words.hpp"
#include "import/xml.hpp"
#include "import/zip.hpp"

namespace tamiss::importing {
namespace {

std::string partPath(std::string_view link) {
    return lowerCase(link.substr(link.starts_with('/') ? 1 : 0));
}

void appendAttributes(std::string& text, const XmlTag& tag, std::initializer_list<std::string_view> keys) {
    for (const std::string_view key : keys) {
        const std::string_view value = trimPadding(tag.attribute(key));
        if (!toNumber(value)) throw Error("a <{}> has no number for {}", tag.name, key);
        text.append(value) += ' ';
    }
}

/// 3MF lists the four columns of three, and Collada the four rows of four.
std::string toMatrixElement(std::string_view transform) {
    if (trimPadding(transform).empty()) return {};
    std::array<std::string, 3> rows;
    for (size_t i = 0; i < 12; ++i) {
        const std::optional<double> number = toNumber(takeWord(transform));
        if (!number) throw Error("a transform does not have 12 numbers");
        rows[i % 3] += fmt::format("{} ", *number);
    }
    return fmt::format("<matrix>{}{}{}0 0 0 1</matrix>", rows[0], rows[1], rows[2]);
}

struct Object {
    bool isDefined = false;
    std::string positions;
    std::string corners;
    size_t vertexCount = 0;
    size_t triangleCount = 0;
    std::string components;  ///< As Collada nodes.
};

class Package {
public:
    void addPart(const std::string& path, std::string_view document, bool isRoot) {
        size_t current = kBuild;
        forEachTag(document, [&](const XmlTag& tag) {
            if (tag.name == "object") {
                current = indexOf(path, tag.attribute("id"));
                objects_[current].isDefined = true;
            } else if (tag.name == "vertex") {
                appendAttributes(objects_[current].positions, tag, {"x", "y", "z"});
                kVertices.check(++objects_[current].vertexCount);
            } else if (tag.name == "triangle") {
                appendAttributes(objects_[current].corners, tag, {"v1", "v2", "v3"});
                kTriangles.check(++objects_[current].triangleCount);
            } else if (tag.name == "component" || (tag.name == "item" && isRoot)) {
                const std::string_view elsewhere = tag.attribute("p:path");
                const size_t used =
                    indexOf(elsewhere.empty() ? path : partPath(elsewhere), tag.attribute("objectid"));
                objects_[tag.name == "item" ? kBuild : current].components +=
                    fmt::format(R"(<node>{}<instance_node url="#o{}"/></node>)",
                                toMatrixElement(tag.attribute("transform")), used);
            }
        });
    }

    std::string toCollada() const {
        std::string geometries;
        std::string nodes;
        for (size_t i = kBuild + 1; i < objects_.size(); ++i) {
            const Object& object = objects_[i];
            if (!object.isDefined) throw Error("refers to an object that is not in the file");
            const std::string own =
                object.triangleCount > 0 ? fmt::format(R"(<instance_geometry url="#g{}"/>)", i) : "";
            nodes += fmt::format(R"(<node id="o{}">{}{}</node>)", i, own, object.components);
            if (object.triangleCount == 0) continue;
            fmt::format_to(
                std::back_inserter(geometries),
                R"(<geometry id="g{0}"><mesh><source id="s{0}"><float_array id="a{0}" count="{1}">{2}</float_array>)"
                R"(<technique_common><accessor source="#a{0}" count="{3}" stride="3">)"
                R"(<param name="X"/><param name="Y"/><param name="Z"/></accessor></technique_common></source>)"
                R"(<vertices id="v{0}"><input semantic="POSITION" source="#s{0}"/></vertices>)"
                R"(<triangles count="{4}"><input semantic="VERTEX" source="#v{0}" offset="0"/><p>{5}</p>)"
                R"(</triangles></mesh></geometry>)",
                i, 3 * object.vertexCount, object.positions, object.vertexCount, object.triangleCount,
                object.corners);
        }
        return fmt::format(R"(<COLLADA version="1.4.1"><library_geometries>{}</library_geometries>)"
                           R"(<library_nodes>{}</library_nodes><library_visual_scenes>)"
                           R"(<visual_scene id="build">{}</visual_scene></library_visual_scenes>)"
                           R"(<scene><instance_visual_scene url="#build"/></scene></COLLADA>)",
                           geometries, nodes, objects_[kBuild].components);
    }

private:
    static constexpr size_t kBuild = 0;  ///< The list of what to print is treated as one more object.

    size_t indexOf(const std::string& path, std::string_view id) {
        const auto [entry, isNew] =
            indices_.emplace(fmt::format("{}#{}", path, trimPadding(id)), objects_.size());
        if (isNew) objects_.emplace_back();
        kNodes.check(objects_.size());
        return entry->second;
    }

    std::vector<Object> objects_{1};
    std::map<std::string, size_t> indices_;
};

std::string restate(std::map<std::string, std::string> parts) {
    std::string root = "3d/3dmodel.model";
    forEachTag(decodeText(parts["_rels/.rels"]), [&](const XmlTag& tag) {
        if (tag.attribute("Type").ends_with("/3dmodel")) root = partPath(tag.attribute("Target"));
    });
    if (!parts.contains(root)) throw Error("its zip archive holds no 3MF model");
    Package package;
    for (auto& [path, bytes] : parts) {
        if (path.ends_with(".model")) package.addPart(path, plainXml(std::move(bytes)), path == root);
    }
    return package.toCollada();
}

}  // namespace

Source mend3mf(std::string bytes) {
    bytes = restate(unzip(bytes, {".model", ".rels"}));
    return mendCollada(std::move(bytes));
}

}  // namespace tamiss::importing
