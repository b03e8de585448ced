#include "viewer/viewer.hpp"

#include <glm/common.hpp>

#include <algorithm>

#include "settings/conditions.hpp"
#include "viewer/input/commands.hpp"
#include "viewer/input/walk_keys.hpp"
#include "viewer/panels/drawing_area.hpp"
#include "viewer/panels/overlays.hpp"
#include "viewer/panels/plot_panel.hpp"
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
constexpr double kHintSeconds = 12;
constexpr float kMostOfScreen = 0.9F;

}  // namespace

Viewer::Viewer(const Request& request)
    : state_(window_.driver(), documentOf(request)),
      pixelScale_(request.canvas.scale),
      framesOwed_(kFramesToSettle),
      remembersWindow_(!request.sizeGiven && !request.sizeFromScene),
      hintIsDue_(true) {
    state_.exporter.choices.transparent = request.canvas.transparent;
    state_.ui.offersLastSession = state_.memory.lastSession().has_value();
    keepModelCurrent(state_);
    rescale();
    const std::optional<WindowPlace>& place = state_.memory.window();
    // On a denser display than last time, the old size may have no room for the panel.
    const bool keepsPlace = remembersWindow_ && place && place->size.x >= 2 * panelWidth();
    if (request.sizeGiven) {
        window_.show(request.canvas.size * canvasScale() + glm::ivec2(panelWidth(), 0));
    } else if (keepsPlace) {
        window_.show(*place);
    } else {
        window_.show(request.sizeFromScene ? sizeFitting(request.canvas.size) : usualSize());
    }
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
    return glm::min(glm::vec2(1440, 900) * uiScale_, kMostOfScreen * glm::vec2(window_.screenSize()));
}

/// The drawing keeps its shape.
glm::ivec2 Viewer::sizeFitting(glm::ivec2 drawing) const {
    const glm::vec2 panel(state_.ui.showsPanel ? panelWidth() : 0, 0);
    const glm::vec2 wanted = drawing * canvasScale();
    const glm::vec2 shares = (glm::vec2(window_.screenSize()) - panel) / wanted;
    const float share = std::min(shares.x, shares.y);
    return glm::max(panel + wanted * (share >= 1 ? 1 : kMostOfScreen * share), 1.0F);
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
    state_.ui.showsThumbnails = false;
    if (left > 0) showPanel(state_, {left, size.y});
    showArea(input, area);
    showOverlays(area);
    if (!isInGesture()) finishGesture(input);

    gui_.endFrame(glm::vec3(toPixel(state_.document.settings.paperColor)) / 255.0F);
    state_.notices.attempt([&] { window_.driver().check(); });
    greetModel();
    if (const auto drawing = std::exchange(state_.ui.drawingSize, {})) window_.resize(sizeFitting(*drawing));
    if (!state_.ui.toClipboard.empty()) window_.setClipboard(std::exchange(state_.ui.toClipboard, {}));
}

void Viewer::showArea(const Input& input, const Rect& area) {
    Settings& settings = state_.document.settings;
    Viewport& viewport = state_.viewport;
    if (viewport.mode == ViewMode::Plot) {
        const bool mayStart = input.rests && !isInGesture() && !state_.model.loading() &&
                              state_.model.showsDocument() && !state_.ui.playing;
        const bool wasWorking = state_.plot.working();
        state_.plot.keepCurrent(settings, state_.exporter, viewport, mayStart);
        if (wasWorking && !state_.plot.working()) framesOwed_ = kFramesToSettle;
        return showSheet(state_.plot, settings, area);
    }
    const std::optional<glm::ivec2> clicked = showDrawing(settings, viewport, input, area);
    if (!viewport.stage.hasSurface() || !viewport.panes.failure().empty()) return;
    if (viewport.mode == ViewMode::Method) followStroke(input, clicked);
    if (viewport.mode != ViewMode::Draw || !clicked) return;
    // A double click is for the camera, though its first half has chosen a part.
    if (input.lastClickWasDouble) return state_.ui.part.drop();
    state_.notices.attempt([&] { choosePartAt(state_, *clicked); });
}

void Viewer::followStroke(const Input& input, const std::optional<glm::ivec2>& clicked) {
    Viewport& viewport = state_.viewport;
    if (clicked) viewport.tour.pick(glm::vec2(*clicked) + 0.5F);
    if (!clicked && (!input.pauses || isInGesture() || state_.ui.playing || striding_)) return;
    state_.notices.attempt([&] {
        viewport.tour.keepCurrent(viewport.stage, viewport.panes.framing().shown(state_.document.settings),
                                  viewport.canvas, viewport.surfaceNumber);
    });
}

void Viewer::showOverlays(const Rect& area) {
    const Settings& settings = state_.document.settings;
    Viewport& viewport = state_.viewport;
    UiState& ui = state_.ui;
    const int captions =
        layOutPanes(viewport.shown(settings), viewport.canvas.size)[0].caption.size.y * viewport.canvas.scale;
    const Rect aboveCaptions{area.corner, area.size - glm::ivec2(0, captions)};
    const bool plots = viewport.mode == ViewMode::Plot;
    showNotices(state_.notices, plots ? state_.plot.failure() : viewport.panes.failure(),
                state_.model.loader(), plots && state_.plot.working(), aboveCaptions);
    if (const std::optional<Document>& last = state_.memory.lastSession(); last && ui.offersLastSession)
        ui.offersLastSession = showSessionOffer(last->model, CommandRunner(state_), area);
    if (ui.showsTamSheet) ui.showsTamSheet = showTamSheet(viewport.tamPreview, settings, area);
    if (ui.showsKeys) ui.showsKeys = showKeys();
    // Asking for the picture may paint it, as after a frame of vectors.
    const gl::Texture none;
    const gl::Texture* frame = &none;
    if (state_.exporter.recording()) state_.notices.attempt([&] { frame = &viewport.stage.texture(); });
    showRecording(state_.exporter, *frame);
    state_.notices.attempt([&] { ui.dialogs.show(); });
}

void Viewer::act(const Input& input) {
    // Whatever came before is a step of its own.
    if (!striding_ && input.startsGesture) commit();
    if (state_.ui.showsThumbnails && input.pauses && state_.viewport.stage.hasSurface())
        state_.viewport.thumbnails.drawNext(state_.viewport.stage);
    if (input.shortcut && !(state_.viewport.walk.isOn() && pressesWalkKey(input)))
        CommandRunner(state_).runShortcut(*input.shortcut);
    if (!input.dropped.empty() && !state_.exporter.recording())
        state_.notices.attempt([&] { openFile(state_, input.dropped); });
    const double before = std::exchange(lastFrame_, now());
    if (state_.ui.playing && wasPlaying_ && !state_.model.loading() && !isInGesture())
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
    const bool isBusy = state_.exporter.recording() || state_.ui.dialogs.asking();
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

bool Viewer::isInGesture() const {
    return ImGui::IsAnyItemActive() && !state_.ui.dialogs.asking() && !state_.ui.search.isInUse();
}

/// A model that may yet fail to load is no state to go back to.
void Viewer::commit() {
    if (!state_.model.showsDocument()) return;
    state_.history.commit(state_.document);
    if (state_.history.canUndo(state_.document)) state_.ui.offersLastSession = false;
}

void Viewer::remember() {
    commit();
    state_.memory.keepWork(state_.history.current(), state_.viewport.canvas);
    if (remembersWindow_ && window_.size().x > 0) state_.memory.keepWindow(window_.place());
}

/// Does what would be wasteful or jarring in the middle of a drag.
void Viewer::finishGesture(const Input& input) {
    const bool wasLoading = state_.model.loading();
    if (!state_.exporter.recording()) {
        state_.styles.keepCurrent();
        keepModelCurrent(state_);
    }
    if (wasLoading && !state_.model.loading()) framesOwed_ = kFramesToSettle;
    rescale();
    if (input.rests && !state_.ui.playing && !striding_) remember();
}

void Viewer::greetModel() {
    const std::optional<LoadOrder>& shown = state_.model.shown();
    if (!shown || shown->model == greetedModel_) return;
    greetedModel_ = shown->model;
    state_.ui.part.drop();
    state_.viewport.tour.drop();
    window_.setTitle(std::filesystem::path(greetedModel_).filename().string() + " - tamiss");
    state_.memory.keepRecent(greetedModel_);
    if (!std::exchange(hintIsDue_, false)) return;
    for (const char* hint : {"Drag to orbit", "Right-drag to move the light", "Drop a model here to open it"})
        state_.notices.hint(hint, kHintSeconds);
}

bool Viewer::isAnimated() const {
    const Viewport& viewport = state_.viewport;
    return state_.ui.playing || striding_ || state_.exporter.recording() || Gui::unsettled() ||
           (viewport.mode != ViewMode::Plot && viewport.panes.unsettled()) ||
           (state_.ui.showsThumbnails && viewport.stage.hasSurface() && viewport.thumbnails.anyIsDue());
}

void Viewer::waitUntilNeeded() {
    if (isAnimated()) framesOwed_ = kFramesToSettle;
    if (--framesOwed_ > 0 || !window_.events.empty()) return window_.waitForEvents(0);
    const bool awaitsPlot = state_.viewport.mode == ViewMode::Plot && state_.plot.working();
    if (state_.model.loading() || awaitsPlot) return window_.waitForEvents(kLoadingTick);
    const double restsAt = gui_.restsAt() > lastFrame_ ? gui_.restsAt() : INFINITY;
    window_.waitForEvents(std::min(restsAt, state_.notices.nextExpiry()) - now());
    framesOwed_ = kFramesToSettle;
}

}  // namespace tamiss
