#include "import/assimp/collada_notes.hpp"

#include <glm/trigonometric.hpp>

#include "import/words.hpp"
#include "import/xml.hpp"

namespace tamiss::importing {
namespace {

/// A camera gives one or two of its width, its height and their ratio.
SceneCamera toCamera(std::map<std::string_view, double> optics) {
    const bool orthographic = optics.contains("xmag") || optics.contains("ymag");
    const double halfWidth = orthographic ? optics["xmag"] : std::tan(glm::radians(optics["xfov"] / 2));
    double halfHeight = orthographic ? optics["ymag"] : std::tan(glm::radians(optics["yfov"] / 2));
    const double aspect = halfWidth > 0 && halfHeight > 0 ? halfWidth / halfHeight : optics["aspect_ratio"];
    if (halfHeight == 0) halfHeight = aspect > 0 ? halfWidth / aspect : halfWidth;
    return {.orthographic = orthographic,
            .verticalAngle = static_cast<float>(2 * std::atan(halfHeight)),
            .halfHeight = static_cast<float>(halfHeight),
            .aspect = static_cast<float>(aspect)};
}

void readAsset(const XmlTag& tag, Source& source) {
    const std::string_view text = trimPadding(tag.text);
    if (tag.name == "authoring_tool" && source.generator.empty()) source.generator = decodeEntities(text);
    if (tag.depth != 2) return;
    if (tag.name == "unit") source.metresPerUnit = toNumber(tag.attribute("meter"));
    for (int axis = 0; const std::string_view name : {"x_up", "y_up", "z_up"}) {
        if (tag.name == "up_axis" && isKeyword(text, name)) source.up = glm::mat3(1)[axis];
        ++axis;
    }
}

}  // namespace

ColladaCameras readColladaNotes(std::string_view document, Source& source) {
    std::map<std::string_view, std::map<std::string_view, double>> optics;
    std::multimap<std::string_view, std::string_view> materialsOfEffect;
    std::set<std::string_view> oneSidedEffects;
    source.clipsPlayTogether = true;
    XmlTag item{};  // The member of a library that the tags are in.
    forEachTag(document, [&](const XmlTag& tag) {
        if (tag.depth <= 2) item = tag;
        readAsset(tag, source);
        if (tag.name == "animation_clip") source.clipsPlayTogether = false;
        const std::string_view text = trimPadding(tag.text);
        if (tag.name == "init_from" && tag.parent == "image") source.textures.push_back(decodeEntities(text));
        if (item.name == "camera" && tag.is({"xfov", "yfov", "xmag", "ymag", "aspect_ratio"}))
            optics[item.attribute("id")][tag.name] = toNumber(text).value_or(0);
        if (item.name == "effect" && tag.name == "double_sided" && (text == "0" || text == "false"))
            oneSidedEffects.insert(item.attribute("id"));
        if (tag.name == "instance_effect")
            materialsOfEffect.emplace(tag.link("url"),
                                      item.attribute(item.attribute("name").empty() ? "id" : "name"));
    });
    for (const auto& [effect, material] : materialsOfEffect) {
        if (oneSidedEffects.contains(effect)) source.oneSidedMaterials.insert(decodeEntities(material));
    }
    ColladaCameras cameras;
    for (const auto& [id, values] : optics) cameras.emplace(id, toCamera(values));
    return cameras;
}

}  // namespace tamiss::importing
