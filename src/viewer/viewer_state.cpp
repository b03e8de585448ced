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

Setup documentOf(const Request& request) {
    Document document{.model = request.model, .style = request.style, .settings = request.settings};
    applyStyle(document.styled, request.style);
    return document;
}

void showLoaded(ViewerState& state, ModelLoader& loader) {
    const LoadOrder& order = loader.order();
    LoadedModel loaded = loader.take();
    const float clipBefore = state.stage.clipSeconds();
    state.stage.setSurface(std::move(loaded.surface));
    state.panes.invalidate();

    const float clip = state.stage.clipSeconds();
    if (clip != clipBefore) {
        state.exports.seconds = clip > 0 ? clip : ExportChoices().seconds;
        state.exports.turntable = clip > 0 ? 0 : ExportChoices().turntable;
    }
    if (!state.shown || state.shown->model != order.model) {
        for (const std::string& warning : loaded.warnings) state.notices.inform("warning: " + warning);
    }
    if (std::exchange(state.mustReframe, false)) {
        reframe(state.settings);
        state.settings.animationTime = 0;
    }
    state.shown = order;
}

void finishLoad(ViewerState& state, ModelLoader& loader) {
    if (loader.cancelled()) return;
    state.mustRead = false;
    // Nothing is committed until a model is shown, so history still holds the first.
    const Document& first = state.history.current();
    if (!state.shown && loader.order().model == first.model) return showLoaded(state, loader);
    bool loaded = false;
    state.notices.attempt([&] {
        showLoaded(state, loader);
        loaded = true;
    });
    if (loaded) return;
    if (!state.shown) state.document = first;
    abandonLoad(state);
}

/// These say nothing about another model.
void forgetModel(Settings& settings) {
    const Settings defaults;
    settings.cameraUp = defaults.cameraUp;
    settings.surfaceMapping = defaults.surfaceMapping;
    settings.animationClip = defaults.animationClip;
}

}  // namespace

ViewerState::ViewerState(gl::Driver& driver, const Request& request)
    : document(documentOf(request)), history(document), stage(driver) {
    exports.folder = resolvedPath(".").string();
    exports.transparent = request.canvas.transparent;
}

void openModel(ViewerState& state, const std::string& model) {
    state.mustRead = true;
    state.mustReframe = !state.shown || state.shown->model != model;
    state.document.model = model;
    forgetModel(state.settings);
    if (state.loader) return state.loader->cancel();
    state.loader.emplace(LoadOrder{model, state.settings});
}

void chooseStyle(ViewerState& state, const std::string& style) {
    Document next{.model = state.document.model, .style = style, .settings = state.settings};
    removeStyle(next.settings, state.document.styled);
    applyStyle(next.styled, style);
    applyStyle(next.settings, style);
    state.document = next;
}

void openFile(ViewerState& state, const std::filesystem::path& path) {
    state.notices.clear();
    const std::string absolute = std::filesystem::absolute(path).string();
    if (!isSettingsFile(path)) return openModel(state, absolute);
    const Orbit before = orbitOf(state.settings);
    chooseStyle(state, absolute);
    const Orbit after = orbitOf(state.settings);
    // A view from the file is meant for the model that is on its way.
    if (after.zoom != before.zoom || after.pan != before.pan) state.mustReframe = false;
}

void keepModelCurrent(ViewerState& state) {
    const std::string& model = state.document.model;
    if (state.loader) {
        ModelLoader& loader = *state.loader;
        if (!loader.order().givesSameSurface(model, state.settings)) loader.cancel();
        if (!loader.finished()) return;
        finishLoad(state, loader);
        state.loader.reset();
    }
    if (state.mustRead || !state.shown || !state.shown->givesSameSurface(model, state.settings))
        state.loader.emplace(LoadOrder{model, state.settings});
}

void abandonLoad(ViewerState& state) {
    state.mustRead = state.mustReframe = false;
    if (!state.shown) return;
    if (state.loader) state.loader->cancel();
    if (state.shown->givesSameSurface(state.document.model, state.settings)) return;
    const Settings& shown = state.shown->settings;
    state.document.model = state.shown->model;
    for (const Setting& setting : allSettings()) {
        Settings probe = shown;
        setting.set(probe, setting.get(state.settings));
        if (!sameSurface(probe, shown)) setting.set(state.settings, setting.get(shown));
    }
}

void chooseClip(ViewerState& state, std::optional<size_t> index) {
    state.settings.animationTime = 0;
    state.settings.animationClip.clear();
    if (!index) return;
    // A name reads better in a saved file, if it cannot be taken for another clip or for a number.
    const std::vector<ClipSummary>& clips = state.stage.clips();
    const std::string& name = clips[*index].name;
    const auto isAlike = [&](const ClipSummary& clip) { return lowerCase(clip.name) == lowerCase(name); };
    const bool isClear = std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
                         name == printableUtf8(trim(name)) && std::ranges::count_if(clips, isAlike) == 1;
    state.settings.animationClip = isClear ? name : std::to_string(*index + 1);
}

void togglePlayback(ViewerState& state) {
    state.playing = !state.playing;
    if (state.playing && !state.loader && !state.stage.clips().empty() && !state.stage.clipIndex())
        chooseClip(state, 0);
}

void advancePlayback(ViewerState& state, double seconds) {
    if (state.loader) return;
    const float clip = state.stage.clipSeconds();
    if (clip == 0) return turn(state.settings, {kTurnDegreesPerSecond * seconds, 0});
    state.settings.animationTime =
        clampedTo("animation.time", std::fmod(state.settings.animationTime + seconds, clip));
}

}  // namespace tamiss
