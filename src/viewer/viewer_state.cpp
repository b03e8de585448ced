#include "viewer/viewer_state.hpp"

#include <algorithm>
#include <cmath>

#include "base/files.hpp"
#include "base/text.hpp"
#include "base/utf8.hpp"
#include "settings/catalog.hpp"
#include "settings/settings_file.hpp"
#include "viewer/input/navigation.hpp"

namespace tamiss {
namespace {

constexpr double kTurnDegreesPerSecond = 24;

Setup setupOf(const Request& request) {
    Setup setup{.model = request.model, .style = request.style, .settings = request.settings};
    applyStyle(setup.styled, request.style);
    return setup;
}

void showLoaded(Studio& studio, ModelLoader& loader) {
    const LoadOrder& order = loader.order();
    LoadedModel loaded = loader.take();
    const float clipBefore = studio.stage.clipSeconds();
    studio.stage.setSurface(std::move(loaded.surface));
    studio.easel.invalidate();

    const float clip = studio.stage.clipSeconds();
    if (clip != clipBefore) {
        studio.exports.seconds = clip > 0 ? clip : ExportChoices().seconds;
        studio.exports.turntable = clip > 0 ? 0 : ExportChoices().turntable;
    }
    if (!studio.shown || studio.shown->model != order.model) {
        for (const std::string& warning : loaded.warnings) studio.notices.inform("warning: " + warning);
    }
    if (std::exchange(studio.mustReframe, false)) {
        reframe(studio.settings);
        studio.settings.animationTime = 0;
    }
    studio.shown = order;
}

void finishLoad(Studio& studio, ModelLoader& loader) {
    if (loader.cancelled()) return;
    studio.mustRead = false;
    // Nothing is committed until a model is shown, so history still holds the first.
    const Setup& first = studio.history.current();
    if (!studio.shown && loader.order().model == first.model) return showLoaded(studio, loader);
    bool loaded = false;
    studio.notices.attempt([&] {
        showLoaded(studio, loader);
        loaded = true;
    });
    if (loaded) return;
    if (!studio.shown) studio.setup = first;
    abandonLoad(studio);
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
    exports.folder = resolvedPath(".").string();
    exports.transparent = request.canvas.transparent;
}

void openModel(Studio& studio, const std::string& model) {
    studio.mustRead = true;
    studio.mustReframe = !studio.shown || studio.shown->model != model;
    studio.setup.model = model;
    forgetModel(studio.settings);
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
    studio.notices.clear();
    const std::string absolute = std::filesystem::absolute(path).string();
    if (!isSettingsFile(path)) return openModel(studio, absolute);
    const Orbit before = orbitOf(studio.settings);
    chooseStyle(studio, absolute);
    const Orbit after = orbitOf(studio.settings);
    // A view from the file is meant for the model that is on its way.
    if (after.zoom != before.zoom || after.pan != before.pan) studio.mustReframe = false;
}

void keepModelCurrent(Studio& studio) {
    const std::string& model = studio.setup.model;
    if (studio.loader) {
        ModelLoader& loader = *studio.loader;
        if (!loader.order().givesSameSurface(model, studio.settings)) loader.cancel();
        if (!loader.finished()) return;
        finishLoad(studio, loader);
        studio.loader.reset();
    }
    if (studio.mustRead || !studio.shown || !studio.shown->givesSameSurface(model, studio.settings))
        studio.loader.emplace(LoadOrder{model, studio.settings});
}

void abandonLoad(Studio& studio) {
    studio.mustRead = studio.mustReframe = false;
    if (!studio.shown) return;
    if (studio.loader) studio.loader->cancel();
    if (studio.shown->givesSameSurface(studio.setup.model, studio.settings)) return;
    const Settings& shown = studio.shown->settings;
    studio.setup.model = studio.shown->model;
    for (const Setting& setting : allSettings()) {
        Settings probe = shown;
        setting.set(probe, setting.get(studio.settings));
        if (!sameSurface(probe, shown)) setting.set(studio.settings, setting.get(shown));
    }
}

void chooseClip(Studio& studio, std::optional<size_t> index) {
    studio.settings.animationTime = 0;
    studio.settings.animationClip.clear();
    if (!index) return;
    // A name reads better in a saved file, if it cannot be taken for another clip or for a number.
    const std::vector<ClipSummary>& clips = studio.stage.clips();
    const std::string& name = clips[*index].name;
    const auto isAlike = [&](const ClipSummary& clip) { return lowerCase(clip.name) == lowerCase(name); };
    const bool isClear = std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
                         name == printableUtf8(trim(name)) && std::ranges::count_if(clips, isAlike) == 1;
    studio.settings.animationClip = isClear ? name : std::to_string(*index + 1);
}

void togglePlayback(Studio& studio) {
    studio.playing = !studio.playing;
    if (studio.playing && !studio.loader && !studio.stage.clips().empty() && !studio.stage.clipIndex())
        chooseClip(studio, 0);
}

void advancePlayback(Studio& studio, double seconds) {
    if (studio.loader) return;
    const float clip = studio.stage.clipSeconds();
    if (clip == 0) return turn(studio.settings, {kTurnDegreesPerSecond * seconds, 0});
    studio.settings.animationTime =
        clampedTo("animation.time", std::fmod(studio.settings.animationTime + seconds, clip));
}

}  // namespace tamiss
