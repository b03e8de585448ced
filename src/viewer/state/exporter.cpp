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

const std::string& shownModel(const Studio& studio) {
    if (!studio.shown || !studio.shown->givesSameSurface(studio.setup.model, studio.settings))
        throw Error("the model is still loading; try again in a moment");
    return studio.shown->model;
}

fs::path unusedPathFor(const Studio& studio, const Settings& settings, std::string_view extension) {
    std::string model = fs::path(shownModel(studio)).stem().string();
    std::erase(model, '{');  // It might start a {frame}.
    const std::string_view look =
        settings.compareTechniques.empty() ? nameOf(settings.technique) : "comparison";
    return unusedPath(studio.exports.folder, fmt::format("{}-{}", model, look), extension);
}

Canvas exportCanvas(const Studio& studio) {
    const auto& [size, scale, transparent] = studio.canvas;
    const std::array<Canvas, kExportSizes.size()> sizes{{{size, scale},
                                                         {size, 2 * scale},
                                                         {size, 4 * scale},
                                                         {{1920, 1080}},
                                                         {{1920, 1080}, 2},
                                                         {{1080, 1080}}}};
    Canvas canvas = sizes[studio.exports.size];
    canvas.transparent = studio.exports.transparent;
    const glm::ivec2 pixels = canvas.pixels();
    if (std::max(pixels.x, pixels.y) > kLongestSide)
        throw Error("the picture would be {}x{}; the limit is {} a side", pixels.x, pixels.y, kLongestSide);
    return canvas;
}

void save(Studio& studio, const Settings& settings, const Canvas& canvas, std::string_view extension) {
    const fs::path path = unusedPathFor(studio, settings, extension);
    checkExportable(path, settings, canvas);
    const std::string remark = exportFrame(studio.stage, shownModel(studio), settings, canvas, path);
    studio.notices.inform(fmt::format("saved {}{}{}", path.string(), remark.empty() ? "" : ": ", remark));
}

}  // namespace

fs::path unusedPath(const fs::path& folder, std::string_view stem, std::string_view extension) {
    for (int number = 1;; ++number) {
        const fs::path path = fs::absolute(folder / fmt::format("{}-{:03}{}", stem, number, extension));
        std::error_code ignored;
        if (!fs::exists(fs::symlink_status(path, ignored))) return path.lexically_normal();
    }
}

void saveScreenshot(Studio& studio) {
    save(studio, studio.settings, studio.canvas, ".png");
}

void saveComparison(Studio& studio) {
    if (!studio.settings.compareTechniques.empty()) return saveScreenshot(studio);
    Settings settings = studio.settings;
    setComparedTechniques(settings, kUsualComparison);
    save(studio, settings, {usualComparisonSize(settings), studio.canvas.scale}, ".png");
}

void exportAs(Studio& studio, std::string_view extension) {
    save(studio, studio.settings, exportCanvas(studio), extension);
}

void saveSettings(Studio& studio, const fs::path& path) {
    const Canvas& canvas = studio.canvas;
    writeFile(path, fmt::format("# Saved from a view of --resolution {}x{} --scale {}\n{}", canvas.size.x,
                                canvas.size.y, canvas.scale, settingsToToml(studio.settings)));
    studio.notices.inform(fmt::format("saved {}", path.string()));
}

void copyCommand(Studio& studio) {
    studio.toClipboard = commandFor(studio.setup.model, studio.settings, studio.canvas);
    tell(fmt::format("copied: {}", studio.toClipboard));
    studio.notices.hint("Copied the command line. Add -o FILE to it to write a file.");
}

void saveTamSheet(Studio& studio) {
    const fs::path path = unusedPath(studio.exports.folder, "tam-sheet", ".png");
    writeFile(path, encodePng(labelledTamSheet(studio.settings)));
    studio.notices.inform(fmt::format("saved {}", path.string()));
}

void startRecording(Studio& studio) {
    const ExportChoices& choices = studio.exports;
    Request request{.model = shownModel(studio),
                    .settings = studio.settings,
                    .canvas = exportCanvas(studio),
                    .frames = framesIn(choices.seconds, studio.settings),
                    .turntable = choices.turntable,
                    .zoomTo = clampedTo("camera.zoom", studio.settings.cameraZoom * choices.zoomFactor)};
    const std::string_view extension = kRecordingExtensions[choices.format];
    fs::path path = unusedPathFor(studio, studio.settings, extension);
    checkExportable(path, request.settings, request.canvas);
    request.outputs = {path.string()};
    if (!isVideo(path)) {
        path = unusedPathFor(studio, studio.settings, "");
        std::error_code error;
        if (!fs::create_directory(path, error))
            throw Error("{}: cannot make the folder: {}", path.string(), error.message());
        request.outputs = {(path / "{frame}").string().append(extension)};
    }
    studio.recording.emplace(request);
    studio.recordingPath = path.string();
    studio.playing = false;
}

void continueRecording(Studio& studio) {
    if (!studio.recording) return;
    Recording& recording = *studio.recording;
    bool goesOn = false;
    studio.notices.attempt([&] {
        recording.step(studio.stage, tell);
        goesOn = !recording.done();
        if (!goesOn) studio.notices.inform(fmt::format("saved {}", studio.recordingPath));
    });
    if (!goesOn) studio.recording.reset();
}

}  // namespace tamiss
