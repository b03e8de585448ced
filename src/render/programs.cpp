#include "render/programs.hpp"

#include <array>

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "render/settings_block.hpp"

namespace tamiss {
namespace {

struct Feature {
    std::string_view name;
    bool (*isOn)(const Settings&);
};

constexpr auto kFeatures = std::to_array<Feature>({
    {"kWithBrush", [](const Settings& s) { return s.strokeTexture > 0; }},
});

template <typename Test>
uint32_t featuresWhere(const Test& test) {
    uint32_t bits = 0;
    for (size_t i = 0; i < kFeatures.size(); ++i) bits |= test(kFeatures[i]) ? 1U << i : 0;
    return bits;
}

uint32_t featuresUsedBy(const ProgramRecipe& recipe) {
    std::string text;
    for (const std::string& stage : recipe.stages) {
        text += gl::expandShader(stage, [](const std::string& name) {
                    return name == "features.glsl" ? "" : shaderFile(name, {});
                }).text;
    }
    return featuresWhere(
        [&](const Feature& feature) { return text.find(feature.name) != std::string::npos; });
}

}  // namespace

std::string shaderFile(const std::string& name, const Settings& settings) {
    if (name == "settings.glsl") return settingsBlockSource();
    if (name == "features.glsl") {
        std::string text;
        for (const auto& [feature, isOn] : kFeatures)
            text += fmt::format("const bool {} = {};\n", feature, isOn(settings));
        return text;
    }
    const auto text = findEmbedded((name.ends_with(".glsl") ? "shaders/include/" : "shaders/") + name);
    if (!text) throw Error("there is no shader named {}", name);
    return std::string(*text);
}

const gl::Program& Programs::get(const ProgramRecipe& recipe, const Settings& settings) {
    const auto [entry, isNew] = compiled_.try_emplace(&recipe);
    auto& [relevant, variants] = entry->second;
    if (isNew) relevant = featuresUsedBy(recipe);
    const uint32_t features =
        relevant & featuresWhere([&](const Feature& feature) { return feature.isOn(settings); });
    const auto files = [&](const std::string& name) { return shaderFile(name, settings); };
    return variants.try_emplace(features, recipe.stages, recipe.recorded, files).first->second;
}

}  // namespace tamiss
