#include "viewer/panels/exports.hpp"

#include "base/files.hpp"
#include "viewer/panels/command_button.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

void showDestination(ExportChoices& choices, FileDialogs& dialogs) {
    rowLabel("Folder");
    if (beginCombo("##folder", fileNameOf(choices.folder))) {
        if (plainSelectable(0, "Choose a folder…", false)) {
            dialogs.ask({.kind = FileQuestion::Kind::Folder,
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

void showExports(Exporter& exporter, const SettingRows& rows, FileDialogs& dialogs,
                 const CommandRunner& commands) {
    const float half = shareOfLine(2);
    commandButton(commands, "Save scene…", "Save the scene", half);
    ImGui::SameLine();
    commandButton(commands, "Save style…", "Save the style", half);
    commandButton(commands, "Copy command", "Copy the command line", half);
    ImGui::SameLine();
    commandButton(commands, "Save comparison", "Save a comparison", half);
    ImGui::Spacing();

    showDestination(exporter.choices, dialogs);
    rowLabel("Transparent");
    ImGui::Checkbox("##transparent", &exporter.choices.transparent);
    for (const std::string_view key :
         {"image.dpi", "svg.mode", "svg.page", "svg.page_width", "svg.page_height"})
        rows.showIfRelevant(findSetting(key));
    const float quarter = shareOfLine(4);
    commandButton(commands, "PNG", "Export PNG", quarter);
    for (const char* format : {"SVG", "PDF", "JSON"}) {
        ImGui::SameLine();
        commandButton(commands, format, Label{"Export ", format}, quarter, exporter.hasStrokes());
    }
    if (!exporter.hasStrokes()) faintText("Only TAMISS, shown alone, has strokes to export.");
}

void showRecorder(ExportChoices& choices, Settings& settings, FileDialogs& dialogs,
                  const CommandRunner& commands) {
    showDestination(choices, dialogs);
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
