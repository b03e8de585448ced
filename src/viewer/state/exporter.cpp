#include "viewer/state/exporter.hpp"

#include <algorithm>

#include "app/export.hpp"
#include "app/reproduce.hpp"
#include "app/tam_sheet.hpp"
#include "base/files.hpp"
#include "output/image_file.hpp"
#include "settings/catalog.hpp"
#include "settings/settings_file.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::string_view, kRecordingFormats.size()> kRecordingExtensions{".mp4", ".gif", ".png",
                                                                                      ".svg", ".json"};

const std::string& shownModel(const ViewerState& state) {
    if (!state.shown || !state.shown->givesSameSurface(state.document.model, state.settings))
        throw Error("the model is still loading; try again in a moment");
    return state.shown->model;
}

fs::path unusedPathFor(const ViewerState& state, const Settings& settings, std::string_view extension) {
    std::string model = fs::path(shownModel(state)).stem().string();
    std::erase(model, '{');  // It might start a {frame}.
    const std::string_view look =
        settings.compareTechniques.empty() ? nameOf(settings.technique) : "comparison";
    return unusedPath(state.exports.folder, fmt::format("{}-{}", model, look), extension);
}

Canvas exportCanvas(const ViewerState& state) {
    const auto& [size, scale, transparent] = state.canvas;
    const std::array<Canvas, kExportSizes.size()> sizes{{{size, scale},
                                                         {size, 2 * scale},
                                                         {size, 4 * scale},
                                                         {{1920, 1080}},
                                                         {{1920, 1080}, 2},
                                                         {{1080, 1080}}}};
    Canvas canvas = sizes[state.exports.size];
    canvas.transparent = state.exports.transparent;
    const glm::ivec2 pixels = canvas.pixels();
    if (std::max(pixels.x, pixels.y) > kLongestSide)
        throw Error("the picture would be {}x{}; the limit is {} a side", pixels.x, pixels.y, kLongestSide);
    return canvas;
}

void save(ViewerState& state, const Settings& settings, const Canvas& canvas, std::string_view extension) {
    const fs::path path = unusedPathFor(state, settings, extension);
    checkExportable(path, settings, canvas);
    const std::string remark = exportFrame(state.stage, shownModel(state), settings, canvas, path);
    state.notices.inform(fmt::format("saved {}{}{}", path.string(), remark.empty() ? "" : ": ", remark));
}

}  // namespace

fs::path unusedPath(const fs::path& folder, std::string_view stem, std::string_view extension) {
    for (int number = 1;; ++number) {
        const fs::path path = fs::absolute(folder / fmt::format("{}-{:03}{}", stem, number, extension));
        std::error_code ignored;
        if (!fs::exists(fs::symlink_status(path, ignored))) return path.lexically_normal();
    }
}

void saveScreenshot(ViewerState& state) {
    save(state, state.settings, state.canvas, ".png");
}

void saveComparison(ViewerState& state) {
    if (!state.settings.compareTechniques.empty()) return saveScreenshot(state);
    Settings settings = state.settings;
    setComparedTechniques(settings, kUsualComparison);
    save(state, settings, {usualComparisonSize(settings), state.canvas.scale}, ".png");
}

void exportAs(ViewerState& state, std::string_view extension) {
    save(state, state.settings, exportCanvas(state), extension);
}

void saveSettings(ViewerState& state, const fs::path& path) {
    const Canvas& canvas = state.canvas;
    writeFile(path, fmt::format("# Saved from a view of --resolution {}x{} --scale {}\n{}", canvas.size.x,
                                canvas.size.y, canvas.scale, settingsToToml(state.settings)));
    state.notices.inform(fmt::format("saved {}", path.string()));
}

void copyCommand(ViewerState& state) {
    state.toClipboard = commandFor(state.document.model, state.settings, state.canvas);
    tell(fmt::format("copied: {}", state.toClipboard));
    state.notices.hint("Copied the command line. Add -o FILE to it to write a file.");
}

void saveTamSheet(ViewerState& state) {
    const fs::path path = unusedPath(state.exports.folder, "tam-sheet", ".png");
    writeFile(path, encodePng(labelledTamSheet(state.settings)));
    state.notices.inform(fmt::format("saved {}", path.string()));
}

void startRecording(ViewerState& state) {
    const ExportChoices& choices = state.exports;
    Request request{.model = shownModel(state),
                    .settings = state.settings,
                    .canvas = exportCanvas(state),
                    .frames = framesIn(choices.seconds, state.settings),
                    .turntable = choices.turntable,
                    .zoomTo = clampedTo("camera.zoom", state.settings.cameraZoom * choices.zoomFactor)};
    const std::string_view extension = kRecordingExtensions[choices.format];
    fs::path path = unusedPathFor(state, state.settings, extension);
    checkExportable(path, request.settings, request.canvas);
    request.outputs = {path.string()};
    if (!isVideo(path)) {
        path = unusedPathFor(state, state.settings, "");
        std::error_code error;
        if (!fs::create_directory(path, error))
            throw Error("{}: cannot make the folder: {}", path.string(), error.message());
        request.outputs = {(path / "{frame}").string().append(extension)};
    }
    state.recording.emplace(request);
    state.recordingPath = path.string();
    state.playing = false;
}

void continueRecording(ViewerState& state) {
    if (!state.recording) return;
    Recording& recording = *state.recording;
    bool goesOn = false;
    state.notices.attempt([&] {
        recording.step(state.stage, tell);
        goesOn = !recording.done();
        if (!goesOn) state.notices.inform(fmt::format("saved {}", state.recordingPath));
    });
    if (!goesOn) state.recording.reset();
}

}  // namespace tamiss
