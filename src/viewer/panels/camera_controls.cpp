#include "viewer/panels/camera_controls.hpp"

#include "app/flight.hpp"
#include "settings/conditions.hpp"
#include "viewer/panels/command_button.hpp"
#include "viewer/state/file_cameras.hpp"

namespace tamiss {
namespace {

Label labelOfCamera(const std::vector<SceneCamera>& cameras, size_t index) {
    return cameras[index].name.empty() ? Label{"Camera ", std::to_string(index + 1)}
                                       : Label{cameras[index].name};
}

void showViewButtons(const CommandRunner& commands, bool walking) {
    const float width = shareOfLine(4);
    for (const char* side : {"Front", "Right", "Top"}) {
        commandButton(commands, side, side, width);
        ImGui::SameLine();
    }
    commandButton(commands, "Reset", "Reset the camera", width);
    const float third = shareOfLine(3);
    for (const char* view : {"Isometric", "Plan"}) {
        commandButton(commands, view, view, third);
        ImGui::SameLine();
    }
    commandButton(commands, walking ? "Stop walking###walk" : "Walk###walk", "Walk", third);
}

/// Moves the later keyframes along with it, so that their order and their pace stay.
void editTime(Keyframes& keyframes, size_t index) {
    constexpr glm::vec2 kLegSeconds(0.1F, 120);
    const float before = keyframes[index].time - keyframes[index - 1].time;
    float seconds = before;
    const bool changed = slider(seconds, kLegSeconds.x, kLegSeconds.y, "%.1f s later");
    for (size_t later = index; changed && later < keyframes.size(); ++later)
        keyframes[later].time += seconds - before;
}

}  // namespace

void showCameraChooser(Settings& settings, Viewport& viewport, Notices& notices,
                       const CommandRunner& commands) {
    const std::vector<SceneCamera>& cameras = viewport.stage.space().cameras;
    const std::optional<size_t> chosen = fileCameraOf(settings, cameras);
    rowLabel("Camera");
    if (beginCombo("##camera", chosen ? labelOfCamera(cameras, *chosen)
                                      : Label{hasOrbitCamera(settings)  ? "Orbit"
                                              : hasFreeCamera(settings) ? "Free"
                                                                        : "Unknown"})) {
        if (plainSelectable(-2, "Orbit", hasOrbitCamera(settings))) reframe(settings);
        if (plainSelectable(-1, "Free", hasFreeCamera(settings))) {
            const Navigator navigator = viewport.navigator(settings);
            notices.attempt([&] { navigator.setCamera(navigator.camera()); });
        }
        for (size_t i = 0; i < cameras.size(); ++i) {
            if (plainSelectable(static_cast<int>(i), labelOfCamera(cameras, i), i == chosen))
                chooseFileCamera(settings, cameras, i);
        }
        ImGui::EndCombo();
    }
    showViewButtons(commands, viewport.walk.isOn());
}

void showKeyframes(Settings& settings, const ModelSpace& space, const CommandRunner& commands) {
    Keyframes& keyframes = settings.cameraKeyframes;
    for (size_t i = 0; i < keyframes.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        if (ImGui::Button(Label{"View ", std::to_string(i + 1)}.terminated(), {shareOfLine(4), 0}))
            flyTo(settings, space, keyframes[i].time - keyframes.front().time);
        tooltip("Goes to this view");
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-em(2));
        if (i > 0) editTime(keyframes, i);
        if (i == 0) faintText("The start");
        ImGui::SameLine(ImGui::GetContentRegionMax().x - em(1.5F));
        if (ImGui::Button("×", {em(1.5F), 0})) keyframes.erase(keyframes.begin() + static_cast<ptrdiff_t>(i));
        tooltip("Removes this view");
        ImGui::PopID();
    }
    const float half = shareOfLine(2);
    commandButton(commands, "Keep this view", "Keep as a keyframe", half);
    ImGui::SameLine();
    commandButton(commands, "Fly or stop", "Turn, play or fly", half, flightSeconds(settings) > 0);
}

}  // namespace tamiss
