#include "viewer/panels/method_panel.hpp"

#include <glm/common.hpp>

#include "viewer/panels/command_button.hpp"

namespace tamiss {
namespace {

// They tell apart under any colour blindness, on light paper and on the dark panel.
constexpr ImU32 kSampleColor = IM_COL32(40, 150, 255, 255);
constexpr ImU32 kCubicColor = IM_COL32(255, 255, 255, 255);
constexpr ImU32 kSpanColor = IM_COL32(245, 150, 30, 255);
constexpr ImU32 kTraceEdge = IM_COL32(27, 26, 25, 255);
constexpr int kTraceChords = 32;

/// A little past the samples, as a span may reach.
glm::vec2 shownRangeOf(const StrokeTrace& trace) {
    constexpr float kReach = 1.15F;
    return {std::min(-kReach, trace.spans.front().x), std::max(kReach, trace.spans.back().y)};
}

glm::vec2 pointAlong(const StrokeTrace& trace, glm::vec2 range, int chord) {
    return trace.at(glm::mix(range.x, range.y, static_cast<float>(chord) / kTraceChords));
}

void showEnlarged(const StrokeTrace& trace) {
    glm::vec2 low(HUGE_VALF);
    glm::vec2 high(-HUGE_VALF);
    const auto include = [&](glm::vec2 point) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    };
    std::ranges::for_each(trace.samples, include);
    for (int chord = 0; chord <= kTraceChords; ++chord)
        include(pointAlong(trace, shownRangeOf(trace), chord));

    const glm::vec2 corner = fromIm(ImGui::GetCursorScreenPos());
    const float roomLeft =
        ImGui::GetContentRegionAvail().y - 3 * ImGui::GetTextLineHeightWithSpacing() - em(0.5F);
    const glm::vec2 size(shareOfLine(1), std::clamp(roomLeft, em(5), em(14)));
    const glm::vec2 fitting = (size - em(1.5F)) / glm::max(high - low, 1.0F);
    const float scale = std::min(fitting.x, fitting.y);
    ImGui::Dummy(toIm(size));
    ImGui::GetWindowDrawList()->AddRectFilled(toIm(corner), toIm(corner + size), kTraceEdge,
                                              ImGui::GetStyle().FrameRounding);
    paintTrace(trace, corner + (size - (low + high) * scale) / 2.0F, scale);
}

void showStroke(const MethodTour& tour) {
    const std::optional<StrokeTrace>& found = tour.trace();
    if (!found) {
        return wrappedText(tour.follows() ? "Your stroke is out of sight in this view."
                                          : "Click a stroke to see its own samples, cubic and visible spans.",
                           kAccent);
    }
    const StrokeTrace& trace = *found;
    showEnlarged(trace);
    const auto plural = [](size_t count) { return count == 1 ? "" : "s"; };
    wrappedText(formatted("{} sample{} of a stroke in layer {}", trace.samples.size(),
                          plural(trace.samples.size()), trace.layer() + 1),
                kSampleColor);
    wrappedText("The cubic that is fitted to them", kCubicColor);
    wrappedText(formatted("{} visible span{}", trace.spans.size(), plural(trace.spans.size())), kSpanColor);
}

}  // namespace

void paintTrace(const StrokeTrace& trace, glm::vec2 origin, float scale) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const auto paintCurve = [&](glm::vec2 range, ImU32 color, float width) {
        for (int chord = 0; chord <= kTraceChords; ++chord)
            list.PathLineTo(toIm(origin + scale * pointAlong(trace, range, chord)));
        list.PathStroke(color, 0, width);
    };
    paintCurve(shownRangeOf(trace), kTraceEdge, em(0.5F));
    for (const glm::vec2 span : trace.spans) paintCurve(span, kSpanColor, em(0.34F));
    paintCurve(shownRangeOf(trace), kCubicColor, em(0.07F));
    const float radius = std::clamp(1.2F * scale, em(0.09F), em(0.17F));
    for (const glm::vec2 sample : trace.samples)
        list.AddCircleFilled(toIm(origin + scale * sample), radius, kSampleColor);
}

void showMethod(MethodTour& tour, const CommandRunner& commands) {
    for (int step = 0; step < std::ssize(kMethodSteps); ++step) {
        if (plainSelectable(step, formatted("{}   {}", step + 1, kMethodSteps[step].title),
                            step == tour.step()))
            tour.goTo(step);
    }
    ImGui::Spacing();
    // The buttons stay under the pointer, however long the text is.
    const float buttonsAt = ImGui::GetCursorPosY() + 3.3F * ImGui::GetTextLineHeight();
    wrappedText(kMethodSteps[tour.step()].explanation, ImGui::GetColorU32(ImGuiCol_Text));
    ImGui::SetCursorPosY(std::max(ImGui::GetCursorPosY(), buttonsAt));
    const float half = shareOfLine(2);
    commandButton(commands, "Back", "Previous step", half, tour.step() > 0);
    ImGui::SameLine();
    commandButton(commands, "Next", "Next step", half, tour.step() + 1 < std::ssize(kMethodSteps));
    ImGui::Spacing();
    showStroke(tour);
}

}  // namespace tamiss
