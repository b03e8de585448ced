// Tells what a material's transparency stands for, island by island: a shape, glass, or light and shade.
#include <algorithm>

#include "scene/solids/cut_outs.hpp"
#include "scene/solids/steps.hpp"

namespace tamiss::solids {
namespace {

enum Verdict : uint8_t { kWhole, kCutOut, kGlass, kCutGlass, kFramedGlass, kShadow, kShaft, kInvisible };

constexpr float kVisibleAlpha = 0.04F;
constexpr float kOpaqueAlpha = 0.85F;

struct AlphaSample {
    float alpha;
    float brightness;
    float roughness;  ///< The second difference of alpha from texel to texel.
};

/// Shares are of the visible samples.
struct AlphaProfile {
    size_t visible = 0;
    float peak = 0;
    float opaqueShare = 0;
    float plateau = 0;       ///< The median of the alphas that are neither clear nor opaque.
    float plateauShare = 0;  ///< Near that, as in a pane.
    float rampShare = 0;     ///< Elsewhere between, as in a gradient.
    float brightness = 0;
    bool fades = false;     ///< A good part of it is all but clear.
    bool isSmooth = false;  ///< Unlike hair, whose alpha changes from texel to texel.
};

AlphaProfile profileOf(std::vector<AlphaSample> samples) {
    std::ranges::sort(samples, {}, &AlphaSample::alpha);
    const auto from = [&](float alpha) {
        return std::ranges::lower_bound(samples, alpha, {}, &AlphaSample::alpha);
    };
    const std::span<const AlphaSample> visible(from(kVisibleAlpha), samples.end());
    const std::span<const AlphaSample> partial(from(kVisibleAlpha), from(kOpaqueAlpha));
    AlphaProfile profile{.visible = visible.size()};
    if (visible.empty()) return profile;

    const auto share = [&](auto count) {
        return static_cast<float>(count) / static_cast<float>(visible.size());
    };
    profile.peak = visible[visible.size() * 19 / 20].alpha;
    profile.opaqueShare = 1 - share(partial.size());
    profile.fades = 10 * static_cast<size_t>(from(profile.peak / 4) - samples.begin()) >= samples.size();
    for (const AlphaSample& sample : visible) profile.brightness += share(sample.brightness);
    if (partial.empty()) return profile;

    constexpr float kPlateauWidth = 0.12F;
    constexpr float kSmoothEnough = 0.07F;
    profile.plateau = partial[partial.size() / 2].alpha;
    profile.plateauShare = share(from(std::min((1 + kPlateauWidth) * profile.plateau, kOpaqueAlpha)) -
                                 from(std::max((1 - kPlateauWidth) * profile.plateau, kVisibleAlpha)));
    profile.rampShare = share(partial.size()) - profile.plateauShare;
    float roughness = 0;
    for (const AlphaSample& sample : partial) roughness += sample.roughness;
    profile.isSmooth = roughness < kSmoothEnough * static_cast<float>(partial.size());
    return profile;
}

/// What is known of an island besides its alpha.
struct Clues {
    bool isCalledGlass;
    bool glows;
    bool isFlat;
};

Verdict judgeBlended(const AlphaProfile& alpha, const Clues& clues) {
    constexpr size_t kFewestSamples = 6;
    const Verdict glass = alpha.opaqueShare > 0.05F ? kFramedGlass : kGlass;
    if (clues.isCalledGlass && alpha.opaqueShare < 0.7F) return glass;
    if (alpha.visible < kFewestSamples) return kCutOut;

    const bool isFaint = alpha.peak < kOpaqueAlpha;
    // What is too faint to leave a shape when cut is mist or grime, however rough.
    if (alpha.fades && (alpha.isSmooth || alpha.peak < 0.5F) && alpha.rampShare > 0.25F) {
        const bool isDark = alpha.brightness < 0.3F && !clues.glows;
        const bool isLight = clues.glows || alpha.brightness > 0.85F;
        if (isDark && (isFaint || clues.isFlat)) return kShadow;
        if (isFaint || (isLight && alpha.rampShare > 0.5F)) return kShaft;
    }
    if (!alpha.fades && isFaint) return clues.glows && alpha.peak < 0.5F ? kShaft : kGlass;
    // A leaf whose alpha stops short of 1 is still a leaf.
    const bool isShape = isFaint && alpha.plateau > 0.5F;
    return alpha.plateauShare > 0.3F && alpha.isSmooth && !isShape ? glass : kCutOut;
}

bool isFlat(const Mesh& mesh, std::span<const uint32_t> triangles) {
    glm::dvec3 sum(0);
    double area = 0;
    for (const uint32_t t : triangles) {
        const glm::dvec3 normal = areaVector(cornersIn(mesh, mesh.triangles[t]));
        sum += normal;
        area += glm::length(normal);
    }
    return glm::length(sum) > 0.95 * area;
}

std::vector<AlphaSample> sampleAlpha(const Mesh& mesh, const Material& material,
                                     std::span<const uint32_t> triangles, double count,
                                     OpacityImages& images) {
    const auto areaOf = [&](uint32_t t) {
        return glm::length(areaVector(cornersIn(mesh, mesh.triangles[t]))) + 1e-30;
    };
    double area = 0;
    for (const uint32_t t : triangles) area += areaOf(t);
    std::vector<AlphaSample> samples;
    Random random(1);
    double due = 0.5;
    for (const uint32_t t : triangles) {
        due += count * areaOf(t) / area;
        if (due < 1) continue;
        const TriangleOpacity opacity(mesh, material, mesh.triangles[t], images);
        for (; due >= 1; --due) {
            const glm::vec2 point = pointInTriangle(random);
            const float alpha = opacity.at(point);
            float roughness = 0;
            for (int k = 0; k < 2; ++k) {
                glm::vec2 step(0);
                step[k] = 1 / std::max(glm::length(opacity.texelEdges()[k]), 1.0F);
                roughness = std::max(
                    roughness, std::abs(opacity.at(point + step) + opacity.at(point - step) - 2 * alpha));
            }
            samples.push_back({alpha, opacity.brightnessAt(point), roughness});
        }
    }
    return samples;
}

bool alphaVaries(const Mesh& mesh, const Material& material, OpacityImages& images) {
    const auto hasHoles = [&](const TextureMap& map, bool isOpacityMap) {
        return map.image != kNoImage && map.uvSet < mesh.uvSets.size() &&
               !images.get(map.image, isOpacityMap).levels.empty();
    };
    return hasHoles(material.colorMap, false) || hasHoles(ownOpacityMap(material), true) ||
           std::ranges::any_of(mesh.colors, [](const glm::vec4& color) { return color.a < 1; });
}

/// A verdict for each triangle.
std::vector<uint8_t> judge(const Scene& scene, const Instance& instance, OpacityImages& images) {
    const Mesh& mesh = scene.meshes[instance.mesh];
    const Material& material = scene.materials[mesh.material];
    const auto all = [&](Verdict verdict) { return std::vector<uint8_t>(mesh.triangles.size(), verdict); };
    const bool varies = material.alphaMode != AlphaMode::Opaque && alphaVaries(mesh, material, images);
    if (material.transmission >= 0.5F)
        return all(varies && material.alphaMode == AlphaMode::Mask ? kCutGlass : kGlass);
    if (material.alphaMode == AlphaMode::Opaque) return {};

    Clues clues{
        .isCalledGlass = isNamedLike(scene, instance, {"glass", "window", "windshield", "windscreen"}),
        .glows = material.emissionMap.image == kNoImage && glm::length(material.emission) > 0.3F};
    clues.glows = clues.glows || (material.emissionMap.image != kNoImage &&
                                  material.emissionMap.image == material.colorMap.image);
    const bool isMask = material.alphaMode == AlphaMode::Mask;
    if (!varies && material.color.a < (isMask ? material.alphaCutoff : 0.01F))
        return all(clues.isCalledGlass ? kGlass : kInvisible);
    if (!varies && (isMask || material.color.a >= kOpaqueAlpha)) return {};
    if (isMask) return all(kCutOut);

    std::vector<uint8_t> verdicts = all(kWhole);
    const Buckets<uint32_t> islands = islandsOf(mesh, false);
    const double samples =
        varies ? std::clamp(200'000 / static_cast<double>(islands.size()), 64.0, 2048.0) : 8;
    const bool isCalledShadow = isNamedLike(scene, instance, {"shadow"});
    for (size_t i = 0; i < islands.size(); ++i) {
        clues.isFlat = isFlat(mesh, islands[i]);
        Verdict verdict =
            judgeBlended(profileOf(sampleAlpha(mesh, material, islands[i], samples, images)), clues);
        if (!varies && verdict == kCutOut) verdict = kGlass;
        if (isCalledShadow && clues.isFlat && islands.size() <= 2) verdict = kShadow;
        for (const uint32_t t : islands[i]) verdicts[t] = verdict;
    }
    return verdicts;
}

bool showsSolid(const Scene& scene) {
    return std::ranges::any_of(scene.instances, [&](const Instance& instance) {
        const Mesh& mesh = scene.meshes[instance.mesh];
        return !scene.isHidden(instance.part) && mesh.solidity != Solidity::Glass && !mesh.triangles.empty();
    });
}

/// Each framed pane becomes two meshes, of which one keeps the frame and the other the pane.
void trimFrames(Scene& scene, std::span<const uint32_t> instances, std::map<uint32_t, Trim>& trims) {
    std::map<uint32_t, uint32_t> panes;
    for (const uint32_t index : instances) {
        Instance instance = scene.instances[index];
        const auto [pane, isNew] = panes.try_emplace(instance.mesh, scene.meshes.size());
        if (isNew) {
            scene.meshes.push_back(scene.meshes[instance.mesh]);
            scene.meshes.back().solidity = Solidity::Glass;
            trims[instance.mesh] = {kOpaqueAlpha};
            trims[pane->second] = {.cutoff = kOpaqueAlpha, .keepsClearSide = true};
        }
        instance.mesh = pane->second;
        scene.instances.push_back(instance);
    }
}

void carryOut(Scene& scene, const Labels& verdicts, bool guesses, OpacityImages& images, const Report& note) {
    std::map<uint8_t, std::vector<uint32_t>> instances = separate(scene, verdicts);
    if (guesses) {
        leaveOut(scene, instances[kShadow], "baked shadow", note);
        leaveOut(scene, instances[kShaft], "light shaft", note);
        leaveOut(scene, instances[kInvisible], "invisible surface", note);
    }
    for (const Verdict verdict : {kGlass, kCutGlass}) setSolidity(scene, instances[verdict], Solidity::Glass);

    std::map<uint32_t, Trim> trims;
    for (const Verdict verdict : {kCutOut, kCutGlass}) {
        for (const uint32_t instance : instances[verdict]) {
            const Material& material = materialOf(scene, instance);
            trims[scene.instances[instance].mesh] = {
                material.alphaMode == AlphaMode::Mask ? material.alphaCutoff : 0.5F};
        }
    }
    trimFrames(scene, instances[kFramedGlass], trims);
    trimCutOuts(scene, trims, images, note);
}

}  // namespace

void resolveTransparency(Scene& scene, bool guesses, const Report& note) {
    OpacityImages images(scene, note);
    std::map<uint32_t, std::vector<uint8_t>> ofMeshes;
    Labels verdicts;
    for (uint32_t i = 0; i < scene.instances.size(); ++i) {
        const auto [known, isNew] = ofMeshes.try_emplace(scene.instances[i].mesh);
        if (isNew) known->second = judge(scene, scene.instances[i], images);
        if (!known->second.empty()) verdicts[i] = known->second;
    }
    if (verdicts.empty()) return;

    // A lone wine glass hides nothing, and some exporters call every material clear.
    const std::vector<Instance> instances = scene.instances;
    const size_t parts = scene.parts.size();
    std::vector<std::string> notes;
    carryOut(scene, verdicts, guesses, images, [&](std::string_view text) { notes.emplace_back(text); });
    if (!showsSolid(scene)) {
        scene.instances = instances;
        scene.parts.resize(parts);
        notes = {"all of it is transparent, so it is drawn as if it were not"};
        if (!showsSolid(scene)) notes.clear();
    }
    std::ranges::for_each(notes, note);
}

}  // namespace tamiss::solids
