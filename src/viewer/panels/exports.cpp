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

void showDestination(ViewerState& state) {
    ExportChoices& choices = state.exports;
    rowLabel("Folder");
    if (beginCombo("##folder", fileNameOf(choices.folder))) {
        if (plainSelectable(0, "Choose a folder…", false)) {
            state.browser.ask({.kind = FileQuestion::Kind::Folder,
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

void exportButton(ViewerState& state, const char* label, std::string_view extension, float width,
                  bool possible) {
    ImGui::BeginDisabled(!possible);
    if (ImGui::Button(label, {width, 0})) state.notices.attempt([&] { exportAs(state, extension); });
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

void showExports(ViewerState& state) {
    const float half = shareOfLine(2);
    commandButton(state, "Save settings…", "Save the settings", half);
    ImGui::SameLine();
    commandButton(state, "Load settings…", "Open a model or settings", half);
    commandButton(state, "Copy command", "Copy the command line", half);
    ImGui::SameLine();
    commandButton(state, "Save comparison", "Save a comparison", half);
    ImGui::Spacing();

    showDestination(state);
    rowLabel("Transparent");
    ImGui::Checkbox("##transparent", &state.exports.transparent);
    showGroup(state, "svg", true);

    const bool hasStrokes = hasStrokesToExport(state.settings);
    const float third = shareOfLine(3);
    exportButton(state, "Save PNG", ".png", third, true);
    ImGui::SameLine();
    exportButton(state, "Save SVG", ".svg", third, hasStrokes);
    ImGui::SameLine();
    exportButton(state, "Save JSON", ".json", third, hasStrokes);
}

void showRecorder(ViewerState& state) {
    ExportChoices& choices = state.exports;
    showDestination(state);
    choiceRow("Format", choices.format, kRecordingFormats);
    sliderRow("Length", choices.seconds, 0.2F, 120, "%.2f s", "A clip plays from the time that is shown");
    sliderRow("Frame rate", state.settings.animationFps, 1, 240, "%.0f", findSetting("animation.fps").help);
    sliderRow("Turn", choices.turntable, -360, 360, "%.0f°", "How far the camera goes round the model");
    sliderRow("Zoom", choices.zoomFactor, 0.01F, 1000, "%.2f×",
              "How much closer the last frame is than the first");
    commandButton(
        state,
        Label{"Record ", std::to_string(framesIn(choices.seconds, state.settings)), " frames###record"}
            .terminated(),
        "Record", shareOfLine(1));
}

}  // namespace tamiss
