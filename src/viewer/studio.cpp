#include "viewer/studio.hpp"

#include "base/files.hpp"
#include "settings/catalog.hpp"
#include "settings/settings_file.hpp"
#include "viewer/navigation.hpp"

namespace tamiss {
namespace {

constexpr double kTurnDegreesPerSecond = 24;

Setup setupOf(const Request& request) {
    Setup setup{.model = request.model, .style = request.style, .settings = request.settings};
    applyStyle(setup.styled, request.style);
    return setup;
}

void showLoaded(Studio& studio, ModelLoader& loader) {
    LoadedModel loaded = loader.take();
    studio.stage.setSurface(std::move(loaded.surface));
    studio.easel.invalidate();
    if (studio.shown && studio.shown->model == loader.order().model) loaded.warnings.clear();
    // Not when undo brings a model back together with its view.
    const bool isNew = studio.shown && studio.shown->model != loader.order().model;
    if (isNew && studio.history.current().model != loader.order().model) reframe(studio.settings);
    for (const std::string& warning : loaded.warnings) studio.notices.inform("warning: " + warning);
    studio.shown = loader.order();
}

void finishLoad(Studio& studio, ModelLoader& loader) {
    if (loader.cancelled()) return;
    if (!studio.shown) return showLoaded(studio, loader);
    bool loaded = false;
    studio.notices.attempt([&] {
        showLoaded(studio, loader);
        loaded = true;
    });
    if (!loaded) abandonLoad(studio);
}

/// These say nothing about another model.
void forgetModel(Settings& settings) {
    const Settings defaults;
    settings.cameraUp = defaults.cameraUp;
    settings.surfaceMapping = defaults.surfaceMapping;
    settings.animationClip = defaults.animationClip;
}

}  // namespace

Studio::Studio(gl::Driver& driver, const Request& request)
    : setup(setupOf(request)), history(setup), stage(driver) {
    exports.transparent = request.canvas.transparent;
}

void openModel(Studio& studio, const std::string& model) {
    studio.setup.model = model;
    forgetModel(studio.settings);
    // The file may have changed, so it is read even if it is the one that is shown.
    if (studio.loader) return studio.loader->cancel();
    studio.loader.emplace(LoadOrder{model, studio.settings});
}

void chooseStyle(Studio& studio, const std::string& style) {
    Setup next{.model = studio.setup.model, .style = style, .settings = studio.settings};
    removeStyle(next.settings, studio.setup.styled);
    applyStyle(next.styled, style);
    applyStyle(next.settings, style);
    studio.setup = next;
}

void openFile(Studio& studio, const std::filesystem::path& path) {
    const std::string absolute = std::filesystem::absolute(path).string();
    lowerCaseExtension(path) == ".toml" ? chooseStyle(studio, absolute) : openModel(studio, absolute);
}

void keepModelCurrent(Studio& studio) {
    const auto wanted = [&] { return LoadOrder{studio.setup.model, studio.settings}; };
    if (studio.loader) {
        ModelLoader& loader = *studio.loader;
        if (!loader.order().givesSameSurface(wanted())) loader.cancel();
        if (!loader.finished()) return;
        finishLoad(studio, loader);
        studio.loader.reset();
    }
    if (!studio.shown || !studio.shown->givesSameSurface(wanted())) studio.loader.emplace(wanted());
}

void abandonLoad(Studio& studio) {
    if (!studio.shown) return;
    if (studio.loader) studio.loader->cancel();
    const Settings& shown = studio.shown->settings;
    studio.setup.model = studio.shown->model;
    for (const Setting& setting : allSettings()) {
        Settings probe = shown;
        setting.set(probe, setting.get(studio.settings));
        if (!sameSurface(probe, shown)) setting.set(studio.settings, setting.get(shown));
    }
}

void advancePlayback(Studio& studio, double seconds) {
    turn(studio.settings, {kTurnDegreesPerSecond * seconds, 0});
}

}  // namespace tamiss
