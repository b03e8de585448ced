#include "import/3mf/slicer_project.hpp"

#include <algorithm>

#include "import/3mf/properties.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

Element settingOf(const Element& owner, std::string_view key) {
    return owner.find_child([&](const Element& child) {
        return localName(child) == "metadata" && attributeOf(child, "key") == key;
    });
}

SlicerVolume readVolume(const Element& element) {
    std::string_view type = attributeOf(element, "subtype");
    if (type.empty()) type = attributeOf(settingOf(element, "volume_type"), "value");
    if (type.empty() && indexIn(settingOf(element, "modifier"), "value") == 1U) type = "modifier";
    SlicerVolume volume{.name = std::string(attributeOf(settingOf(element, "name"), "value")),
                        .filament = indexIn(settingOf(element, "extruder"), "value").value_or(0),
                        .firstTriangle = indexIn(element, "firstid").value_or(0),
                        .lastTriangle = indexIn(element, "lastid").value_or(0)};
    if (type.empty() || type == "ModelPart" || type == "normal_part") return volume;
    volume.role =
        type == "NegativeVolume" || type == "negative_part" ? SlicerVolume::Negative : SlicerVolume::Setting;
    if (volume.name.empty())
        volume.name = volume.role == SlicerVolume::Negative ? "negative volume" : "modifier";
    return volume;
}

void readModelSettings(const Element& config, SlicerProject& project) {
    for (const Element& element : childrenNamed(config, "object")) {
        SlicerObject& object = project.objects[indexIn(element, "id").value_or(0)];
        object.name = attributeOf(settingOf(element, "name"), "value");
        object.filament = indexIn(settingOf(element, "extruder"), "value").value_or(0);
        for (const Element& volume : childrenNamed(element, "volume"))
            object.ranges.push_back(readVolume(volume));
        for (const Element& part : childrenNamed(element, "part"))
            object.components[indexIn(part, "id").value_or(0)] = readVolume(part);
    }
    uint32_t count = 0;
    for (const Element& plate : childrenNamed(config, "plate")) {
        const uint32_t number = indexIn(settingOf(plate, "plater_id"), "value").value_or(++count);
        for (const Element& instance : childrenNamed(plate, "model_instance")) {
            project.plates[{indexIn(settingOf(instance, "object_id"), "value").value_or(0),
                            indexIn(settingOf(instance, "instance_id"), "value").value_or(0)}] = number;
        }
    }
}

/// The colours between `key` and `end`, in JSON and in an INI file alike.
std::vector<glm::vec4> colorsAfter(std::string_view text, std::string_view key, char end) {
    std::vector<glm::vec4> colors;
    const size_t start = text.find(key);
    if (start == std::string_view::npos) return colors;
    const std::string_view list = text.substr(start, text.find(end, start) - start);
    for (size_t at = list.find('#'); at != std::string_view::npos; at = list.find('#', at + 1))
        colors.push_back(colorFromHex(list.substr(at)).value_or(glm::vec4(1)));
    return colors;
}

}  // namespace

SlicerProject readSlicerProject(ZipArchive& archive, const Report& warn) {
    SlicerProject project;
    for (const char* path : {"metadata/slic3r_pe_model.config", "metadata/model_settings.config"}) {
        try {
            readModelSettings(XmlPart(archive, path).root(), project);
        } catch (const Error& error) {
            warn(fmt::format("{}, so modifiers and all plates are drawn", error.what()));
        }
    }
    project.filamentColors =
        colorsAfter(archive.read("metadata/project_settings.config"), "\"filament_colour\"", ']');
    const std::string prusa = archive.read("metadata/slic3r_pe.config");
    for (const char* key : {"; extruder_colour =", "; filament_colour ="}) {
        if (project.filamentColors.empty()) project.filamentColors = colorsAfter(prusa, key, '\n');
    }
    return project;
}

bool isCuraModifier(const Element& object) {
    return std::ranges::any_of(childrenNamed(childNamed(object, "metadatagroup"), "metadata"),
                               [](const Element& setting) {
                                   const std::string_view name = attributeOf(setting, "name");
                                   return (name == "cura:infill_mesh" || name == "cura:cutting_mesh" ||
                                           name == "cura:anti_overhang_mesh") &&
                                          isKeyword(trimPadding(setting.child_value()), "true");
                               });
}

}  // namespace tamiss::importing
