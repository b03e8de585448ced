#include "output/art_svg.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include <algorithm>
#include <span>

#include "output/clipping.hpp"
#include "output/layers.hpp"
#include "output/svg_writer.hpp"

namespace tamiss {
namespace {

/// A fill has one opacity, so a stroke is cut where its own has changed by more than this.
constexpr float kOpacityStep = 0.25F;

/// Opacities are written with two decimals.
constexpr float kOpacityRounding = 0.005F;

/// From each point to the stroke's left edge.
std::vector<glm::vec2> halfWidths(const std::vector<StrokePoint>& points) {
    std::vector<glm::vec2> offsets;
    for (size_t i = 0; i < points.size(); ++i) {
        const glm::vec2 along =
            points[std::min(i + 1, points.size() - 1)].position - points[i - (i > 0 ? 1 : 0)].position;
        offsets.push_back(glm::vec2(-along.y, along.x) *
                          (0.5F * points[i].width / (glm::length(along) + 1e-12F)));
    }
    return offsets;
}

/// Weighted by area, which keeps the amount of ink.
float meanOpacity(std::span<const StrokePoint> points) {
    float ink = 0;
    float area = 0;
    for (size_t i = 1; i < points.size(); ++i) {
        const float length = glm::distance(points[i - 1].position, points[i].position);
        for (const StrokePoint& end : points.subspan(i - 1, 2)) {
            area += length * end.width;
            ink += length * end.width * end.opacity;
        }
    }
    return area > 0 ? ink / area : 0;
}

size_t lastOfLikeOpacity(const std::vector<StrokePoint>& points, size_t first) {
    size_t last = first + 1;
    float lowest = points[last].opacity;
    float highest = lowest;
    while (last + 1 < points.size() && highest - lowest <= kOpacityStep) {
        ++last;
        lowest = std::min(lowest, points[last].opacity);
        highest = std::max(highest, points[last].opacity);
    }
    return last;
}

void addStroke(SvgWriter& svg, const DrawnStroke& stroke, uint32_t layerColor, glm::vec2 pageSize,
               float tolerance) {
    const std::vector<StrokePoint>& points = stroke.points;
    const std::vector<glm::vec2> offsets = halfWidths(points);
    for (size_t first = 0, last = 0; first + 1 < points.size(); first = last) {
        last = lastOfLikeOpacity(points, first);
        Polyline shape;
        for (size_t i = first; i <= last; ++i) shape.push_back(points[i].position + offsets[i]);
        for (size_t i = last + 1; i-- > first;) shape.push_back(points[i].position - offsets[i]);
        const float opacity = meanOpacity(std::span(points).subspan(first, last + 1 - first));
        if (opacity < kOpacityRounding) continue;
        std::string attributes;
        if (stroke.color != layerColor) attributes += fmt::format(R"( fill="{}")", hexColor(stroke.color));
        if (opacity < 1 - kOpacityRounding) attributes += fmt::format(R"( fill-opacity="{:.2f}")", opacity);
        svg.addPath(clipPolygon(std::move(shape), pageSize), tolerance, true, attributes);
    }
}

}  // namespace

std::string encodeArtSvg(const Drawing& drawing, const ArtOptions& options) {
    SvgWriter svg(drawing.size, "", options.title);
    if (options.paper) svg.addBackground(*options.paper);
    for (const StrokeLayer& layer : layersOf(drawing)) {
        const uint32_t color = layer.strokes.front()->color;
        svg.beginLayer(layer.name, fmt::format(R"(fill="{}")", hexColor(color)));
        for (const DrawnStroke* stroke : layer.strokes)
            addStroke(svg, *stroke, color, drawing.size, options.tolerance);
        svg.endLayer();
    }
    return std::move(svg).finish();
}

}  // namespace tamiss
