#include "render/settings_block.hpp"

#include <fmt/format.h>

#include <bit>
#include <cctype>

#include "render/resources/looks.hpp"
#include "settings/catalog.hpp"

namespace tamiss {
namespace {

std::string_view glslType(SettingKind kind) {
    switch (kind) {
        case SettingKind::Switch:
        case SettingKind::File:
        case SettingKind::Point:
        case SettingKind::Flight:
        case SettingKind::Rules:
        case SettingKind::Text: return "bool";
        case SettingKind::Integer:
        case SettingKind::Choice: return "int";
        case SettingKind::Color:
        case SettingKind::OptionalRgb: return "vec3";
        default: return "float";
    }
}

/// "stroke-map" gives "StrokeMap".
std::string capitalised(std::string_view words) {
    std::string name;
    bool startsWord = true;
    for (const char c : words) {
        if (c != '-') name += startsWord ? static_cast<char>(std::toupper(c)) : c;
        startsWord = c == '-';
    }
    return name;
}

struct Packer {
    std::vector<uint32_t>& words;

    void alignToVector() const { words.resize((words.size() + 3) / 4 * 4); }
    void operator()(bool value) const { words.push_back(value ? 1 : 0); }
    void operator()(float value) const { words.push_back(std::bit_cast<uint32_t>(value)); }
    void operator()(const OptionalFloat& value) const { (*this)(value.value_or(-1.0F)); }
    void operator()(const std::string& path) const { (*this)(!path.empty()); }
    void operator()(const OptionalPoint& point) const { (*this)(point.has_value()); }
    void operator()(const Keyframes& keyframes) const { (*this)(!keyframes.empty()); }
    void operator()(Color color) const {
        alignToVector();
        for (int channel = 0; channel < 3; ++channel) (*this)(toRgb(color)[channel]);
    }
    void operator()(const OptionalColor& color) const {
        (*this)(color.value_or(Color()));
        if (!color) words.back() = std::bit_cast<uint32_t>(-1.0F);
    }
    void operator()(const PartRules& rules) const { (*this)(!rules.empty()); }
    template <typename IntegerOrChoice>
    requires std::is_scalar_v<IntegerOrChoice>
    void operator()(IntegerOrChoice value) const { words.push_back(static_cast<uint32_t>(value)); }
};

/// The members lie as they would in a uniform block.
std::string lookSource(bool withParts) {
    std::string members;
    std::vector<std::string> initial;
    std::string fetches;
    size_t word = 0;
    for (const Setting& setting : allSettings()) {
        if (!setting.traits.byPart) continue;
        const std::string_view type = glslType(setting.kind);
        if (type == "vec3") word = (word + 3) / 4 * 4;
        const std::string_view channels = std::string_view("xyzw").substr(word % 4, type == "vec3" ? 3 : 1);
        members += fmt::format("    {} {};\n", type, setting.member);
        initial.push_back(fmt::format("settings.{}", setting.member));
        fetches +=
            fmt::format("    look.{} = {}(texelFetch(looks, first + {}).{});\n", setting.member,
                        type == "int" || type == "bool" ? type : "uintBitsToFloat", word / 4, channels);
        word += channels.size();
    }
    const size_t texels = (word + 3) / 4;
    const std::string table = fmt::format(
        "uniform usamplerBuffer looks;\nconst int kFirstMemberTexel = {};\n", kMostLooks * texels);
    if (!withParts)
        return table + "// Without kWithParts.\n#define look settings\nvoid takeLook(uint number) {}\n";
    return fmt::format(
        "{}struct Look {{\n{}}};\nLook look = Look({});\n"
        "void takeLook(uint number) {{\n    int first = {} * int(number);\n{}}}\n",
        table, members, fmt::join(initial, ", "), texels, fetches);
}

}  // namespace

std::vector<uint32_t> packedLook(const Settings& settings) {
    std::vector<uint32_t> words;
    const Packer pack{words};
    for (const Setting& setting : allSettings()) {
        if (setting.traits.byPart) std::visit(pack, setting.get(settings));
    }
    pack.alignToVector();
    return words;
}

std::string settingsBlockSource(bool withParts) {
    std::string members;
    std::string constants;
    for (const Setting& setting : allSettings()) {
        members += fmt::format("    {} {};\n", glslType(setting.kind), setting.member);
        for (size_t i = 0; i < setting.allowed.choices.size(); ++i) {
            const std::string_view choice = setting.allowed.choices[i];
            if (std::isalpha(choice[0]) == 0) continue;
            constants +=
                fmt::format("const int k{}{} = {};\n", capitalised(setting.member), capitalised(choice), i);
        }
    }
    return fmt::format("layout(std140) uniform Settings {{\n{}}} settings;\n{}{}", members, constants,
                       lookSource(withParts));
}

void packSettingsBlock(const Settings& settings, std::vector<uint32_t>& words) {
    words.clear();
    const Packer pack{words};
#define SETTING(type, member, ...) pack(settings.member);
#include "settings/table.inc"
#undef SETTING
    pack.alignToVector();
}

glm::vec3 toRgb(Color color) {
    const auto rgb = static_cast<uint32_t>(color);
    return glm::vec3(rgb >> 16, rgb >> 8 & 255, rgb & 255) / 255.0F;
}

}  // namespace tamiss
