#include "app/models.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/embedded.hpp"
#include "base/names.hpp"
#include "import/import.hpp"
#include "scene/shapes.hpp"
#include "scene/solids/solids.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

Scene loadKnight(const Settings& /*settings*/) {
    return importScene("knight.ply", findEmbedded("assets/models/knight.ply").value(),
                       [](std::string_view) {});
}

constexpr std::string_view kBuiltInFormat = "built-in";

struct BuiltIn {
    std::string_view name;
    Scene (*make)(const Settings&);
};

constexpr std::array<BuiltIn, 6> kBuiltIns{{
    {"knight", loadKnight},
    {"knot", [](const Settings& settings) { return sceneOf(makeKnot(settings.knotTriangles)); }},
    {"sphere", [](const Settings&) { return sceneOf(makeSphere()); }},
    {"torus", [](const Settings&) { return sceneOf(makeTorus()); }},
    {"cylinder", [](const Settings&) { return sceneOf(makeCylinder()); }},
    {"cube", [](const Settings&) { return sceneOf(makeCube()); }},
}};

SolidsOptions solidsOptionsOf(const Settings& settings) {
    const bool guesses = settings.surfaceSolids == SolidsMode::Auto;
    return {.transparency = settings.surfaceSolids != SolidsMode::All,
            .guesses = guesses,
            .guessesUp = guesses && settings.cameraUp == UpAxis::Auto};
}

/// Whoever has named the parts to draw needs no word of others that a guess left out.
Report withoutHints(const Settings& settings, const Report& warn) {
    if (settings.surfaceOnly.empty()) return warn;
    return [warn](std::string_view text) {
        if (text.find("; --only ") == std::string_view::npos) warn(text);
    };
}

}  // namespace

std::vector<std::string_view> builtInModels() {
    std::vector<std::string_view> names;
    names.reserve(kBuiltIns.size());
    for (const BuiltIn& builtIn : kBuiltIns) names.push_back(builtIn.name);
    return names;
}

bool isBuiltInModel(std::string_view model) {
    return std::ranges::count(kBuiltIns, model, &BuiltIn::name) > 0;
}

Scene readScene(const std::string& model, const Settings& settings, const Report& warn, const Report& uses) {
    for (const BuiltIn& builtIn : kBuiltIns) {
        if (builtIn.name != model) continue;
        Scene scene = builtIn.make(settings);
        scene.format = kBuiltInFormat;
        scene.parts = {{model}};
        scene.instances[0].part = 0;
        return scene;
    }
    std::error_code ignored;
    if (model.find_first_of("./\\") == std::string::npos && !std::filesystem::exists(model, ignored)) {
        throw Error("{}: no such file; the built-in models are {}", model, fmt::join(builtInModels(), ", "));
    }
    return importScene(model, withoutHints(settings, warn), uses);
}

void dropAbsentClip(Settings& settings, const Scene& scene, const std::string& model, const Report& warn) {
    std::string& clip = settings.animationClip;
    if (clip.empty() || (scene.animation && findNamed(scene.animation->clips, clip))) return;
    warn(fmt::format("{}: there is no clip \"{}\", so it is drawn in its own pose", model, clip));
    clip.clear();
}

Selection selectionOf(const Settings& settings) {
    Selection selection{splitPatterns(settings.surfaceHide), splitPatterns(settings.surfaceOnly)};
    for (const PartRule& rule : settings.partRules) {
        if (rule.hide) selection.rules.emplace_back(rule.match, *rule.hide);
    }
    return selection;
}

void reportUnmatchedRules(const Roster& roster, const PartRules& rules, const Report& warn) {
    for (const PartRule& rule : rules) {
        if (const std::optional<std::string> cause = whyUnmatched(roster, rule.match))
            warn(fmt::format("{}: {}", rule.origin.empty() ? "a part rule" : rule.origin, *cause));
    }
}

Scene drawnScene(Scene scene, const std::string& model, const Settings& settings, const Report& warn) {
    const Selection selection = selectionOf(settings);
    revealParts(scene, selection);
    const Report note = [&](std::string_view text) { warn(fmt::format("{}: {}", model, text)); };
    if (scene.format != kBuiltInFormat)
        findSolids(scene, solidsOptionsOf(settings), withoutHints(settings, note));
    try {
        selectParts(scene, selection);
    } catch (const UsageError& error) {
        throw UsageError("{}: {}", model, error.what());
    }
    return scene;
}

SurfaceOptions surfaceOptionsOf(const Settings& settings, const Scene& scene) {
    glm::vec3 up = scene.up;
    if (settings.cameraUp != UpAxis::Auto) {
        const int signedAxis = static_cast<int>(settings.cameraUp) - static_cast<int>(UpAxis::PlusX);
        up = glm::vec3(0);
        up[signedAxis / 2] = signedAxis % 2 == 0 ? 1 : -1;
    }
    return {up,
            settings.surfaceMapping == Mapping::Uv,
            settings.surfaceFeatureSize,
            settings.surfaceCreaseAngle,
            needsCavities(settings),
            needsMaterials(settings),
            needsIndication(settings),
            settings.animationClip};
}

Surface loadSurface(const std::string& model, const Settings& settings, const Reports& reports) {
    reports.progress("reading the model");
    return surfaceOf(readScene(model, settings, reports.warn), model, settings, reports);
}

Surface surfaceOf(Scene read, const std::string& model, const Settings& settings, const Reports& reports) {
    const Scene scene = drawnScene(std::move(read), model, settings, reports.warn);
    reportUnmatchedRules(rosterOf(scene), settings.partRules, reports.warn);
    const Report warn = [&](std::string_view text) { reports.warn(fmt::format("{}: {}", model, text)); };
    try {
        return prepareSurface(scene, surfaceOptionsOf(settings, scene),
                              {warn, reports.progress, reports.outlined});
    } catch (const UsageError& error) {
        throw UsageError("{}: {}", model, error.what());
    } catch (const Error& error) {
        throw Error("{}: {}", model, error.what());
    }
}

}  // namespace tamiss
