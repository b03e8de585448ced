#include "viewer/input/commands.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>

#include "base/text.hpp"
#include "settings/settings_file.hpp"
#include "viewer/input/navigation.hpp"
#include "viewer/state/exporter.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

template <Technique technique>
void pick(Studio& studio) {
    studio.settings.technique = technique;
    studio.settings.compareTechniques.clear();
    studio.settings.compareSplit.reset();
}

void toggleComparison(Settings& settings, OptionalFloat split, const Techniques& techniques) {
    const bool isShown =
        !settings.compareTechniques.empty() && settings.compareSplit.has_value() == split.has_value();
    setComparedTechniques(settings, isShown ? Techniques() : techniques);
    settings.compareSplit = isShown ? std::nullopt : split;
}

void toggleSideBySide(Studio& studio) {
    toggleComparison(studio.settings, std::nullopt, kUsualComparison);
}

void toggleSplit(Studio& studio) {
    const Technique shown = studio.settings.technique;
    toggleComparison(studio.settings, 0.5F,
                     {shown == Technique::Tamiss ? Technique::Rptam : shown, Technique::Tamiss});
}

template <int step>
void cycleStyle(Studio& studio) {
    const std::vector<BuiltInStyle> styles = builtInStyles();
    const auto current = std::ranges::find(styles, studio.setup.style, &BuiltInStyle::name) - styles.begin();
    const BuiltInStyle& next = styles[(current + step + std::ssize(styles)) % std::ssize(styles)];
    chooseStyle(studio, next.name);
    studio.notices.clear();
    studio.notices.hint(fmt::format("{}: {}", next.name, next.summary));
}

template <int azimuth, int elevation>
void view(Studio& studio) {
    lookFrom(studio.settings, azimuth, elevation);
}

template <int right, int up>
void step(Studio& studio) {
    constexpr float kDegrees = 5;
    turn(studio.settings, kDegrees * glm::vec2(right, up));
}

template <int percent>
void zoom(Studio& studio) {
    zoomAt(studio.settings, percent / 100.0, {0, 0}, studio.canvas.size);
}

template <bool Studio::*flag>
void toggle(Studio& studio) {
    studio.*flag = !(studio.*flag);
}

template <bool Settings::*flag>
void toggleSetting(Studio& studio) {
    studio.settings.*flag = !(studio.settings.*flag);
}

void resetCamera(Studio& studio) {
    reframe(studio.settings);
    lookFrom(studio.settings, Settings().cameraAzimuth, Settings().cameraElevation);
}

void browse(Studio& studio) {
    studio.browser.ask({.title = "Open a model, a style or saved settings",
                        .extensions = {".obj", ".stl", ".ply", ".off", ".gltf", ".glb", ".vrm", ".fbx",
                                       ".dae", ".zae", ".3mf", ".3ds", ".dxf", ".toml"},
                        .answer = [&](const fs::path& path) { openFile(studio, path); }});
}

void askWhereToSave(Studio& studio) {
    studio.browser.ask({.kind = FileQuestion::Kind::Save,
                        .title = "Save all settings, with the camera",
                        .extensions = {".toml"},
                        .answer = [&](const fs::path& path) { saveSettings(studio, path); },
                        .suggestedName = fs::path(studio.setup.model).stem().string() + ".toml"});
}

void undo(Studio& studio) {
    studio.playing = studio.mustReframe = false;
    studio.history.undo(studio.setup);
}

void dismiss(Studio& studio) {
    if (studio.browser.asking()) return studio.browser.dismiss();
    studio.showsKeys = false;
    studio.showsTamSheet = false;
    studio.notices.clear();
    studio.recording.reset();
    abandonLoad(studio);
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
    {"Camera", "Enter", "Frame the model", [](Studio& studio) { reframe(studio.settings); }},
    {"Camera", "Home", "Reset the camera", resetCamera},
    {"Camera", "F", "Front", view<0, 0>},
    {"Camera", "Shift+F", "Back", view<180, 0>},
    {"Camera", "R", "Right", view<90, 0>},
    {"Camera", "Shift+R", "Left", view<-90, 0>},
    {"Camera", "T", "Top", view<0, 90>},
    {"Camera", "Shift+T", "Bottom", view<0, -90>},
    {"Camera", "O", "Orthographic", toggleSetting<&Settings::cameraOrthographic>},
    {"Camera", "Left", "Turn left", step<1, 0>, true},
    {"Camera", "Right", "Turn right", step<-1, 0>, true},
    {"Camera", "Up", "Tilt up", step<0, -1>, true},
    {"Camera", "Down", "Tilt down", step<0, 1>, true},
    {"Camera", "Page Up", "Zoom in", zoom<125>, true},
    {"Camera", "Page Down", "Zoom out", zoom<80>, true},
    {"Camera", "Space", "Turn, or play the clip", togglePlayback},
    {"Look", "S", "Next style", cycleStyle<1>},
    {"Look", "Shift+S", "Previous style", cycleStyle<-1>},
    {"Look", "L", "Outlines", toggleSetting<&Settings::outlineEnabled>},
    {"Look", "Ctrl+Z", "Undo", undo, true},
    {"Look", "Ctrl+Y, Ctrl+Shift+Z", "Redo", [](Studio& studio) { studio.history.redo(studio.setup); }, true},
    {"Files", "Ctrl+O", "Open a model or settings", browse},
    {"Files", "Ctrl+S", "Save the settings", askWhereToSave},
    {"Files", "Ctrl+C", "Copy the command line", copyCommand},
    {"Files", "F12", "Save a screenshot", saveScreenshot},
    {"Files", "Shift+F12", "Save a comparison", saveComparison},
    {"Files", "Ctrl+E", "Export SVG", [](Studio& studio) { exportAs(studio, ".svg"); }},
    {"Files", "Ctrl+R", "Record", startRecording},
    {"Window", "Tab", "Hide or show the panel", toggle<&Studio::showsPanel>},
    {"Window", "G", "Unfold all groups", [](Studio& studio) { studio.unfolding = true; }},
    {"Window", "Shift+G", "Fold all groups", [](Studio& studio) { studio.unfolding = false; }},
    {"Window", "H, F1", "List the keys", toggle<&Studio::showsKeys>},
    {"Window", "Esc", "Dismiss or cancel", dismiss},
    {"Window", "Ctrl+Q", "Quit", toggle<&Studio::quitting>},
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

void run(Studio& studio, const Command& command) {
    studio.notices.attempt([&] { command.run(studio); });
}

void runShortcut(Studio& studio, const Event& key) {
    const std::string chord = chordOf(key);
    const bool isBusy = studio.recording || studio.browser.asking();
    for (const Command& command : kCommands) {
        if (key.action == GLFW_REPEAT && !command.repeats) continue;
        if (isBusy && command.run != dismiss && command.run != toggle<&Studio::quitting>) continue;
        for (const std::string_view keys : split(command.keys, ',')) {
            if (trim(keys) == chord) run(studio, command);
        }
    }
}

}  // namespace tamiss
