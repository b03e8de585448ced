#include "viewer/state/exporter.hpp"

#include <algorithm>

#include "app/export.hpp"
#include "app/scene_file.hpp"
#include "app/sheet.hpp"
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

Canvas Exporter::chosenCanvas() const {
    const auto& [size, scale, transparent] = viewport_.canvas;
    const std::array<Canvas, kExportSizes.size()> sizes{{{size, scale},
                                                         {size, 2 * scale},
                                                         {size, 4 * scale},
                                                         {{1920, 1080}},
                                                         {{1920, 1080}, 2},
                                                         {{1080, 1080}}}};
    Canvas canvas = sizes[choices.size];
    canvas.transparent = choices.transparent;
    return canvas;
}

Canvas Exporter::exportCanvas() const {
    const Canvas canvas = chosenCanvas();
    const glm::ivec2 pixels = canvas.pixels();
    if (std::max(pixels.x, pixels.y) > kLongestSide)
        throw Error("the picture would be {}x{}; the limit is {} a side", pixels.x, pixels.y, kLongestSide);
    return canvas;
}

Request Exporter::framedFor(const fs::path& path, const Settings& settings, const Canvas& canvas) const {
    Request request{.model = shownModel(), .settings = settings, .canvas = canvas};
    if (wantsSheetFraming(path, settings)) {
        // The page turns to suit the model, and not the window.
        request.canvas.size = glm::ivec2(std::min(canvas.size.x, canvas.size.y));
        frameForSheet(request, viewport_.stage);
    }
    resolveAutoZoom(request, viewport_.stage);
    return request;
}

Request Exporter::plotRequest() const {
    if (!hasStrokes()) throw Error("only TAMISS, shown alone, has strokes to plot; 1 chooses it");
    checkSheet(document_.settings);
    return framedFor("plot.hpgl", document_.settings, exportCanvas());
}

void Exporter::save(const Settings& settings, const Canvas& canvas, std::string_view extension) {
    const fs::path path = unusedPathFor(settings, extension);
    checkExportable(path, settings, canvas);
    const Request request = framedFor(path, settings, canvas);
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
    save(viewport_.shown(document_.settings), viewport_.canvas, ".png");
}

void Exporter::saveComparison() {
    if (!document_.settings.compareTechniques.empty()) return saveScreenshot();
    Settings settings = document_.settings;
    setComparedTechniques(settings, kUsualComparison);
    save(settings, {usualComparisonSize(settings), viewport_.canvas.scale}, ".png");
}

void Exporter::exportAs(std::string_view extension) {
    Settings settings = document_.settings;
    if (viewport_.mode == ViewMode::Plot) settings.svgMode = SvgMode::Plotter;
    save(settings, exportCanvas(), extension);
}

bool Exporter::hasStrokes() const {
    return hasStrokesToExport(document_.settings);
}

void Exporter::saveScene(const fs::path& path) {
    tamiss::saveScene(requestOf(document_, viewport_.canvas), path);
    notices_.inform(fmt::format("saved {}", path.string()));
}

void Exporter::saveStyle(const fs::path& path) {
    const NamedStyle before = findStyle(document_.style);
    const bool isSameFile = before.source == path.string();
    writeFile(path, styleToToml(isSameFile ? before.summary : "Based on " + before.name, document_.settings));
    adoptStyle(document_, path.string());
    notices_.inform(fmt::format("saved {}", path.string()));
}

void Exporter::saveImage(const Image& image, std::string_view stem) {
    const fs::path path = unusedPath(choices.folder, stem, ".png");
    writeFile(path, encodePng(image));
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
