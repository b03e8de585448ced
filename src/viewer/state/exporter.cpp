#include "viewer/state/exporter.hpp"

#include <algorithm>

#include "app/export.hpp"
#include "app/sheet.hpp"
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

}  // namespace

void ExportChoices::suitToClip(float clipSeconds) {
    if (clipSeconds == suitedClipSeconds) return;
    suitedClipSeconds = clipSeconds;
    const ExportChoices usual;
    seconds = clipSeconds > 0 ? clipSeconds : usual.seconds;
    turntable = clipSeconds > 0 ? 0 : usual.turntable;
}

const std::string& Exporter::shownModel() const {
    if (!model_.showsDocument()) throw Error("the model is still loading; try again in a moment");
    return document_.model;
}

fs::path Exporter::unusedPathFor(const Settings& settings, std::string_view extension) const {
    std::string model = fs::path(shownModel()).stem().string();
    std::erase(model, '{');  // It might start a {frame}.
    const std::string_view look =
        settings.compareTechniques.empty() ? nameOf(settings.technique) : "comparison";
    return unusedPath(choices.folder, fmt::format("{}-{}", model, look), extension);
}

Canvas Exporter::exportCanvas() const {
    const auto& [size, scale, transparent] = viewport_.canvas;
    const std::array<Canvas, kExportSizes.size()> sizes{{{size, scale},
                                                         {size, 2 * scale},
                                                         {size, 4 * scale},
                                                         {{1920, 1080}},
                                                         {{1920, 1080}, 2},
                                                         {{1080, 1080}}}};
    Canvas canvas = sizes[choices.size];
    canvas.transparent = choices.transparent;
    const glm::ivec2 pixels = canvas.pixels();
    if (std::max(pixels.x, pixels.y) > kLongestSide)
        throw Error("the picture would be {}x{}; the limit is {} a side", pixels.x, pixels.y, kLongestSide);
    return canvas;
}

void Exporter::save(const Settings& settings, const Canvas& canvas, std::string_view extension) {
    const fs::path path = unusedPathFor(settings, extension);
    checkExportable(path, settings, canvas);
    Request request{.model = shownModel(), .settings = settings, .canvas = canvas};
    if (wantsSheetFraming(path, settings)) frameForSheet(request, viewport_.stage);
    resolveAutoZoom(request, viewport_.stage);
    const std::string remark =
        exportFrame(viewport_.stage, request.model, request.settings, request.canvas, path);
    notices_.inform(fmt::format("saved {}{}{}", path.string(), remark.empty() ? "" : ": ", remark));
}

fs::path unusedPath(const fs::path& folder, std::string_view stem, std::string_view extension) {
    for (int number = 1;; ++number) {
        const fs::path path = fs::absolute(folder / fmt::format("{}-{:03}{}", stem, number, extension));
        std::error_code ignored;
        if (!fs::exists(fs::symlink_status(path, ignored))) return path.lexically_normal();
    }
}

void Exporter::saveScreenshot() {
    save(document_.settings, viewport_.canvas, ".png");
}

void Exporter::saveComparison() {
    if (!document_.settings.compareTechniques.empty()) return saveScreenshot();
    Settings settings = document_.settings;
    setComparedTechniques(settings, kUsualComparison);
    save(settings, {usualComparisonSize(settings), viewport_.canvas.scale}, ".png");
}

void Exporter::exportAs(std::string_view extension) {
    save(document_.settings, exportCanvas(), extension);
}

bool Exporter::hasStrokes() const {
    return hasStrokesToExport(document_.settings);
}

void Exporter::saveSettings(const fs::path& path) {
    const Canvas& canvas = viewport_.canvas;
    writeFile(path, fmt::format("# Saved from a view of --resolution {}x{} --scale {}\n{}", canvas.size.x,
                                canvas.size.y, canvas.scale, settingsToToml(document_.settings)));
    notices_.inform(fmt::format("saved {}", path.string()));
}

void Exporter::saveTamSheet() {
    const fs::path path = unusedPath(choices.folder, "tam-sheet", ".png");
    writeFile(path, encodePng(labelledTamSheet(document_.settings)));
    notices_.inform(fmt::format("saved {}", path.string()));
}

void Exporter::startRecording() {
    const float flight = choices.secondsOfFlight(document_.settings);
    Request request{.model = shownModel(),
                    .settings = document_.settings,
                    .canvas = exportCanvas(),
                    .frames = framesIn(flight > 0 ? flight : choices.seconds, document_.settings)};
    if (flight == 0) {
        request.turntable = choices.turntable;
        resolveAutoZoom(request, viewport_.stage);
        request.zoomTo =
            clampedTo("camera.zoom", request.settings.cameraZoom.value_or(1) * choices.zoomFactor);
    }
    const std::string_view extension = kRecordingExtensions[choices.format];
    fs::path path = unusedPathFor(document_.settings, extension);
    checkExportable(path, request.settings, request.canvas);
    request.outputs = {path.string()};
    if (!isVideo(path)) {
        path = unusedPathFor(document_.settings, "");
        std::error_code error;
        if (!fs::create_directory(path, error))
            throw Error("{}: cannot make the folder: {}", path.string(), error.message());
        request.outputs = {(path / "{frame}").string().append(extension)};
    }
    recording_.emplace(request);
    recordingPath_ = path.string();
}

void Exporter::continueRecording() {
    if (!recording_) return;
    Recording& recording = *recording_;
    bool goesOn = false;
    notices_.attempt([&] {
        recording.step(viewport_.stage, tell);
        goesOn = !recording.done();
        if (!goesOn) notices_.inform(fmt::format("saved {}", recordingPath_));
    });
    if (!goesOn) recording_.reset();
}

}  // namespace tamiss
