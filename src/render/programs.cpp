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

/// A plain, pale grey is what a file gets that says nothing of colour.
bool hasOwnColors(const Surface& surface) {
    const glm::vec3& color = surface.plainColor;
    return !surface.materialAttributes.empty() || color != glm::vec3(color.r) || color.r < 0.5F;
}

template <MapRole role>
bool hasMaps(const Surface& surface) {
    return std::ranges::count(surface.textureSet.textures, role, &SurfaceTexture::role) > 0;
}

constexpr auto kFeatures = std::to_array<Feature>({
    {"kWithParts", [](const Settings& s) { return !s.partRules.empty(); }},
    {"kWithDenseSamples", [](const Settings& s) { return s.gatherMode == GatherMode::Dense; }},
    {"kWithShadows", [](const Settings& s) { return s.lightShadows; }},
    {"kWithGround", [](const Settings& s) { return s.lightGround; }},
    {"kWithMaterials", tonesMaterials, [](const Surface& s) { return !s.materialAttributes.empty(); }},
    {"kWithPlainMaterial",
     [](const Settings& s) {
         return holdsAnywhere(s, [](const Settings& look) { return look.toneMaterial > kRelativeMaterials; });
     },
     [](const Surface& s) { return s.materialAttributes.empty() && s.typicalGrey < 1; }},
    {"kWithColorMaps", [](const Settings& s) { return tonesMaterials(s) || needsSurfaceColors(s); },
     hasMaps<kColorMap>},
    {"kWithNormalMaps", tonesMaterials, hasMaps<kNormalMap>},
    {"kWithOcclusionMaps", tonesMaterials, hasMaps<kOcclusionMap>},
    {"kWithEmissionMaps", tonesMaterials, hasMaps<kEmissionMap>},
    {"kWithIndication", [](const Settings& s) { return s.toneIndication > 0; }},
    {"kWithBrushTexture",
     [](const Settings& s) { return isUsed<&Settings::strokeTexture>(s) && s.strokeBrush.empty(); }},
    {"kWithBrushImage", [](const Settings& s) { return !s.strokeBrush.empty(); }},
    {"kWithSoftness", isUsed<&Settings::strokeSoftness>},
    {"kWithOvershoot", isUsed<&Settings::strokeOvershoot>},
    {"kWithWaves", isUsed<&Settings::strokeWave>},
    {"kWithLineField",
     [](const Settings& s) {
         return findsLines(s) && (isUsed<&Settings::toneAdaptive>(s) || isUsed<&Settings::toneSeparation>(s));
     }},
    {"kWithFreeCamera", [](const Settings& s) { return !hasOrbitCamera(s); }},
    {"kWithSection", hasSection},
    {"kWithHaze", [](const Settings& s) { return s.toneHaze > 0; }},
    {"kWithHiddenLines", hasHiddenLines},
    {"kWithGrain", [](const Settings& s) { return s.paperGrain > 0; }},
    {"kWithInks", hasSeveralInks},
    {"kWithSurfaceColors", needsSurfaceColors, hasOwnColors},
    {"kWithHeightening", hasHeightening},
    {"kWithDots", hasDots},
    {"kWithSlopes",
     [](const Settings& s) {
         return holdsAnywhere(s, [](const Settings& look) { return look.hatchFollows == Bearing::Slope; });
     }},
    {"kWithWash", hasWash},
});
static_assert(kFeatures.size() <= 8 * sizeof(FeatureBits) && kFeatures[0].name == "kWithParts");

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
    if (name == "settings.glsl") return settingsBlockSource((features & 1) != 0);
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
