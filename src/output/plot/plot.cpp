#include "output/plot/plot.hpp"

#include <fmt/core.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <map>
#include <utility>

#include "output/clipping.hpp"
#include "output/layers.hpp"
#include "output/plot/cleaning.hpp"
#include "output/plot/pen_route.hpp"
#include "output/plot/pens.hpp"
#include "output/plot/stroke_measures.hpp"

namespace tamiss {
namespace {

/// The share of all ink that is in strokes no heavier than a full one.
constexpr float kFullStrokeRank = 0.6F;
/// In pen widths. Ends that are this near all but touch, so the pen need not lift between them.
constexpr float kShortestHop = 1.15F;

/// In pen widths, cut so that the pen's whole width stays in the picture, and in their pens' colours.
std::vector<DrawnStroke> strokesInPenWidths(const Drawing& drawing, float pen,
                                            std::span<const uint32_t> pens) {
    std::vector<DrawnStroke> strokes;
    for (const DrawnStroke& stroke : drawing.strokes) {
        for (auto& piece : clipStroke(stroke.points, glm::vec2(pen / 2), glm::vec2(drawing.size) - pen / 2)) {
            for (StrokePoint& point : piece) point = {point.position / pen, point.width / pen, point.opacity};
            strokes.push_back(stroke);
            strokes.back().points = std::move(piece);
            strokes.back().color = pens[nearestPen(pens, stroke.color)];
        }
    }
    return strokes;
}

std::vector<StrokeLayer> layersByPen(const Drawing& drawing, std::span<const uint32_t> pens) {
    std::vector<StrokeLayer> layers;
    for (const uint32_t pen : pens)
        layers.push_back({fmt::format("{} pen {}", layers.size() + 1, hexColor(pen))});
    for (const DrawnStroke& stroke : drawing.strokes)
        layers[nearestPen(pens, stroke.color)].strokes.push_back(&stroke);
    std::erase_if(layers, [](const StrokeLayer& layer) { return layer.strokes.empty(); });
    return layers;
}

/// Adds the lines of one pen in a short order, and moves `penAt` to their end.
void route(std::vector<Polyline> lines, size_t pen, float penWidth, glm::vec2& penAt, PlotLayer& layer) {
    orderForPen(lines, penAt);
    for (Polyline& line : lines) {
        const bool staysDown = !layer.lines.empty() && layer.lines.back().pen == pen &&
                               glm::distance(penAt, line.front()) < kShortestHop * penWidth;
        if (!staysDown) layer.lines.push_back({.pen = pen});
        Polyline& points = layer.lines.back().points;
        points.insert(points.end(), line.begin(), line.end());
        penAt = line.back();
    }
}

}  // namespace

float fullStrokeWidth(const Drawing& drawing) {
    std::vector<std::pair<float, float>> widthsAndAreas;
    double total = 0;
    for (const DrawnStroke& stroke : drawing.strokes) {
        const StrokeInk ink = inkOf(stroke.points);
        if (stroke.kind != StrokeKind::Hatch || ink.area <= 0) continue;
        widthsAndAreas.emplace_back(ink.meanWidth(), ink.area);
        total += ink.area;
    }
    std::ranges::sort(widthsAndAreas);
    double lighter = 0;
    for (const auto& [width, area] : widthsAndAreas) {
        lighter += area;
        if (lighter >= kFullStrokeRank * total) return width;
    }
    return 0;
}

Plot plot(const Drawing& drawing, const PlotOptions& options) {
    const glm::vec2 size = drawing.size;
    const float pixelSize = options.page.pixelSize(size);
    const glm::vec2 corner = options.page.cornerOf(size);
    const float full = fullStrokeWidth(drawing);
    Plot result{.page = options.page.size,
                .penWidth = options.penWidth.value_or((full > 0 ? full : 1) * pixelSize),
                .pens = options.pens.empty() ? pensFor(drawing) : options.pens};
    const float pen = result.penWidth / pixelSize;
    // A pen that is wider than the picture has no place in it.
    if (pen >= std::min(size.x, size.y)) return result;
    const Drawing clean{.strokes = cleanForPen(strokesInPenWidths(drawing, pen, result.pens), size / pen)};

    glm::vec2 penAt(0);
    for (const StrokeLayer& layer :
         options.pens.empty() ? layersOf(clean) : layersByPen(clean, result.pens)) {
        std::map<size_t, std::vector<Polyline>> linesOfPens;
        for (const DrawnStroke* stroke : layer.strokes) {
            Polyline line;
            for (const StrokePoint& point : stroke->points) {
                // The second line of a heavy outline may have stepped out of the picture.
                const glm::vec2 inside = glm::clamp(point.position, glm::vec2(0.5F), size / pen - 0.5F);
                line.push_back(corner + inside * result.penWidth);
            }
            linesOfPens[nearestPen(result.pens, stroke->color)].push_back(
                simplified(line, result.tolerance() / 2));
        }
        result.layers.push_back({layer.name});
        for (auto& [number, lines] : linesOfPens)
            route(std::move(lines), number, result.penWidth, penAt, result.layers.back());
    }
    return result;
}

PlotLengths lengthsOf(const Plot& plot) {
    PlotLengths lengths;
    glm::vec2 penAt(0);
    for (const PlotLayer& layer : plot.layers) {
        for (const PlotLine& line : layer.lines) {
            ++lengths.lines;
            lengths.drawn += lengthOf(line.points);
            lengths.travelled += glm::distance(penAt, line.points.front());
            penAt = line.points.back();
        }
    }
    return lengths;
}

}  // namespace tamiss
