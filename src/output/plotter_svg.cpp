#include "output/plotter_svg.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include <algorithm>
#include <numbers>
#include <utility>

#include "output/clipping.hpp"
#include "output/layers.hpp"
#include "output/pen_route.hpp"
#include "output/svg_writer.hpp"

namespace tamiss {
namespace {

/// The share of all ink that is in strokes no heavier than a full one.
constexpr float kFullStrokeRank = 0.6F;
/// In pen widths. Anything shorter would be a blot.
constexpr float kShortestLine = 2.5F;
/// In pen widths: how far a fitted curve may stray.
constexpr float kTolerance = 0.1F;

struct Ink {
    float length = 0;
    float area = 0;
    float centre = 0;  ///< The centre of mass, as a distance along the stroke.
};

Ink inkOf(const std::vector<StrokePoint>& points) {
    Ink ink;
    float moment = 0;
    for (size_t i = 1; i < points.size(); ++i) {
        const StrokePoint& a = points[i - 1];
        const StrokePoint& b = points[i];
        const float step = glm::distance(a.position, b.position);
        const float area = step * (a.width * a.opacity + b.width * b.opacity) / 2;
        moment += area * (ink.length + step / 2);
        ink.area += area;
        ink.length += step;
    }
    if (ink.area > 0) ink.centre = moment / ink.area;
    return ink;
}

/// The part between two distances along the stroke.
Polyline stretchOf(const std::vector<StrokePoint>& points, float from, float to) {
    Polyline line;
    float along = 0;
    for (size_t i = 1; i < points.size() && along < to; ++i) {
        const glm::vec2 a = points[i - 1].position;
        const glm::vec2 b = points[i].position;
        const float step = glm::distance(a, b);
        if (step > 0 && along + step > from) {
            if (line.empty()) line.push_back(glm::mix(a, b, (from - along) / step));
            line.push_back(glm::mix(a, b, std::min((to - along) / step, 1.0F)));
        }
        along += step;
    }
    return line;
}

/// Empty if the pen should leave the stroke out.
Polyline penLine(const std::vector<StrokePoint>& points, StrokeKind kind, float pen) {
    const Ink ink = inkOf(points);
    if (kind == StrokeKind::Outline) return ink.area > 0 ? stretchOf(points, 0, ink.length) : Polyline();
    const float roundEnds = pen * std::numbers::pi_v<float> / 4;
    const float length = std::min(ink.area / pen - roundEnds, ink.length);
    if (length < kShortestLine * pen) return {};
    const float from = std::clamp(ink.centre - length / 2, 0.0F, ink.length - length);
    return stretchOf(points, from, from + length);
}

}  // namespace

float fullStrokeWidth(const Drawing& drawing) {
    std::vector<std::pair<float, float>> widthsAndAreas;
    double total = 0;
    for (const DrawnStroke& stroke : drawing.strokes) {
        const Ink ink = inkOf(stroke.points);
        if (stroke.kind != StrokeKind::Hatch || ink.area <= 0) continue;
        widthsAndAreas.emplace_back(ink.area / ink.length, ink.area);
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
    const glm::vec2 room = options.page - 2 * options.margin;
    const float mmPerPixel = std::min(room.x / size.x, room.y / size.y);
    const glm::vec2 corner = (options.page - size * mmPerPixel) / 2.0F;
    const float full = fullStrokeWidth(drawing);
    Plot result{.penWidth = options.penWidth.value_or((full > 0 ? full : 1) * mmPerPixel)};
    const float pen = result.penWidth / mmPerPixel;

    SvgWriter svg(options.page, "mm", options.title);
    glm::vec2 penAt(0);
    for (const StrokeLayer& layer : layersOf(drawing)) {
        std::vector<Polyline> lines;
        for (const DrawnStroke* stroke : layer.strokes) {
            for (const auto& piece : clipStroke(stroke->points, glm::vec2(pen / 2), size - pen / 2)) {
                Polyline line = penLine(piece, stroke->kind, pen);
                for (glm::vec2& point : line) point = corner + point * mmPerPixel;
                if (lengthOf(line) > result.penWidth / 2) lines.push_back(std::move(line));
            }
        }
        orderForPen(lines, penAt);
        svg.beginLayer(
            layer.name,
            fmt::format(
                R"(fill="none" stroke="{}" stroke-width="{:.3g}" stroke-linecap="round" stroke-linejoin="round")",
                hexColor(layer.strokes.front()->color), result.penWidth));
        for (const Polyline& line : lines) {
            svg.addPath(line, kTolerance * result.penWidth, false);
            result.travelled += glm::distance(penAt, line.front());
            penAt = line.back();
            result.drawn += lengthOf(line);
        }
        svg.endLayer();
        result.lines += lines.size();
    }
    result.svg = std::move(svg).finish();
    return result;
}

}  // namespace tamiss
