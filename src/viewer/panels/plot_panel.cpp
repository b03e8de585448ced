#include "viewer/panels/plot_panel.hpp"

#include "app/sheet.hpp"
#include "viewer/panels/command_button.hpp"
#include "viewer/panels/drawing_area.hpp"

namespace tamiss {
namespace {

Label durationText(double seconds) {
    const long minutes = std::max(std::lround(seconds / 60), 1L);
    return minutes < 60 ? formatted("about {} min", minutes)
                        : formatted("about {} h {:02} min", minutes / 60, minutes % 60);
}

void figureRow(std::string_view label, std::string_view text) {
    rowLabel(label);
    plainText(text);
}

/// The rows are there from the start, so that the controls below them stay put.
void showFigures(const PlotPreview& preview, float feed) {
    const std::optional<PreviewedPlot>& made = preview.plot();
    const PlotLengths lengths = made ? made->lengths : PlotLengths();
    const auto known = [&](Label text) { return made ? std::move(text) : Label{"…"}; };
    ImGui::BeginDisabled(preview.working());
    figureRow("Lines", known(grouped(lengths.lines)));
    figureRow("Length", known(formatted("{:.1f} m, and {:.1f} m lifted", lengths.drawn / 1000,
                                        lengths.travelled / 1000)));
    figureRow("Time", known(durationText(secondsToPlot(lengths, feed))));
    ImGui::EndDisabled();
    tooltip(formatted("An estimate: {:.0f} mm a minute with the pen down, {} times that with it up, and {} s "
                      "for each lift",
                      feed, kTravelSpeedUp, kSecondsToLiftPen),
            "gcode.feed sets the speed");
}

void paintSheet(PlotPreview& preview, const PreviewedPlot& made, Color paper, const Rect& area) {
    const SheetView view = preview.viewIn(area.size);
    // During a drag the last picture is moved, since a large plot takes a while to paint.
    if (!ImGui::IsItemActive() || preview.picture().id() == 0) preview.paint(view, paper);
    const SheetView& painted = preview.paintedView();
    const float stretch = view.pixelsPerMillimetre / painted.pixelsPerMillimetre;
    const glm::vec2 low = glm::vec2(area.corner) + view.corner;
    const glm::vec2 high = low + made.plot.page * view.pixelsPerMillimetre;
    const glm::vec2 pictureCorner = low - painted.corner * stretch;

    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect(toIm(low), toIm(high), true);
    list.AddRectFilled(toIm(low), toIm(high), toImColor(paper));
    list.AddImage(idOf(preview.picture()), toIm(pictureCorner),
                  toIm(pictureCorner + glm::vec2(painted.size) * stretch));
    list.PopClipRect();
    const float margin = made.margin * view.pixelsPerMillimetre;
    list.AddRect(toIm(glm::round(low + margin)), toIm(glm::round(high - margin)), kAccent, 0, 0,
                 std::round(em(0.06F)));
    list.AddText(toIm({low.x, high.y + em(0.15F)}), ImGui::GetColorU32(ImGuiCol_Text),
                 formatted("{:g} × {:g} mm, with a {:.2g} mm pen", made.plot.page.x, made.plot.page.y,
                           made.plot.penWidth)
                     .terminated());
}

}  // namespace

void showPlotControls(const PlotPreview& preview, const Settings& settings, const SettingRows& rows,
                      const CommandRunner& commands) {
    showFigures(preview, settings.gcodeFeed);
    const bool possible = preview.failure().empty();
    const float quarter = shareOfLine(4);
    for (const char* format : {"SVG", "PDF", "HPGL", "G-code"}) {
        commandButton(commands, format, Label{"Export ", format}, quarter, possible);
        ImGui::SameLine();
    }
    ImGui::NewLine();
    commandButton(commands, "Fill the sheet with the model", "Frame the model", shareOfLine(1),
                  !isFramedBySheet(settings));
    ImGui::Spacing();
    for (const Setting& setting : allSettings()) {
        if (setting.group() == "svg" && setting.name() != "mode") rows.showIfRelevant(setting);
    }
    if (rows.isRelevant("gcode") && ImGui::CollapsingHeader("Speed and G-code"))
        rows.showGroup("gcode", false);
}

void showSheet(PlotPreview& preview, const Settings& settings, const Rect& area) {
    beginArea(area);
    ImGui::GetWindowDrawList()->AddRectFilled(toIm(area.corner), toIm(area.corner + area.size),
                                              ImGui::GetColorU32(ImGuiCol_Button));
    invisibleButton("sheet", area);
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemActive()) preview.pan(fromIm(io.MouseDelta), area.size);
    if (ImGui::IsItemHovered() && io.MouseWheel != 0)
        preview.zoomAt(std::pow(kZoomPerNotch, io.MouseWheel), fromIm(io.MousePos) - glm::vec2(area.corner),
                       area.size);
    if (const std::optional<PreviewedPlot>& made = preview.plot())
        paintSheet(preview, *made, settings.paperColor, area);
    ImGui::End();
}

}  // namespace tamiss
