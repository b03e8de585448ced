#include "app/export.hpp"

#include "app/comparison.hpp"
#include "app/plotting.hpp"
#include "app/sheet.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "output/art_svg.hpp"
#include "output/image_file.hpp"
#include "output/pdf.hpp"
#include "output/plot/hpgl.hpp"
#include "output/plot/plotter_svg.hpp"
#include "output/stroke_json.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

enum class Format { Png, Jpeg, Svg, Pdf, Hpgl, Gcode, Json, Video };

Format formatOf(const fs::path& path) {
    const std::string extension = lowerCaseExtension(path);
    if (extension == ".png") return Format::Png;
    if (extension == ".jpg" || extension == ".jpeg") return Format::Jpeg;
    if (extension == ".svg") return Format::Svg;
    if (extension == ".pdf") return Format::Pdf;
    if (extension == ".hpgl") return Format::Hpgl;
    if (extension == ".gcode") return Format::Gcode;
    if (extension == ".json") return Format::Json;
    if (extension == ".gif" || extension == ".mp4") return Format::Video;
    throw UsageError(
        "{}: unknown output format; use .png, .jpg, .svg, .pdf, .hpgl, .gcode, .json, .gif or .mp4",
        path.string());
}

bool holdsPixels(Format format) {
    return format == Format::Png || format == Format::Jpeg || format == Format::Video;
}

bool hasTwoModes(Format format) {
    return format == Format::Svg || format == Format::Pdf;
}

bool isPlot(Format format, const Settings& settings) {
    return hasTwoModes(format) ? settings.svgMode == SvgMode::Plotter
                               : format == Format::Hpgl || format == Format::Gcode;
}

bool hasPage(Format format, const Settings& settings) {
    return format == Format::Pdf || isPlot(format, settings);
}

/// Puts the file's name before the cause of a UsageError.
auto naming(const fs::path& path, const auto& work) {
    try {
        return work();
    } catch (const UsageError& error) {
        throw UsageError("{}: {}", path.string(), error.what());
    }
}

std::string encodePlot(const Plot& plot, Format format, const std::string& title, const Settings& settings) {
    if (format == Format::Pdf) return encodePlotterPdf(plot, title);
    if (format == Format::Hpgl) return encodeHpgl(plot);
    if (format == Format::Gcode) return encodeGcode(plot, gcodeOptionsOf(settings, title));
    return encodePlotterSvg(plot, title);
}

std::string encodeArt(Stage& stage, Format format, const std::string& title, const Settings& settings,
                      const Canvas& canvas) {
    ArtOptions options{.title = title, .wash = stage.wash(settings, canvas)};
    if (!canvas.transparent) options.paper = static_cast<uint32_t>(settings.paperColor);
    options.tolerance *= static_cast<float>(canvas.scale);
    const Drawing drawing = stage.strokes(settings, canvas);
    if (format == Format::Svg) return encodeArtSvg(drawing, options);
    return encodeArtPdf(drawing, options, pageFor(settings, stage.space(), drawing.size));
}

std::string encodeFrame(Stage& stage, Format format, const std::string& title, const Settings& settings,
                        const Canvas& canvas) {
    if (format == Format::Png) return encodePng(wholePicture(stage, settings, canvas), settings.imageDpi);
    if (format == Format::Jpeg) return encodeJpeg(wholePicture(stage, settings, canvas), settings.imageDpi);
    if (format == Format::Json) return encodeJson(stage.strokes(settings, canvas));
    if (format == Format::Video) throw UsageError("one frame cannot be written as a video");
    return encodeArt(stage, format, title, settings, canvas);
}

}  // namespace

bool hasStrokesToExport(const Settings& settings) {
    return settings.technique == Technique::Tamiss && settings.compareTechniques.empty() &&
           fitsStrokes(settings);
}

void checkExportable(const fs::path& path, const Settings& settings, const Canvas& canvas) {
    const Format format = formatOf(path);
    if (!holdsPixels(format) && !hasStrokesToExport(settings)) {
        const std::string shown = !settings.compareTechniques.empty() ? "a comparison"
                                  : settings.technique == Technique::Tamiss
                                      ? "this debug.view"
                                      : fmt::format("the {} technique", nameOf(settings.technique));
        throw UsageError("{}: {} has no strokes to export; write a picture or a video", path.string(), shown);
    }
    if ((format == Format::Jpeg || format == Format::Video) && canvas.transparent)
        throw UsageError("{}: this format has no transparency; use .png with --no-background", path.string());
    naming(path, [&] {
        if (hasPage(format, settings)) checkSheet(settings);
        if (isPlot(format, settings)) pensOf(settings);
        if (format == Format::Gcode) gcodeOptionsOf(settings, "");
    });
    if (format == Format::Pdf) checkPdfSupport(path.string());
}

void checkScale(const fs::path& path, const Settings& settings, const Canvas& canvas,
                const ModelSpace& space) {
    if (hasPage(formatOf(path), settings)) naming(path, [&] { pageFor(settings, space, canvas.pixels()); });
}

bool isVideo(const fs::path& path) {
    return formatOf(path) == Format::Video;
}

bool holdsPixels(const fs::path& path) {
    return holdsPixels(formatOf(path));
}

bool wantsSheetFraming(const fs::path& path, const Settings& settings) {
    // Art has the very strokes of the picture, unless a scale rules that out.
    const Format format = formatOf(path);
    return isFramedBySheet(settings) &&
           (isPlot(format, settings) || (format == Format::Pdf && !settings.svgScale.empty()));
}

bool formatUses(const fs::path& path, const Settings& settings, std::string_view key) {
    const Format format = formatOf(path);
    if (key == "image.dpi") return format == Format::Png || format == Format::Jpeg;
    if (key.starts_with("gcode.")) return format == Format::Gcode;
    if (key == "svg.mode") return hasTwoModes(format) || isPlot(format, settings);
    if (key.starts_with("svg.pen")) return isPlot(format, settings);
    return !key.starts_with("svg.") || hasPage(format, settings);
}

std::string exportFrame(Stage& stage, const std::string& model, const Settings& settings,
                        const Canvas& canvas, const fs::path& path) {
    const Format format = formatOf(path);
    const std::string title = fs::path(model).filename().string();
    if (!isPlot(format, settings)) {
        writeFile(path, naming(path, [&] { return encodeFrame(stage, format, title, settings, canvas); }));
        return {};
    }
    const Plot plot = naming(path, [&] { return plotOf(stage, settings, canvas); });
    writeFile(path, encodePlot(plot, format, title, settings));
    return summaryOf(plot, settings);
}

}  // namespace tamiss
