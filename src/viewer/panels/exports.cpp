#include "viewer/panels/exports.hpp"

#include "base/files.hpp"
#include "viewer/panels/command_button.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

void showDestination(ExportChoices& choices, FileBrowser& browser) {
    rowLabel("Folder");
    if (beginCombo("##folder", fileNameOf(choices.folder))) {
        if (plainSelectable(0, "Choose a folder…", false)) {
            browser.ask({.kind = FileQuestion::Kind::Folder,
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

void sliderRow(const char* label, float& value, float low, float high, const char* format,
               std::string_view help) {
    ImGui::PushID(label);
    rowLabel(label);
    slider(value, low, high, format);
    tooltip(help);
    ImGui::PopID();
}

}  // namespace

void showExports(Exporter& exporter, const SettingRows& rows, FileBrowser& browser, Notices& notices,
                 const CommandRunner& commands) {
    const float half = shareOfLine(2);
    commandButton(commands, "Save settings…", "Save the settings", half);
    ImGui::SameLine();
    commandButton(commands, "Load settings…", "Open a model or settings", half);
    commandButton(commands, "Copy command", "Copy the command line", half);
    ImGui::SameLine();
    commandButton(commands, "Save comparison", "Save a comparison", half);
    ImGui::Spacing();

    showDestination(exporter.choices, browser);
    rowLabel("Transparent");
    ImGui::Checkbox("##transparent", &exporter.choices.transparent);
    rows.showGroup("image", true);
    rows.showGroup("svg", true);
    rows.showGroup("gcode", true);

    const float third = shareOfLine(3);
    const auto exportButton = [&](const char* label, std::string_view extension, bool possible) {
        ImGui::BeginDisabled(!possible);
        if (ImGui::Button(label, {third, 0})) notices.attempt([&] { exporter.exportAs(extension); });
        ImGui::EndDisabled();
        if (!possible) tooltip("Only TAMISS, shown alone, has strokes to export");
    };
    exportButton("Save PNG", ".png", true);
    ImGui::SameLine();
    exportButton("Save SVG", ".svg", exporter.hasStrokes());
    ImGui::SameLine();
    exportButton("Save JSON", ".json", exporter.hasStrokes());
    exportButton("Save PDF", ".pdf", exporter.hasStrokes());
    ImGui::SameLine();
    exportButton("Save HPGL", ".hpgl", exporter.hasStrokes());
    ImGui::SameLine();
    exportButton("Save G-code", ".gcode", exporter.hasStrokes());
}

void showRecorder(ExportChoices& choices, Settings& settings, FileBrowser& browser,
                  const CommandRunner& commands) {
    showDestination(choices, browser);
    choiceRow("Format", choices.format, kRecordingFormats);
    sliderRow("Frame rate", settings.animationFps, 1, 240, "%.0f", findSetting("animation.fps").help);
    if (flightSeconds(settings) > 0) {
        rowLabel("Flight");
        ImGui::Checkbox("##flies", &choices.flies);
        tooltip("Flies through the keyframes");
    }
    const float flight = choices.secondsOfFlight(settings);
    ImGui::BeginDisabled(flight > 0);
    sliderRow("Length", choices.seconds, 0.2F, 120, "%.2f s", "A clip plays from the time that is shown");
    sliderRow("Turn", choices.turntable, -360, 360, "%.0f°", "How far the camera goes round the model");
    sliderRow("Zoom", choices.zoomFactor, 0.01F, 1000, "%.2f×",
              "How much closer the last frame is than the first");
    ImGui::EndDisabled();
    commandButton(commands,
                  Label{"Record ", std::to_string(framesIn(flight > 0 ? flight : choices.seconds, settings)),
                        " frames###record"}
                      .terminated(),
                  "Record", shareOfLine(1));
}

}  // namespace tamiss
