#include "output/stroke_json.hpp"

#include <glm/geometric.hpp>
#include <nlohmann/json.hpp>

#include "output/layers.hpp"

namespace tamiss {
namespace {

using Json = nlohmann::ordered_json;

double rounded(double value) {
    return std::round(value * 1000) / 1000;
}

double meanByLength(const std::vector<StrokePoint>& points, float StrokePoint::*value) {
    double sum = 0;
    double total = 0;
    for (size_t i = 1; i < points.size(); ++i) {
        const double length = glm::distance(points[i - 1].position, points[i].position);
        sum += length * (points[i - 1].*value + points[i].*value) / 2;
        total += length;
    }
    return total > 0 ? sum / total : points.front().*value;
}

}  // namespace

std::string encodeJson(const Drawing& drawing) {
    Json strokes = Json::array();
    for (const DrawnStroke& stroke : drawing.strokes) {
        Json points = Json::array();
        for (const StrokePoint& point : stroke.points)
            points.push_back({rounded(point.position.x), rounded(point.position.y)});
        strokes.push_back({{"id", stroke.id},
                           {"kind", stroke.kind == StrokeKind::Hatch ? "hatch" : "outline"},
                           {"layer", stroke.layer},
                           {"width", rounded(meanByLength(stroke.points, &StrokePoint::width))},
                           {"opacity", rounded(meanByLength(stroke.points, &StrokePoint::opacity))},
                           {"points", std::move(points)},
                           {"color", hexColor(stroke.color)},
                           {"part", stroke.part < drawing.parts.size() ? drawing.parts[stroke.part] : ""}});
        if (stroke.dot) strokes.back()["dot"] = true;
        if (stroke.kind != StrokeKind::Outline) continue;
        strokes.back()["line"] = kLineKindNames.at(static_cast<size_t>(stroke.line));
        strokes.back()["hidden"] = stroke.hidden;
    }
    return Json{{"version", 1},
                {"width", drawing.size.x},
                {"height", drawing.size.y},
                {"strokes", std::move(strokes)}}
               .dump(-1, ' ', false, Json::error_handler_t::replace) +
           "\n";
}

}  // namespace tamiss
