// The method, step by step: which of its stages is shown, and the one stroke that is followed through them.
#pragma once

#include <array>

#include "app/stage.hpp"

namespace tamiss {

struct MethodStep {
    std::string_view title;
    std::string_view explanation;
};

constexpr auto kMethodSteps = std::to_array<MethodStep>({
    {"Surface strokes",
     "Strokes lie on the surface as a texture, so they move with it. But outlines clip them, and they fade "
     "in and out."},
    {"Gathered fragments",
     "Each sample of the picture notes which stroke passes it, and where along that stroke. Each stroke has "
     "its own colour."},
    {"Fitted curves",
     "A cubic is fitted through each stroke's fragments, and cut to the spans that nothing hides."},
    {"Final ink",
     "A brush follows each span in the picture, so every stroke is whole and has two ends of its own."},
});

class MethodTour {
public:
    int step() const { return step_; }
    void goTo(int step) { step_ = std::clamp<int>(step, 0, kMethodSteps.size() - 1); }

    /// The settings that show this step. They hold until the next call.
    const Settings& shown(const Settings& settings) { return atStep(settings, step_); }

    /// Follows the stroke that is nearest to a pixel of the picture, or none if none is near.
    void pick(glm::vec2 pixel);
    void drop();

    /// Finds that stroke in this view, whose zoom must be a number.
    void keepCurrent(Stage& stage, const Settings& settings, const Canvas& canvas, int surfaceNumber);

    /// Null unless the stroke was found in just this view.
    const StrokeTrace* traceIn(const Settings& settings, const Canvas& canvas);
    /// As it was last found.
    const std::optional<StrokeTrace>& trace() const { return trace_; }
    bool follows() const { return wanted_.has_value(); }

private:
    const Settings& atStep(const Settings& settings, int step);
    bool hasTraced(const Settings& settings, const Canvas& canvas);

    int step_ = 0;
    Settings shown_;  ///< A member, so that its texts keep their memory.
    std::optional<WantedStroke> wanted_;
    std::optional<StrokeTrace> trace_;
    std::optional<Settings> tracedWith_;
    Canvas tracedOn_;
    int tracedSurface_ = 0;
};

}  // namespace tamiss
