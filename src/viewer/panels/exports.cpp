// The parts of the panel that write files.
#include "app/export.hpp"
#include "base/files.hpp"
#include "viewer/panels/setting_rows.hpp"
#include "viewer/panels/side_panel.hpp"
#include "viewer/panels/widgets.hpp"
#include "viewer/state/exporter.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

void showDestination(Studio& studio) {
    ExportChoices& choices = studio.exports;
    rowLabel("Folder");
    if (beginCombo("##folder", fileNameOf(choices.folder))) {
        if (plainSelectable(0, "Choose a folder…", false)) {
            studio.browser.ask({.kind = FileQuestion::Kind::Folder,
                                .title = "Where screenshots, exports and recordings go",
                                .answer = [&choices](const fs::path& path) {
                                    choices.folder = resolvedPath(path).string();
                                }});
        }
        ImGui::EndCombo();
    } else {
        tooltip(choices.folder, "Files get new names, and replace nothing");
    }
    choiceRow("Size", choices.size, kExportSizes);
}

void exportButton(Studio& studio, const char* label, std::string_view extension, float width, bool possible) {
    ImGui::BeginDisabled(!possible);
    if (ImGui::Button(label, {width, 0})) studio.notices.attempt([&] { exportAs(studio, extension); });
    ImGui::EndDisabled();
    if (!possible) tooltip("Only TAMISS, shown alone, has strokes to export");
}

void sliderRow(const char* label, float& value, float low, float high, const char* format,
               std::string_view help) {
    ImGui::PushID(label);
    rowLabel(label);
    slider(value, low, high, format);
    tooltip(help);
    ImGui::PopID();
}

}  // namespace

void showExports(Studio& studio) {
    const float half = shareOfLine(2);
    commandButton(studio, "Save settings…", "Save the settings", half);
    ImGui::SameLine();
    commandButton(studio, "Load settings…", "Open a model or settings", half);
    commandButton(studio, "Copy command", "Copy the command line", half);
    ImGui::SameLine();
    commandButton(studio, "Save comparison", "Save a comparison", half);
    ImGui::Spacing();

    showDestination(studio);
    rowLabel("Transparent");
    ImGui::Checkbox("##transparent", &studio.exports.transparent);
    showGroup(studio, "svg", true);

    const bool hasStrokes = hasStrokesToExport(studio.settings);
    const float third = shareOfLine(3);
    exportButton(studio, "Save PNG", ".png", third, true);
    ImGui::SameLine();
    exportButton(studio, "Save SVG", ".svg", third, hasStrokes);
    ImGui::SameLine();
    exportButton(studio, "Save JSON", ".json", third, hasStrokes);
}

void showRecorder(Studio& studio) {
    ExportChoices& choices = studio.exports;
    showDestination(studio);
    choiceRow("Format", choices.format, kRecordingFormats);
    sliderRow("Length", choices.seconds, 0.2F, 120, "%.2f s", "A clip plays from the time that is shown");
    sliderRow("Frame rate", studio.settings.animationFps, 1, 240, "%.0f", findSetting("animation.fps").help);
    sliderRow("Turn", choices.turntable, -360, 360, "%.0f°", "How far the camera goes round the model");
    sliderRow("Zoom", choices.zoomFactor, 0.01F, 1000, "%.2f×",
              "How much closer the last frame is than the first");
    commandButton(
        studio,
        Label{"Record ", std::to_string(framesIn(choices.seconds, studio.settings)), " frames###record"}
            .terminated(),
        "Record", shareOfLine(1));
}

}  // namespace tamiss
