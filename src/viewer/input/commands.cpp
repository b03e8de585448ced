#include "viewer/input/commands.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>

#include "app/reproduce.hpp"
#include "app/standard_views.hpp"
#include "base/text.hpp"
#include "settings/conditions.hpp"
#include "settings/keyframes.hpp"
#include "settings/settings_file.hpp"
#include "viewer/input/navigation.hpp"
#include "viewer/state/file_cameras.hpp"
#include "viewer/viewer_state.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

template <Technique technique>
void pick(ViewerState& state) {
    state.document.settings.technique = technique;
    state.document.settings.compareTechniques.clear();
    state.document.settings.compareSplit.reset();
}

void toggleComparison(Settings& settings, OptionalFloat split, const Techniques& techniques) {
    const bool isShown =
        !settings.compareTechniques.empty() && settings.compareSplit.has_value() == split.has_value();
    setComparedTechniques(settings, isShown ? Techniques() : techniques);
    settings.compareSplit = isShown ? std::nullopt : split;
}

void toggleSideBySide(ViewerState& state) {
    toggleComparison(state.document.settings, std::nullopt, kUsualComparison);
}

void toggleSplit(ViewerState& state) {
    const Technique shown = state.document.settings.technique;
    toggleComparison(state.document.settings, 0.5F,
                     {shown == Technique::Tamiss ? Technique::Rptam : shown, Technique::Tamiss});
}

template <int step>
void cycleStyle(ViewerState& state) {
    const std::vector<BuiltInStyle> styles = builtInStyles();
    const auto current =
        std::ranges::find(styles, state.document.style, &BuiltInStyle::name) - styles.begin();
    const BuiltInStyle& next = styles[(current + step + std::ssize(styles)) % std::ssize(styles)];
    chooseStyle(state.document, next.name);
    state.notices.clear();
    state.notices.hint(fmt::format("{}: {}", next.name, next.summary));
}

template <int azimuth, int elevation>
void view(ViewerState& state) {
    lookFrom(state.document.settings, azimuth, elevation);
}

template <int right, int up>
void step(ViewerState& state) {
    constexpr float kDegrees = 5;
    state.viewport.navigator(state.document.settings).turn(kDegrees * glm::vec2(right, up));
}

template <int percent>
void zoom(ViewerState& state) {
    const Navigator navigator = state.viewport.navigator(state.document.settings);
    if (hasOrbitCamera(state.document.settings)) return navigator.zoomAt(percent / 100.0, {0, 0});
    navigator.dollyAt(percent / 100.0, {0, 0});
}

template <size_t index>
void parallelView(ViewerState& state) {
    reframe(state.document.settings);
    std::get<index>(kStandardViews).applyTo(state.document.settings);
}

void startWalking(ViewerState& state) {
    if (!state.viewport.stage.hasSurface()) return;
    state.ui.playing = false;
    state.viewport.walk.start(state.viewport.navigator(state.document.settings), state.document.settings);
    state.notices.clear();
    state.notices.hint(
        "Walk with W A S D, go down and up with Q and E, hurry with Shift, and drag to look. Esc ends it.");
}

void stopWalking(ViewerState& state) {
    Viewport& viewport = state.viewport;
    Settings& settings = state.document.settings;
    const Canvas canvas = viewport.paneCanvas(settings);
    viewport.walk.finish(viewport.navigator(settings),
                         viewport.stage.pointAt(settings, canvas, canvas.size / 2));
}

void toggleWalking(ViewerState& state) {
    state.viewport.walk.isOn() ? stopWalking(state) : startWalking(state);
}

void addKeyframe(ViewerState& state) {
    Settings view = state.document.settings;
    const Navigator navigator = state.viewport.navigator(view);
    Camera camera = navigator.camera();
    takeUpPan(camera, 1);
    navigator.setCamera(camera);
    Keyframes& keyframes = state.document.settings.cameraKeyframes;
    keyframes.push_back({keyframes.empty() ? 0 : keyframes.back().time + kSecondsBetweenKeyframes,
                         view.cameraPosition.value_or(glm::dvec3()), view.cameraTarget.value_or(glm::dvec3()),
                         view.cameraViewAngle, view.cameraRoll});
    state.notices.clear();
    state.notices.hint(keyframes.size() == 1
                           ? "Kept this view. Add another for a flight."
                           : fmt::format("Kept {} views. Space flies through them.", keyframes.size()));
}

void nextFileCamera(ViewerState& state) {
    const std::vector<SceneCamera>& cameras = state.viewport.stage.space().cameras;
    if (cameras.empty()) return state.notices.hint("The model has no cameras of its own.");
    const std::optional<size_t> shown = fileCameraOf(state.document.settings, cameras);
    chooseFileCamera(state.document.settings, cameras, shown ? (*shown + 1) % cameras.size() : 0);
}

template <bool UiState::*flag>
void toggle(ViewerState& state) {
    state.ui.*flag = !(state.ui.*flag);
}

template <bool Settings::*flag>
void toggleSetting(ViewerState& state) {
    state.document.settings.*flag = !(state.document.settings.*flag);
}

void resetCamera(ViewerState& state) {
    reframe(state.document.settings);
    lookFrom(state.document.settings, Settings().cameraAzimuth, Settings().cameraElevation);
}

void browse(ViewerState& state) {
    state.ui.browser.ask(
        {.title = "Open a model, a style or saved settings",
         .extensions = {".obj", ".stl", ".ply", ".off",  ".gltf", ".glb",  ".vrm", ".fbx", ".dae", ".zae",
                        ".3mf", ".3ds", ".dxf", ".step", ".stp",  ".iges", ".igs", ".zip", ".kmz", ".toml"},
         .answer = [&](const fs::path& path) { openFile(state, path); }});
}

void askWhereToSave(ViewerState& state) {
    state.ui.browser.ask({.kind = FileQuestion::Kind::Save,
                          .title = "Save all settings, with the camera",
                          .extensions = {".toml"},
                          .answer = [&](const fs::path& path) { state.exporter.saveSettings(path); },
                          .suggestedName = fs::path(state.document.model).stem().string() + ".toml"});
}

void copyCommand(ViewerState& state) {
    state.ui.toClipboard = commandFor(state.document.model, state.document.settings, state.viewport.canvas);
    tell(fmt::format("copied: {}", state.ui.toClipboard));
    state.notices.hint("Copied the command line. Add -o FILE to it to write a file.");
}

void startRecording(ViewerState& state) {
    state.exporter.startRecording();
    state.ui.playing = false;
}

void undo(ViewerState& state) {
    state.ui.playing = false;
    state.model.keepView();
    state.history.undo(state.document);
}

void dismiss(ViewerState& state) {
    if (state.ui.browser.asking()) return state.ui.browser.dismiss();
    if (state.viewport.walk.isOn() && !state.exporter.recording()) stopWalking(state);
    state.ui.showsKeys = false;
    state.ui.showsTamSheet = false;
    state.notices.clear();
    state.exporter.cancelRecording();
    state.model.abandonLoad();
}

constexpr auto kCommands = std::to_array<Command>({
    {"Technique", "1", "TAMISS", pick<Technique::Tamiss>},
    {"Technique", "2", "RPTAM", pick<Technique::Rptam>},
    {"Technique", "3", "TAM", pick<Technique::Tam>},
    {"Technique", "4", "Stroke map", pick<Technique::StrokeMap>},
    {"Technique", "5", "Line width", pick<Technique::LineWidth>},
    {"Technique", "6", "Shaded", pick<Technique::Shaded>},
    {"Technique", "C", "Compare side by side", toggleSideBySide},
    {"Technique", "X", "Compare across a split", toggleSplit},
    {"Camera", "Enter", "Frame the model", [](ViewerState& state) { reframe(state.document.settings); }},
    {"Camera", "Home", "Reset the camera", resetCamera},
    {"Camera", "F", "Front", view<0, 0>},
    {"Camera", "Shift+F", "Back", view<180, 0>},
    {"Camera", "R", "Right", view<90, 0>},
    {"Camera", "Shift+R", "Left", view<-90, 0>},
    {"Camera", "T", "Top", view<0, 90>},
    {"Camera", "Shift+T", "Bottom", view<0, -90>},
    {"Camera", "I", "Isometric", parallelView<0>},
    {"Camera", "P", "Plan", parallelView<1>},
    {"Camera", "O", "Orthographic", toggleSetting<&Settings::cameraOrthographic>},
    {"Camera", "Left", "Turn left", step<1, 0>, true},
    {"Camera", "Right", "Turn right", step<-1, 0>, true},
    {"Camera", "Up", "Tilt up", step<0, -1>, true},
    {"Camera", "Down", "Tilt down", step<0, 1>, true},
    {"Camera", "Page Up", "Zoom in", zoom<125>, true},
    {"Camera", "Page Down", "Zoom out", zoom<80>, true},
    {"Moving", "W", "Walk", toggleWalking},
    {"Moving", "N", "Next camera of the file", nextFileCamera},
    {"Moving", "K", "Keep as a keyframe", addKeyframe},
    {"Moving", "Space", "Turn, play or fly", togglePlayback},
    {"Look", "S", "Next style", cycleStyle<1>},
    {"Look", "Shift+S", "Previous style", cycleStyle<-1>},
    {"Look", "L", "Outlines", toggleSetting<&Settings::outlineEnabled>},
    {"Look", "Ctrl+Z", "Undo", undo, true},
    {"Look", "Ctrl+Y, Ctrl+Shift+Z", "Redo", [](ViewerState& state) { state.history.redo(state.document); },
     true},
    {"Files", "Ctrl+O", "Open a model or settings", browse},
    {"Files", "Ctrl+S", "Save the settings", askWhereToSave},
    {"Files", "Ctrl+C", "Copy the command line", copyCommand},
    {"Files", "F12", "Save a screenshot", [](ViewerState& state) { state.exporter.saveScreenshot(); }},
    {"Files", "Shift+F12", "Save a comparison", [](ViewerState& state) { state.exporter.saveComparison(); }},
    {"Files", "Ctrl+E", "Export SVG", [](ViewerState& state) { state.exporter.exportAs(".svg"); }},
    {"Files", "Ctrl+R", "Record", startRecording},
    {"Window", "Tab", "Hide or show the panel", toggle<&UiState::showsPanel>},
    {"Window", "G", "Unfold all groups", [](ViewerState& state) { state.ui.unfolding = true; }},
    {"Window", "Shift+G", "Fold all groups", [](ViewerState& state) { state.ui.unfolding = false; }},
    {"Window", "H, F1", "List the keys", toggle<&UiState::showsKeys>},
    {"Window", "Esc", "Dismiss or cancel", dismiss},
    {"Window", "Ctrl+Q", "Quit", toggle<&UiState::quitting>},
});

std::string keyName(int key) {
    switch (key) {
        case GLFW_KEY_SPACE: return "Space";
        case GLFW_KEY_ENTER:
        case GLFW_KEY_KP_ENTER: return "Enter";
        case GLFW_KEY_TAB: return "Tab";
        case GLFW_KEY_ESCAPE: return "Esc";
        case GLFW_KEY_HOME: return "Home";
        case GLFW_KEY_LEFT: return "Left";
        case GLFW_KEY_RIGHT: return "Right";
        case GLFW_KEY_UP: return "Up";
        case GLFW_KEY_DOWN: return "Down";
        case GLFW_KEY_PAGE_UP: return "Page Up";
        case GLFW_KEY_PAGE_DOWN: return "Page Down";
        default: break;
    }
    if (key >= GLFW_KEY_F1 && key <= GLFW_KEY_F25) return fmt::format("F{}", key - GLFW_KEY_F1 + 1);
    if (key >= GLFW_KEY_KP_0 && key <= GLFW_KEY_KP_9) return std::to_string(key - GLFW_KEY_KP_0);
    if (key <= GLFW_KEY_SPACE || key > GLFW_KEY_GRAVE_ACCENT) return {};
    // GLFW numbers keys by their place on a US keyboard. Go by the letter on the key, if it has a Latin one.
    const char* engraved = glfwGetKeyName(key, 0);
    const bool isLatin = engraved != nullptr && engraved[0] >= 'a' && engraved[0] <= 'z';
    return {static_cast<char>(isLatin ? engraved[0] - 'a' + 'A' : key)};
}

}  // namespace

std::span<const Command> allCommands() {
    return kCommands;
}

const Command& findCommand(std::string_view name) {
    return kCommands.at(std::ranges::find(kCommands, name, &Command::name) - kCommands.begin());
}

std::string chordOf(const Event& key) {
    const auto held = [&](int modifier, const char* name) {
        return (key.modifiers & modifier) != 0 ? name : "";
    };
    return fmt::format("{}{}{}{}{}", held(GLFW_MOD_SUPER, "Super+"), held(GLFW_MOD_CONTROL, "Ctrl+"),
                       held(GLFW_MOD_ALT, "Alt+"), held(GLFW_MOD_SHIFT, "Shift+"), keyName(key.code));
}

void CommandRunner::run(std::string_view name) const {
    const Command& command = findCommand(name);
    state_.notices.attempt([&] { command.run(state_); });
}

void CommandRunner::runShortcut(const Event& key) const {
    const std::string chord = chordOf(key);
    const bool isBusy = state_.exporter.recording() || state_.ui.browser.asking();
    for (const Command& command : kCommands) {
        if (key.action == GLFW_REPEAT && !command.repeats) continue;
        if (isBusy && command.run != dismiss && command.run != toggle<&UiState::quitting>) continue;
        for (const std::string_view keys : split(command.keys, ',')) {
            if (trim(keys) == chord) run(command.name);
        }
    }
}

}  // namespace tamiss
