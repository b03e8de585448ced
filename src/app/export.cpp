#include "app/export.hpp"

#include "base/files.hpp"
#include "output/image_file.hpp"
#include "output/stroke_json.hpp"
#include "settings/catalog.hpp"

namespace tamiss {
namespace {

enum class Format { Png, Jpeg, Json };

Format formatOf(const std::filesystem::path& path) {
    const std::string extension = lowerCaseExtension(path);
    if (extension == ".png") return Format::Png;
    if (extension == ".jpg" || extension == ".jpeg") return Format::Jpeg;
    if (extension == ".json") return Format::Json;
    throw UsageError("{}: unknown output format; use .png, .jpg or .json", path.string());
}

}  // namespace

void checkExportable(const std::filesystem::path& path, const Settings& settings, const Canvas& canvas) {
    const Format format = formatOf(path);
    if (format == Format::Json && settings.technique != Technique::Tamiss) {
        throw UsageError("{}: the {} technique has no strokes to export; use tamiss", path.string(),
                         valueText(findSetting("render.technique"), settings));
    }
    if (format == Format::Jpeg && canvas.transparent) {
        throw UsageError("{}: JPEG has no transparency; use .png with --no-background", path.string());
    }
}

void exportFrame(Renderer& renderer, const std::filesystem::path& path) {
    switch (formatOf(path)) {
        case Format::Png: return writeFile(path, encodePng(renderer.readPicture()));
        case Format::Jpeg: return writeFile(path, encodeJpeg(renderer.readPicture()));
        case Format::Json: return writeFile(path, encodeJson(renderer.readStrokes()));
    }
}

}  // namespace tamiss
