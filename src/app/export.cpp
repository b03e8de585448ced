#include "app/export.hpp"

#include <glm/common.hpp>

#include "app/comparison.hpp"
#include "app/request.hpp"
#include "base/files.hpp"
#include "output/art_svg.hpp"
#include "output/image_file.hpp"
#include "output/plotter_svg.hpp"
#include "output/stroke_json.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

enum class Format { Png, Jpeg, Svg, Json, Video };

Format formatOf(const fs::path& path) {
    const std::string extension = lowerCaseExtension(path);
    if (extension == ".png") return Format::Png;
    if (extension == ".jpg" || extension == ".jpeg") return Format::Jpeg;
    if (extension == ".svg") return Format::Svg;
    if (extension == ".json") return Format::Json;
    if (extension == ".gif" || extension == ".mp4") return Format::Video;
    throw UsageError("{}: unknown output format; use .png, .jpg, .svg, .json, .gif or .mp4", path.string());
}

/// In millimetres.
glm::vec2 uprightPage(PageSize page) {
    switch (page) {
        case PageSize::A5: return {148, 210};
        case PageSize::A3: return {297, 420};
        case PageSize::A2: return {420, 594};
        case PageSize::A1: return {594, 841};
        case PageSize::A0: return {841, 1189};
        case PageSize::Letter: return {215.9, 279.4};
        case PageSize::Legal: return {215.9, 355.6};
        case PageSize::Tabloid: return {279.4, 431.8};
        default: return {210, 297};
    }
}

glm::vec2 pageOf(const Settings& settings, const Canvas& canvas) {
    if (settings.svgPage == PageSize::Custom) return {settings.svgPageWidth, settings.svgPageHeight};
    const glm::vec2 page = uprightPage(settings.svgPage);
    return canvas.size.x > canvas.size.y ? glm::vec2(page.y, page.x) : page;
}

/// The same view at the size at which a full stroke is as wide as the pen. Spacing and all other lengths are
/// in pixels, so they follow the pen, and the tone stays.
Canvas canvasForPen(Stage& stage, const Settings& settings, const Canvas& canvas, float pen,
                    const fs::path& path) {
    const glm::vec2 room = (pageOf(settings, canvas) - 2 * settings.svgMargin) / glm::vec2(canvas.size);
    const glm::vec2 pens = glm::vec2(canvas.size) * std::min(room.x, room.y) / pen;
    // Measured in an even middle tone, so that every frame of a recording gets the same answer.
    constexpr float kMiddleTone = 0.7F;
    Settings probe = settings;
    probe.toneConstant = settings.toneConstant.value_or(kMiddleTone * settings.toneDarkest);
    const Settings defaults;
    probe.cameraAzimuth = defaults.cameraAzimuth;
    probe.cameraName.clear();
    probe.cameraPosition = probe.cameraTarget = std::nullopt;
    probe.cameraRoll = 0;
    probe.sectionAxis = SectionAxis::Off;
    probe.cameraZoom = 1;
    probe.cameraPanX = 0;
    probe.cameraPanY = 0;
    probe.animationTime = 0;
    const float width = fullStrokeWidth(stage.strokes(probe, {.size = glm::ivec2(512)}));
    const glm::vec2 size = glm::round(pens * (width > 0 ? width : settings.strokeWidth));
    if (std::max(size.x, size.y) > kLongestSide) {
        throw UsageError(
            "{}: a {} mm pen on this page needs a drawing of {}x{} pixels, and the limit is {} a side",
            path.string(), pen, size.x, size.y, kLongestSide);
    }
    return {.size = glm::max(size, 1.0F)};
}

std::string writePlot(Stage& stage, const std::string& title, Settings settings, const Canvas& canvas,
                      const fs::path& path) {
    Canvas forPen = canvas;
    if (const OptionalFloat pen = settings.svgPenWidth) {
        // A pen has one width, so the tone must come from the number of strokes.
        settings.strokeSwell = settings.strokeWidthVariation = settings.strokePressure = 0;
        forPen = canvasForPen(stage, settings, canvas, *pen, path);
    }
    const Plot result = plot(stage.strokes(settings, forPen),
                             {title, pageOf(settings, canvas), settings.svgMargin, settings.svgPenWidth});
    writeFile(path, result.svg);
    return fmt::format("{} lines for a {:.2g} mm pen{}, {:.2f} m drawn, {:.2f} m travelled with the pen up",
                       result.lines, result.penWidth,
                       inkIsLight(settings) ? " with light ink on dark paper" : "", result.drawn / 1000,
                       result.travelled / 1000);
}

void writeArt(Stage& stage, const std::string& title, const Settings& settings, const Canvas& canvas,
              const fs::path& path) {
    ArtOptions options{.title = title};
    if (!canvas.transparent) options.paper = static_cast<uint32_t>(settings.paperColor);
    options.tolerance *= static_cast<float>(canvas.scale);
    writeFile(path, encodeArtSvg(stage.strokes(settings, canvas), options));
}

}  // namespace

bool hasStrokesToExport(const Settings& settings) {
    return settings.technique == Technique::Tamiss && settings.compareTechniques.empty() &&
           fitsStrokes(settings);
}

void checkExportable(const fs::path& path, const Settings& settings, const Canvas& canvas) {
    const Format format = formatOf(path);
    if ((format == Format::Json || format == Format::Svg) && !hasStrokesToExport(settings)) {
        const std::string shown = !settings.compareTechniques.empty() ? "a comparison"
                                  : settings.technique == Technique::Tamiss
                                      ? "this debug.view"
                                      : fmt::format("the {} technique", nameOf(settings.technique));
        throw UsageError("{}: {} has no strokes to export; write a picture or a video", path.string(), shown);
    }
    if ((format == Format::Jpeg || format == Format::Video) && canvas.transparent)
        throw UsageError("{}: this format has no transparency; use .png with --no-background", path.string());
    const glm::vec2 page = pageOf(settings, canvas);
    if (format == Format::Svg && settings.svgMode == SvgMode::Plotter &&
        2 * settings.svgMargin >= std::min(page.x, page.y)) {
        throw UsageError("{}: svg.margin {} leaves no room on a page of {}x{} mm", path.string(),
                         settings.svgMargin, page.x, page.y);
    }
}

bool isVideo(const fs::path& path) {
    return formatOf(path) == Format::Video;
}

std::string exportFrame(Stage& stage, const std::string& model, const Settings& settings,
                        const Canvas& canvas, const fs::path& path) {
    const std::string title = fs::path(model).filename().string();
    switch (formatOf(path)) {
        case Format::Png: writeFile(path, encodePng(wholePicture(stage, settings, canvas))); break;
        case Format::Jpeg: writeFile(path, encodeJpeg(wholePicture(stage, settings, canvas))); break;
        case Format::Json: writeFile(path, encodeJson(stage.strokes(settings, canvas))); break;
        case Format::Svg:
            if (settings.svgMode == SvgMode::Plotter) return writePlot(stage, title, settings, canvas, path);
            writeArt(stage, title, settings, canvas, path);
            break;
        case Format::Video: throw UsageError("{}: one frame cannot be written as a video", path.string());
    }
    return {};
}

}  // namespace tamiss
