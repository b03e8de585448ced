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
    if (state.viewport.mode == ViewMode::Method) showTab(state, ViewMode::Draw);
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

/// Goes through the file's axes, the likeliest first.
template <int way>
void turnUpright(ViewerState& state) {
    constexpr std::array kAxes{UpAxis::PlusY,  UpAxis::PlusZ,  UpAxis::PlusX,
                               UpAxis::MinusY, UpAxis::MinusZ, UpAxis::MinusX};
    if (!state.model.shown()) return;
    Settings& settings = state.document.settings;
    const auto height = [&](UpAxis up) {
        const int signedAxis = static_cast<int>(up) - static_cast<int>(UpAxis::PlusX);
        return state.viewport.stage.space().fileAxis(signedAxis / 2).y * (signedAxis % 2 == 0 ? 1 : -1);
    };
    const UpAxis present =
        settings.cameraUp == UpAxis::Auto ? std::ranges::max(kAxes, {}, height) : settings.cameraUp;
    settings.cameraUp = kAxes[(std::ranges::find(kAxes, present) - kAxes.begin() + way + std::ssize(kAxes)) %
                              std::ssize(kAxes)];
    reframe(settings);
    state.notices.clear();
    state.notices.hint(fmt::format("The model's {} points up. U tries the next axis.",
                                   valueText(findSetting("camera.up"), settings)));
}

template <ViewMode mode>
void toggleTab(ViewerState& state) {
    showTab(state, state.viewport.mode == mode ? ViewMode::Draw : mode);
}

template <int way>
void stepMethod(ViewerState& state) {
    MethodTour& tour = state.viewport.tour;
    if (state.viewport.mode == ViewMode::Method) tour.goTo(tour.step() + way);
    showTab(state, ViewMode::Method);
}

void startSearch(ViewerState& state) {
    state.ui.showsPanel = true;
    state.ui.search.focus();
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
    state.ui.dialogs.ask(
        {.title = "Open a model, a scene or a style",
         .extensions = {".obj", ".stl", ".ply", ".off",  ".gltf", ".glb",  ".vrm", ".fbx", ".dae", ".zae",
                        ".3mf", ".3ds", ".dxf", ".step", ".stp",  ".iges", ".igs", ".zip", ".kmz", ".toml"},
         .answer = [&](const fs::path& path) { openFile(state, path); }});
}

void askWhereToSaveScene(ViewerState& state) {
    const auto save = [&](const fs::path& path) {
        state.exporter.saveScene(path);
        state.memory.keepRecent(path.string());
    };
    state.ui.dialogs.ask({.kind = FileQuestion::Kind::Save,
                          .title = "Save the scene: the model, the size, the view and the look",
                          .extensions = {".toml"},
                          .answer = save,
                          .suggestedName = fs::path(state.document.model).stem().string() + ".toml"});
}

void askWhereToSaveStyle(ViewerState& state) {
    // If it cannot be made, the dialog says so and offers the others.
    std::error_code ignored;
    fs::create_directories(userStyleFolder(), ignored);
    const std::string& style = state.document.style;
    state.ui.dialogs.ask({.kind = FileQuestion::Kind::Save,
                          .title = "Save the look as a style; those in this folder are listed by name",
                          .extensions = {".toml"},
                          .answer = [&](const fs::path& path) { state.exporter.saveStyle(path); },
                          .suggestedName = builtInStyleText(style) ? "my-" + style + ".toml"
                                                                   : fs::path(style).filename().string(),
                          .folder = userStyleFolder()});
}

void restoreSession(ViewerState& state) {
    const std::optional<Document>& last = state.memory.lastSession();
    if (!last) return state.notices.hint("There is no other session to restore.");
    state.model.open(*last);
    state.ui.offersLastSession = false;
}

void saveScreenshot(ViewerState& state) {
    const std::optional<PreviewedPlot>& made = state.plot.plot();
    if (state.viewport.mode != ViewMode::Plot || !made) return state.exporter.saveScreenshot();
    state.exporter.saveImage(pictureOfPlot(made->plot, state.plot.viewIn(state.viewport.canvas.pixels()),
                                           toPixel(state.document.settings.paperColor)),
                             fs::path(state.document.model).stem().string() + "-plot");
}

void copyCommand(ViewerState& state) {
    state.ui.toClipboard = commandFor(state.document.model, state.viewport.shown(state.document.settings),
                                      state.viewport.canvas);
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
    if (state.ui.dialogs.asking()) return state.ui.dialogs.dismiss();
    if (state.viewport.walk.isOn() && !state.exporter.recording()) stopWalking(state);
    state.viewport.tour.drop();
    state.ui.part.drop();
    state.ui.search.clear();
    state.ui.offersLastSession = false;
    state.ui.showsKeys = false;
    state.ui.showsTamSheet = false;
    state.notices.clear();
    state.exporter.cancelRecording();
    state.model.abandonLoad();
}

constexpr auto kCommands = std::to_array<Command>({
    {"Technique", "1", "TAMISS", pick<Technique::Tamiss>, "Whole brush strokes that move with the surface"},
    {"Technique", "2", "RPTAM", pick<Technique::Rptam>, "Strokes worked out on the surface, at any zoom"},
    {"Technique", "3", "TAM", pick<Technique::Tam>, "Six hatched textures, blended by the tone"},
    {"Technique", "4", "Stroke map", pick<Technique::StrokeMap>,
     "One texture whose layers enter as it darkens"},
    {"Technique", "5", "Line width", pick<Technique::LineWidth>,
     "Lines that swell with the tone, as in a print"},
    {"Technique", "6", "Shaded", pick<Technique::Shaded>, "The tone that the others aim for, as plain grey"},
    {"Technique", "C", "Compare side by side", toggleSideBySide, "Several techniques in labelled panels"},
    {"Technique", "X", "Compare across a split", toggleSplit,
     "Two techniques in one picture, with a line to drag"},
    {"Method", "M", "Step through the method", toggleTab<ViewMode::Method>,
     "How the paper gets from strokes on the surface to ink"},
    {"Method", "]", "Next step", stepMethod<1>},
    {"Method", "[", "Previous step", stepMethod<-1>},
    {"Camera", "Enter", "Frame the model", [](ViewerState& state) { reframe(state.document.settings); },
     "Fits the whole model into the picture, or onto the sheet"},
    {"Camera", "Home", "Reset the camera", resetCamera},
    {"Camera", "U", "Turn the model upright", turnUpright<1>, "Makes the next of the file's axes point up"},
    {"Camera", "Shift+U", "Turn it back", turnUpright<-1>, "Makes the axis before point up"},
    {"Camera", "F", "Front", view<0, 0>},
    {"Camera", "Shift+F", "Back", view<180, 0>},
    {"Camera", "R", "Right", view<90, 0>},
    {"Camera", "Shift+R", "Left", view<-90, 0>},
    {"Camera", "T", "Top", view<0, 90>},
    {"Camera", "Shift+T", "Bottom", view<0, -90>},
    {"Camera", "I", "Isometric", parallelView<0>},
    {"Camera", "P", "Plan", parallelView<1>},
    {"Camera", "O", "Orthographic", toggleSetting<&Settings::cameraOrthographic>},
    {"Camera", "Left", "Turn left", step<1, 0>, {}, true},
    {"Camera", "Right", "Turn right", step<-1, 0>, {}, true},
    {"Camera", "Up", "Tilt up", step<0, -1>, {}, true},
    {"Camera", "Down", "Tilt down", step<0, 1>, {}, true},
    {"Camera", "Page Up", "Zoom in", zoom<125>, {}, true},
    {"Camera", "Page Down", "Zoom out", zoom<80>, {}, true},
    {"Moving", "W", "Walk", toggleWalking, "Goes through the model with the keys, as in a game"},
    {"Moving", "N", "Next camera of the file", nextFileCamera},
    {"Moving", "K", "Keep as a keyframe", addKeyframe, "Adds this view to a flight of the camera"},
    {"Moving", "Space", "Turn, play or fly", togglePlayback,
     "Turns the model, or plays its animation and the flight"},
    {"Look", "S", "Next style", [](ViewerState& state) { state.styles.step(1); }},
    {"Look", "Shift+S", "Previous style", [](ViewerState& state) { state.styles.step(-1); }},
    {"Look", "L", "Outlines", toggleSetting<&Settings::outlineEnabled>},
    {"Look", "Ctrl+Z", "Undo", undo, {}, true},
    {"Look",
     "Ctrl+Y, Ctrl+Shift+Z",
     "Redo",
     [](ViewerState& state) { state.history.redo(state.document); },
     {},
     true},
    {"Files", "Ctrl+O", "Open a file", browse, "Opens a model, a saved scene or a style"},
    {"Files", "Ctrl+L", "Restore the last session", restoreSession,
     "Brings back the model, view and look from before the last quit or crash"},
    {"Files", "Ctrl+S", "Save the scene", askWhereToSaveScene,
     "Saves the model's name, the size, the view and the look, to open again"},
    {"Files", "Ctrl+Shift+S", "Save the style", askWhereToSaveStyle, "Saves the look alone, for any model"},
    {"Files", "Ctrl+C", "Copy the command line", copyCommand,
     "Copies the command that gives this picture again"},
    {"Files", "F12", "Save a screenshot", saveScreenshot,
     "Saves the picture as it is shown, without the panel"},
    {"Files", "Shift+F12", "Save a comparison", [](ViewerState& state) { state.exporter.saveComparison(); },
     "Saves a picture of techniques side by side"},
    {"Files", "Ctrl+E", "Export SVG", [](ViewerState& state) { state.exporter.exportAs(".svg"); },
     "Saves the strokes as vectors"},
    {"Files", "", "Export PNG", [](ViewerState& state) { state.exporter.exportAs(".png"); },
     "Saves an image at the size that is chosen for exports"},
    {"Files", "", "Export PDF", [](ViewerState& state) { state.exporter.exportAs(".pdf"); },
     "Saves the strokes as vectors on a page, to print"},
    {"Files", "", "Export JSON", [](ViewerState& state) { state.exporter.exportAs(".json"); },
     "Saves the points of each stroke as data"},
    {"Files", "", "Export HPGL", [](ViewerState& state) { state.exporter.exportAs(".hpgl"); },
     "Saves the plot for a plotter that reads HPGL"},
    {"Files", "", "Export G-code", [](ViewerState& state) { state.exporter.exportAs(".gcode"); },
     "Saves the plot for a plotter that reads G-code"},
    {"Files", "Ctrl+P", "Preview the plot", toggleTab<ViewMode::Plot>,
     "The sheet and the lines of a pen plotter, with the time that they take"},
    {"Files", "Ctrl+R", "Record", startRecording,
     "Saves a turn, an animation or a flight as MP4, GIF or numbered frames"},
    {"Window", "", "Show the drawing", [](ViewerState& state) { showTab(state, ViewMode::Draw); },
     "The picture and its settings"},
    {"Window", "Ctrl+F", "Search", startSearch, "Finds any setting or command"},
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
    const bool isBusy = state_.exporter.recording() || state_.ui.dialogs.asking();
    for (const Command& command : kCommands) {
        if (key.action == GLFW_REPEAT && !command.repeats) continue;
        if (isBusy && command.run != dismiss && command.run != toggle<&UiState::quitting>) continue;
        for (const std::string_view keys : split(command.keys, ',')) {
            if (!keys.empty() && trim(keys) == chord) run(command.name);
        }
    }
}

}  // namespace tamiss
