#include "app/models.hpp"

#include <fmt/format.h>

#include <array>

#include "base/embedded.hpp"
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

}  // namespace

std::vector<std::string_view> builtInModels() {
    std::vector<std::string_view> names;
    names.reserve(kBuiltIns.size());
    for (const BuiltIn& builtIn : kBuiltIns) names.push_back(builtIn.name);
    return names;
}

Scene loadScene(const std::string& model, const Settings& settings, const Report& warn) {
    for (const BuiltIn& builtIn : kBuiltIns) {
        if (builtIn.name == model) return builtIn.make(settings);
    }
    std::error_code ignored;
    if (model.find_first_of("./\\") == std::string::npos && !std::filesystem::exists(model, ignored)) {
        throw Error("{}: no such file; the built-in models are {}", model, fmt::join(builtInModels(), ", "));
    }
    Scene scene = importScene(model, warn);
    findSolids(scene, solidsOptionsOf(settings),
               [&](std::string_view note) { warn(fmt::format("{}: {}", model, note)); });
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
    const Scene scene = loadScene(model, settings, reports.warn);
    const Report warn = [&](std::string_view text) { reports.warn(fmt::format("{}: {}", model, text)); };
    try {
        return prepareSurface(scene, surfaceOptionsOf(settings, scene), {warn, reports.progress});
    } catch (const UsageError& error) {
        throw UsageError("{}: {}", model, error.what());
    } catch (const Error& error) {
        throw Error("{}: {}", model, error.what());
    }
}

}  // namespace tamiss
