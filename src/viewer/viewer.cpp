#include "viewer/viewer.hpp"

#include <glm/common.hpp>

#include <algorithm>

#include "settings/conditions.hpp"
#include "viewer/input/commands.hpp"
#include "viewer/input/walk_keys.hpp"
#include "viewer/panels/drawing_area.hpp"
#include "viewer/panels/overlays.hpp"
#include "viewer/panels/side_panel.hpp"
#include "viewer/panels/widgets.hpp"
#include "viewer/state/playback.hpp"

namespace tamiss {
namespace {

/// ImGui measures a new window in one frame, shows it in the next, and may need a third to fit its contents.
constexpr int kFramesToSettle = 3;
constexpr double kLoadingTick = 0.1;
constexpr double kLongestPlaybackStep = 0.5;
constexpr double kFirstStep = 0.02;

}  // namespace

Viewer::Viewer(const Request& request)
    : state_(window_.driver(), documentOf(request)),
      pixelScale_(request.canvas.scale),
      framesOwed_(kFramesToSettle) {
    state_.exporter.choices.transparent = request.canvas.transparent;
    keepModelCurrent(state_);
    rescale();
    window_.show(request.sizeGiven ? request.canvas.size * canvasScale() + glm::ivec2(panelWidth(), 0)
                                   : usualSize());
}

Viewer::Viewer(const ViewerWork& work, int pixelScale)
    : state_(window_.driver(), work.document), pixelScale_(pixelScale), framesOwed_(kFramesToSettle) {
    state_.history = work.history;
    state_.exporter.choices = work.exports;
    state_.ui.showsPanel = work.showsPanel;
    keepModelCurrent(state_);
    rescale();
    window_.show(work.windowSize.x > 0 ? work.windowSize : usualSize());
}

void Viewer::step() {
    state_.exporter.continueRecording();
    const glm::ivec2 size = window_.size();
    const bool minimised = std::min(size.x, size.y) < 1;
    if (minimised) return window_.waitForEvents(state_.exporter.recording() ? 0 : INFINITY);
    drawFrame(size);
    waitUntilNeeded();
}

glm::ivec2 Viewer::usualSize() const {
    constexpr float kMostOfScreen = 0.9F;
    return glm::min(glm::vec2(1440, 900) * uiScale_, kMostOfScreen * glm::vec2(window_.screenSize()));
}

int Viewer::panelWidth() const {
    return static_cast<int>(kPanelWidth * uiScale_);
}

/// The canvas follows the display's scale, so that strokes are as large on a dense display as on any other.
int Viewer::canvasScale() const {
    constexpr float kRoundsUpWithin = 0.25F;  // A display scale of 1.75 gives 2, and 1.5 gives 1.
    return pixelScale_ > 1 ? pixelScale_ : std::max(static_cast<int>(uiScale_ + kRoundsUpWithin), 1);
}

void Viewer::rescale() {
    uiScale_ = state_.document.settings.windowScale.value_or(window_.displayScale());
}

void Viewer::drawFrame(glm::ivec2 size) {
    if (!window_.events.empty()) framesOwed_ = kFramesToSettle;
    const Input& input = gui_.beginFrame(uiScale_);
    allowTooltips(input.rests);
    act(input);

    const int left = state_.ui.showsPanel ? std::min(panelWidth(), size.x / 2) : 0;
    const Rect area{{left, 0}, {size.x - left, size.y}};
    state_.viewport.canvas = {glm::max(area.size / canvasScale(), 1), canvasScale()};
    if (left > 0) showPanel(state_, {left, size.y});
    showDrawing(state_.document.settings, state_.viewport, input, area);
    showOverlays(area);
    if (!ImGui::IsAnyItemActive() || state_.ui.browser.asking()) finishGesture(input);

    gui_.endFrame(glm::vec3(toPixel(state_.document.settings.paperColor)) / 255.0F);
    state_.notices.attempt([&] { window_.driver().check(); });
    updateTitle();
    if (!state_.ui.toClipboard.empty()) window_.setClipboard(std::exchange(state_.ui.toClipboard, {}));
}

void Viewer::showOverlays(const Rect& area) {
    const Settings& settings = state_.document.settings;
    Viewport& viewport = state_.viewport;
    UiState& ui = state_.ui;
    const int captions =
        layOutPanes(settings, viewport.canvas.size)[0].caption.size.y * viewport.canvas.scale;
    const Rect aboveCaptions{area.corner, area.size - glm::ivec2(0, captions)};
    showNotices(state_.notices, viewport.panes.failure(), state_.model.loader(), aboveCaptions);
    if (ui.showsTamSheet) ui.showsTamSheet = showTamSheet(viewport.tamPreview, settings, area);
    if (ui.showsKeys) ui.showsKeys = showKeys();
    showRecording(state_.exporter, viewport.stage.texture());
    state_.notices.attempt([&] { ui.browser.show(); });
}

void Viewer::act(const Input& input) {
    // Whatever came before a key or a click is a step of its own.
    if (!striding_ && (input.shortcut || input.clicked || !input.dropped.empty())) commit();
    if (input.shortcut && !(state_.viewport.walk.isOn() && pressesWalkKey(input)))
        CommandRunner(state_).runShortcut(*input.shortcut);
    if (!input.dropped.empty() && !state_.exporter.recording())
        state_.notices.attempt([&] { openFile(state_, input.dropped); });
    const double before = std::exchange(lastFrame_, now());
    if (state_.ui.playing && wasPlaying_ && !state_.model.loading() && !ImGui::IsAnyItemActive())
        state_.ui.playing =
            state_.notices.attempt([&] { play(std::min(lastFrame_ - before, kLongestPlaybackStep)); });
    wasPlaying_ = state_.ui.playing;
    walk(input, lastFrame_ - before);
}

void Viewer::walk(const Input& input, double seconds) {
    Settings& settings = state_.document.settings;
    Viewport& viewport = state_.viewport;
    if (!hasFreeCamera(settings)) viewport.walk.abandon();
    const Stride stride = strideOf(input);
    const bool isBusy = state_.exporter.recording() || state_.ui.browser.asking();
    const bool wasStriding =
        std::exchange(striding_, viewport.walk.isOn() && !isBusy && stride.way != glm::dvec3(0));
    if (!striding_) return;
    // The time before the key went down is no part of the step.
    seconds = wasStriding ? std::min(seconds, kLongestPlaybackStep) : kFirstStep;
    if (!state_.notices.attempt(
            [&] { viewport.walk.step(viewport.navigator(settings), viewport.stage, stride, seconds); }))
        viewport.walk.abandon();
}

void Viewer::play(double seconds) {
    Viewport& viewport = state_.viewport;
    frameForPlayback(state_.document.settings, viewport.stage, viewport.canvas);
    advancePlayback(state_.document.settings, viewport.stage, state_.ui.secondsPlayed, seconds);
}

/// A model that may yet fail to load is no state to go back to.
void Viewer::commit() {
    if (!state_.model.loading()) state_.history.commit(state_.document);
}

/// Does what would be wasteful or jarring in the middle of a drag.
void Viewer::finishGesture(const Input& input) {
    const bool wasLoading = state_.model.loading();
    if (!state_.exporter.recording()) keepModelCurrent(state_);
    if (wasLoading && !state_.model.loading()) framesOwed_ = kFramesToSettle;
    rescale();
    if (input.rests && !state_.ui.playing && !striding_) commit();
}

void Viewer::updateTitle() {
    const std::optional<LoadOrder>& shown = state_.model.shown();
    if (!shown || shown->model == titledModel_) return;
    titledModel_ = shown->model;
    window_.setTitle(std::filesystem::path(titledModel_).filename().string() + " - tamiss");
}

void Viewer::waitUntilNeeded() {
    if (state_.ui.playing || striding_ || state_.exporter.recording() || state_.viewport.panes.unsettled())
        framesOwed_ = kFramesToSettle;
    if (--framesOwed_ > 0 || !window_.events.empty()) return window_.waitForEvents(0);
    if (state_.model.loading()) return window_.waitForEvents(kLoadingTick);
    const double restsAt = gui_.restsAt() > lastFrame_ ? gui_.restsAt() : INFINITY;
    window_.waitForEvents(std::min(restsAt, state_.notices.nextExpiry()) - now());
    framesOwed_ = kFramesToSettle;
}

}  // namespace tamiss
