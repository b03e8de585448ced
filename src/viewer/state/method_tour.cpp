#include "viewer/state/method_tour.hpp"

namespace tamiss {
namespace {

constexpr int kCurvesStep = 2;
constexpr int kInkStep = 3;

}  // namespace

const Settings& MethodTour::atStep(const Settings& settings, int step) {
    constexpr std::array<DebugView, kMethodSteps.size()> kViews{DebugView::None, DebugView::Fragments,
                                                                DebugView::Curves, DebugView::None};
    const Technique source = settings.gatherSource == GatherSource::Tam ? Technique::Tam : Technique::Rptam;
    shown_ = settings;
    shown_.technique = step == 0 ? source : Technique::Tamiss;
    shown_.debugView = kViews[step];
    shown_.compareTechniques.clear();
    shown_.compareSplit.reset();
    // The hand's slips belong to the ink. Before that they would only carry a curve away from its samples.
    if (step < kInkStep)
        shown_.strokeJitter = shown_.strokeAngleJitter = shown_.strokeBend = shown_.strokeOvershoot = 0;
    return shown_;
}

void MethodTour::pick(glm::vec2 pixel) {
    wanted_ = pixel;
    tracedWith_.reset();
}

void MethodTour::drop() {
    wanted_.reset();
    trace_.reset();
}

bool MethodTour::hasTraced(const Settings& settings, const Canvas& canvas) {
    return tracedWith_ == atStep(settings, kCurvesStep) && sameCanvas(tracedOn_, canvas);
}

void MethodTour::keepCurrent(Stage& stage, const Settings& settings, const Canvas& canvas,
                             int surfaceNumber) {
    if (!wanted_ || (hasTraced(settings, canvas) && tracedSurface_ == surfaceNumber)) return;
    const WantedStroke wanted = *wanted_;
    // If it throws, it is not tried again.
    drop();
    trace_ = stage.trace(atStep(settings, kCurvesStep), canvas, wanted);
    tracedWith_ = shown_;
    tracedOn_ = canvas;
    tracedSurface_ = surfaceNumber;
    // One that has gone out of sight may come back.
    if (std::holds_alternative<glm::uvec3>(wanted)) wanted_ = wanted;
    if (trace_) wanted_ = trace_->key;
}

const StrokeTrace* MethodTour::traceIn(const Settings& settings, const Canvas& canvas) {
    return hasTraced(settings, canvas) && trace_ ? &*trace_ : nullptr;
}

}  // namespace tamiss
