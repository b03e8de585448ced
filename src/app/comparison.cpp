#include "app/comparison.hpp"

#include <fmt/format.h>
#include <glm/common.hpp>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "settings/catalog.hpp"

namespace tamiss {
namespace {

constexpr int kMostPanesInOneRow = 3;

/// A fourteenth of the pane, but no less than holds legible text.
int captionHeight(int paneSide) {
    return std::max(paneSide / 14, 30);
}

Panes splitPanes(const Techniques& techniques, float share, glm::ivec2 size) {
    const int caption = std::min(captionHeight(std::min(size.x, size.y)), size.y - 1);
    const Rect drawn{{0, 0}, {size.x, size.y - caption}};
    const int left = static_cast<int>(std::lround(share * size.x));
    const auto side = [&](Technique technique, int x, int width) {
        return Pane{technique, drawn, {{x, 0}, {width, drawn.size.y}}, {{x, drawn.size.y}, {width, caption}}};
    };
    return {side(techniques[0], 0, left), side(techniques[1], left, size.x - left)};
}

Panes gridOfPanes(const Techniques& techniques, int rows, glm::ivec2 size) {
    const int count = static_cast<int>(techniques.size());
    const glm::ivec2 grid((count + rows - 1) / rows, rows);
    const glm::ivec2 cell = glm::max(size / grid, 1);
    const int caption = std::min(captionHeight(std::min(cell.x, cell.y)), cell.y - 1);
    // No taller than is of use, so that the caption stays near the model.
    const glm::ivec2 picture(cell.x, std::min(cell.y - caption, cell.x * 3 / 2));
    const glm::ivec2 step = picture + glm::ivec2(0, caption);
    Panes panes;
    for (int i = 0; i < count; ++i) {
        const Rect drawn{(size - grid * step) / 2 + glm::ivec2(i % grid.x, i / grid.x) * step, picture};
        panes.add(
            {techniques[i], drawn, drawn, {drawn.corner + glm::ivec2(0, picture.y), {cell.x, caption}}});
    }
    return panes;
}

int shorterSide(const Panes& panes) {
    return std::min(panes[0].drawn.size.x, panes[0].drawn.size.y);
}

}  // namespace

std::string_view titleOf(Technique technique) {
    switch (technique) {
        case Technique::Tamiss: return "TAMISS";
        case Technique::Rptam: return "RPTAM";
        case Technique::Tam: return "TAM";
        case Technique::StrokeMap: return "Stroke map";
        case Technique::LineWidth: return "Line width";
        case Technique::Shaded: break;
    }
    return "Shaded";
}

std::string_view nameOf(Technique technique) {
    return findSetting("render.technique").allowed.choices[static_cast<size_t>(technique)];
}

Techniques comparedTechniques(const Settings& settings) {
    Techniques techniques;
    const std::vector<std::string_view>& names = findSetting("render.technique").allowed.choices;
    for (std::string_view rest = settings.compareTechniques; !rest.empty();)
        techniques.add(
            static_cast<Technique>(std::ranges::find(names, takePiece(rest, ',')) - names.begin()));
    return techniques;
}

void setComparedTechniques(Settings& settings, const Techniques& techniques) {
    std::vector<std::string_view> names(techniques.size());
    std::ranges::transform(techniques, names.begin(), nameOf);
    settings.compareTechniques = fmt::to_string(fmt::join(names, ","));
}

bool isSplit(const Settings& settings) {
    return settings.compareSplit && comparedTechniques(settings).size() == 2;
}

Panes layOutPanes(const Settings& settings, glm::ivec2 size) {
    const Techniques techniques = comparedTechniques(settings);
    if (techniques.empty()) return {{settings.technique, {{0, 0}, size}, {{0, 0}, size}, {}}};
    if (isSplit(settings)) return splitPanes(techniques, settings.compareSplit.value_or(0), size);
    Panes oneRow = gridOfPanes(techniques, 1, size);
    if (techniques.size() <= kMostPanesInOneRow) return oneRow;
    Panes twoRows = gridOfPanes(techniques, 2, size);
    return shorterSide(twoRows) > shorterSide(oneRow) ? twoRows : oneRow;
}

glm::ivec2 usualComparisonSize(const Settings& settings) {
    constexpr int kSide = 800;
    return {isSplit(settings) ? kSide : comparedTechniques(settings).size() * kSide,
            kSide + captionHeight(kSide)};
}

void narrowTo(const Pane& pane, Settings& settings) {
    settings.technique = pane.technique;
    settings.compareTechniques.clear();
    settings.compareSplit.reset();
}

Canvas canvasOf(const Pane& pane, Canvas canvas) {
    canvas.size = pane.drawn.size;
    return canvas;
}

glm::u8vec4 toPixel(Color color) {
    const auto rgb = static_cast<uint32_t>(color);
    return {rgb >> 16, rgb >> 8 & 255, rgb & 255, 255};
}

Image wholePicture(Stage& stage, const Settings& settings, const Canvas& canvas) {
    if (settings.compareTechniques.empty()) return stage.picture(settings, canvas);
    const glm::u8vec4 ink = toPixel(settings.inkColor);
    Image image(canvas.pixels(), canvas.transparent ? glm::u8vec4(0) : toPixel(settings.paperColor));
    const Panes panes = layOutPanes(settings, canvas.size);
    for (const Pane& pane : panes) {
        Settings own = settings;
        narrowTo(pane, own);
        paste(image, pane.shown * canvas.scale, stage.picture(own, canvasOf(pane, canvas)),
              pane.drawn.corner * canvas.scale);
        const Rect caption = pane.caption * canvas.scale;
        drawLabel(image, caption, titleOf(pane.technique), kCaptionText * caption.size.y, ink);
    }
    if (isSplit(settings)) fill(image, Rect{panes[1].shown.corner, {1, canvas.size.y}} * canvas.scale, ink);
    return image;
}

}  // namespace tamiss
