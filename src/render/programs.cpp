#include "render/programs.hpp"

#include <array>

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "render/settings_block.hpp"
#include "render/shader_constants.hpp"
#include "settings/conditions.hpp"
#include "surface/surface.hpp"

namespace tamiss {
namespace {

struct Feature {
    std::string_view name;
    bool (*isOn)(const Settings&);
    bool (*hasUse)(const Surface&) = [](const Surface&) { return true; };
};

bool countsMaterials(const Settings& settings) {
    return settings.toneMaterial > 0;
}

template <MapRole role>
bool hasMaps(const Surface& surface) {
    return std::ranges::count(surface.textureSet.textures, role, &SurfaceTexture::role) > 0;
}

constexpr auto kFeatures = std::to_array<Feature>({
    {"kWithDenseSamples", [](const Settings& s) { return s.gatherMode == GatherMode::Dense; }},
    {"kWithShadows", [](const Settings& s) { return s.lightShadows; }},
    {"kWithGround", [](const Settings& s) { return s.lightGround; }},
    {"kWithMaterials", countsMaterials, [](const Surface& s) { return !s.materialAttributes.empty(); }},
    {"kWithPlainMaterial", [](const Settings& s) { return s.toneMaterial > kRelativeMaterials; },
     [](const Surface& s) { return s.materialAttributes.empty() && s.typicalGrey < 1; }},
    {"kWithColorMaps", countsMaterials, hasMaps<kColorMap>},
    {"kWithNormalMaps", countsMaterials, hasMaps<kNormalMap>},
    {"kWithOcclusionMaps", countsMaterials, hasMaps<kOcclusionMap>},
    {"kWithEmissionMaps", countsMaterials, hasMaps<kEmissionMap>},
    {"kWithIndication", [](const Settings& s) { return s.toneIndication > 0; }},
    {"kWithBrushTexture", [](const Settings& s) { return s.strokeTexture > 0 && s.strokeBrush.empty(); }},
    {"kWithBrushImage", [](const Settings& s) { return !s.strokeBrush.empty(); }},
    {"kWithSoftness", [](const Settings& s) { return s.strokeSoftness > 0; }},
    {"kWithPressure", [](const Settings& s) { return s.strokePressure > 0; }},
    {"kWithOvershoot", [](const Settings& s) { return s.strokeOvershoot > 0; }},
    {"kWithWaves", [](const Settings& s) { return s.strokeWave > 0; }},
    {"kWithLineField",
     [](const Settings& s) { return findsLines(s) && (s.toneAdaptive > 0 || s.toneSeparation > 0); }},
    {"kWithFreeCamera", [](const Settings& s) { return !hasOrbitCamera(s); }},
    {"kWithSection", hasSection},
    {"kWithHaze", [](const Settings& s) { return s.toneHaze > 0; }},
    {"kWithHiddenLines", [](const Settings& s) { return s.outlineHidden != HiddenLines::Off; }},
    {"kWithGrain", [](const Settings& s) { return s.paperGrain > 0; }},
});

template <typename Test>
FeatureBits featuresWhere(const Test& test) {
    FeatureBits bits = 0;
    for (size_t i = 0; i < kFeatures.size(); ++i) bits |= test(kFeatures[i]) ? 1U << i : 0;
    return bits;
}

FeatureBits featuresUsedBy(const ProgramRecipe& recipe) {
    std::string text;
    for (const std::string& stage : recipe.stages) {
        text += gl::expandShader(stage, [](const std::string& name) {
                    return name == "features.glsl" ? "" : shaderFile(name, 0);
                }).text;
    }
    return featuresWhere(
        [&](const Feature& feature) { return text.find(feature.name) != std::string::npos; });
}

}  // namespace

std::string shaderFile(const std::string& name, FeatureBits features) {
    if (name == "settings.glsl") return settingsBlockSource();
    if (name == "constants.glsl") return shaderConstantsSource();
    if (name == "features.glsl") {
        std::string text;
        for (size_t i = 0; i < kFeatures.size(); ++i)
            text += fmt::format("const bool {} = {};\n", kFeatures[i].name, (features >> i & 1) != 0);
        return text;
    }
    const auto text =
        findEmbedded((name.find('/') == std::string::npos ? "shaders/include/" : "shaders/") + name);
    if (!text) throw Error("there is no shader named {}", name);
    return std::string(*text);
}

void Programs::setSurface(const Surface& surface) {
    uselessFeatures_ = featuresWhere([&](const Feature& feature) { return !feature.hasUse(surface); });
}

const gl::Program& Programs::get(const ProgramRecipe& recipe, const Settings& settings) {
    const auto [entry, isNew] = compiled_.try_emplace(&recipe);
    auto& [relevant, variants] = entry->second;
    if (isNew) relevant = featuresUsedBy(recipe);
    const FeatureBits features = relevant & ~uselessFeatures_ & featuresWhere([&](const Feature& feature) {
                                     return feature.isOn(settings);
                                 });
    const auto files = [&](const std::string& name) { return shaderFile(name, features); };
    return variants.try_emplace(features, recipe.stages, recipe.recorded, files).first->second;
}

}  // namespace tamiss
