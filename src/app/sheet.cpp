#include "app/sheet.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "app/auto_zoom.hpp"
#include "app/recording.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "render/viewpoint.hpp"
#include "settings/catalog.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

/// Of the drawing's longer side: the room at each edge for ink that lies outside the model.
constexpr float kSpareForInk = 0.01F;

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

Page unscaledPage(const Settings& settings, glm::ivec2 picture) {
    if (settings.svgPage == PageSize::Custom)
        return {{settings.svgPageWidth, settings.svgPageHeight}, settings.svgMargin};
    const glm::vec2 size = uprightPage(settings.svgPage);
    return {picture.x > picture.y ? glm::vec2(size.y, size.x) : size, settings.svgMargin};
}

/// 0 for what is no plain positive number.
double termOfScale(std::string_view text) {
    const std::string digits(trim(text));
    if (digits.find_first_not_of("0123456789.") != std::string::npos) return 0;
    char* end = nullptr;
    const double number = std::strtod(digits.c_str(), &end);
    return *end == '\0' && std::isfinite(number) ? number : 0;
}

/// A length on paper over the true one.
double statedScale(const Settings& settings) {
    const std::vector<std::string_view> terms = split(settings.svgScale, ':');
    if (terms.size() != 2 || termOfScale(terms[0]) == 0 || termOfScale(terms[1]) == 0)
        throw UsageError("svg.scale cannot be '{}'; it takes two positive numbers, such as 1:50 or 2:1",
                         settings.svgScale);
    return termOfScale(terms[0]) / termOfScale(terms[1]);
}

double millimetresPerUnit(const Settings& settings, const ModelSpace& space) {
    switch (settings.svgModelUnit) {
        case ModelUnit::Millimetre: return 1;
        case ModelUnit::Centimetre: return 10;
        case ModelUnit::Metre: return 1000;
        case ModelUnit::Inch: return 25.4;
        case ModelUnit::Foot: return 304.8;
        case ModelUnit::Auto: break;
    }
    if (!space.metresPerUnit)
        throw UsageError(
            "svg.scale needs the model's unit, and its file states none; set svg.model_unit to mm, cm, m, in "
            "or ft");
    return 1000 * *space.metresPerUnit;
}

UsageError perspectiveError() {
    return UsageError(
        "svg.scale needs a parallel view, and this one is in perspective; use --view or "
        "camera.orthographic=true");
}

/// The largest of 1, 2 or 5 times a power of ten that is no more than `most`.
std::string usualScaleBelow(double most) {
    const double power = std::pow(10, std::floor(std::log10(most)));
    const double scale = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    return scale >= 1 ? fmt::format("{:.0f}:1", scale) : fmt::format("1:{:.0f}", 1 / scale);
}

}  // namespace

void checkSheet(const Settings& settings) {
    const Page page = unscaledPage(settings, {1, 1});
    if (std::min(page.room().x, page.room().y) <= 0)
        throw UsageError("svg.margin {} leaves no room on a page of {}x{} mm", page.margin, page.size.x,
                         page.size.y);
    if (settings.svgScale.empty()) return;
    statedScale(settings);
    if (settings.cameraName.empty() && !settings.cameraOrthographic) throw perspectiveError();
}

Page pageFor(const Settings& settings, const ModelSpace& space, glm::ivec2 size) {
    Page page = unscaledPage(settings, size);
    if (settings.svgScale.empty()) return page;
    if (!cameraOf(settings, space, size).orthographic) throw perspectiveError();
    const double truePixel = millimetresPerUnit(settings, space) * space.fileUnitsPerRadius() /
                             viewOf(settings, space, size).pixelsPerUnit;
    const double scale = statedScale(settings);
    const double largest = page.pixelSize(size) / truePixel;
    const glm::dvec2 needed = glm::dvec2(size) * truePixel * scale;
    // The picture's size in pixels is rounded.
    if (scale > largest * (1 + 1.0 / std::min(size.x, size.y))) {
        throw UsageError(
            "at {} the drawing takes {:.0f}x{:.0f} mm, and the page has room for {:g}x{:g}; {} fits",
            settings.svgScale, needed.x, needed.y, page.room().x, page.room().y, usualScaleBelow(largest));
    }
    if (std::max(needed.x, needed.y) < 1) {
        throw UsageError(
            "at {} the drawing takes less than a millimetre; check svg.model_unit, or fill the page with {}",
            settings.svgScale, usualScaleBelow(largest));
    }
    page.statedPixel = static_cast<float>(truePixel * scale);
    return page;
}

bool isFramedBySheet(const Settings& settings) {
    const bool isUncropped =
        settings.cameraZoom == 1.0F && settings.cameraPanX == 0 && settings.cameraPanY == 0;
    return !settings.cameraZoom || (!settings.svgScale.empty() && isUncropped && hasOrbitCamera(settings));
}

void frameForSheet(Request& request, Stage& stage) {
    if (flies(request)) return;
    const bool moves = request.turntable.value_or(0) != 0 || !request.settings.animationClip.empty();
    const Extent extent = extentOf(stage, moves ? request.frames.value_or(1) : 1,
                                   [&](int frame) { return settingsOfFrame(request, stage, frame); });
    Settings& settings = request.settings;
    glm::ivec2& size = request.canvas.size;
    const glm::vec2 seen = extent.high - extent.low;
    const float longer = std::max(seen.x, seen.y);
    if (extent.surroundsEye || !(longer > 0)) return fitCrop(settings, stage.space(), extent, size);

    if (size.x != size.y) {
        const Page page = unscaledPage(settings, size);
        settings.svgPage = PageSize::Custom;
        settings.svgPageWidth = page.size.x;
        settings.svgPageHeight = page.size.y;
    }
    const glm::vec2 shown = seen + 2 * kSpareForInk * longer;
    const float pixelsPerUnit = static_cast<float>(std::max(size.x, size.y)) / std::max(shown.x, shown.y);
    size = glm::max(glm::round(shown * pixelsPerUnit), 1.0F);
    fitCrop(settings, stage.space(), extent, size);
    // That leaves a margin for a picture, and the page has its own.
    const float closer = pixelsPerUnit / viewOf(settings, stage.space(), size).pixelsPerUnit;
    settings.cameraZoom = clampedTo("camera.zoom", settings.cameraZoom.value_or(1) * closer);
}

}  // namespace tamiss
