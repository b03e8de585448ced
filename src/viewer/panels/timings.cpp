#include "viewer/panels/timings.hpp"

#include <algorithm>

#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

void showCount(std::string_view label, size_t count) {
    if (count == 0) return;
    rowLabel(label);
    plainText(grouped(count));
}

void showFramePlot(const std::vector<float>& frames) {
    std::array<float, PassTimer::kFramesKept> plotted{};
    std::ranges::copy(frames, plotted.end() - std::ssize(frames));
    // Scaled to the usual frame: the few that compile shaders would flatten all others.
    auto sorted = plotted;
    std::ranges::sort(sorted, std::greater());
    ImGui::PlotHistogram("##frames", plotted.data(), static_cast<int>(plotted.size()), 0,
                         Label{fmt::format("{:.1f}", frames.back()), " ms a frame"}.terminated(), 0,
                         2.5F * sorted[frames.size() / 2], {shareOfLine(1), em(3.5F)});
}

}  // namespace

void showTimings(const Viewport& viewport) {
    const PassTimer& timer = viewport.panes.timer();
    if (!timer.frames().empty()) showFramePlot(timer.frames());
    for (const PassTime& pass : timer.passes()) {
        rowLabel(pass.name);
        ImGui::ProgressBar(pass.milliseconds / std::max(timer.frames().back(), 1e-6F), {-em(3.8F), 0}, "");
        ImGui::SameLine();
        plainText(fmt::format("{:.2f} ms", pass.milliseconds));
    }
    showCount("Triangles", viewport.stage.triangles());
    showCount("Strokes", viewport.panes.counts().strokes);
    showCount("Fragments", viewport.panes.counts().fragments);
}

void showRenderer(const gl::Driver& driver) {
    const bool isSoftware = driver.isSoftware();
    ImGui::PushStyleColor(ImGuiCol_Text, isSoftware ? kAccent : ImGui::GetColorU32(ImGuiCol_TextDisabled));
    plainText(Label{isSoftware ? "Software: " : "", driver.renderer()});
    ImGui::PopStyleColor();
    tooltip(driver.renderer(), isSoftware
                                   ? "The processor is drawing, which is slow. Check the graphics driver."
                                   : "The GPU that is drawing");
}

}  // namespace tamiss
