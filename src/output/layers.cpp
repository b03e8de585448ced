#include "output/layers.hpp"

#include <fmt/core.h>

#include <map>

namespace tamiss {
namespace {

// Fixed, so that a layer has one number in every frame, whichever others are empty.
constexpr int kOutlineLayer = 5;
constexpr int kHiddenLayer = 6;

int layerNumber(const DrawnStroke& stroke) {
    if (stroke.kind == StrokeKind::Hatch) return stroke.layer + 1;
    return stroke.hidden ? kHiddenLayer : kOutlineLayer;
}

}  // namespace

std::vector<StrokeLayer> layersOf(const Drawing& drawing) {
    std::map<int, std::vector<const DrawnStroke*>> numbered;
    for (const DrawnStroke& stroke : drawing.strokes) numbered[layerNumber(stroke)].push_back(&stroke);
    std::vector<StrokeLayer> layers;
    layers.reserve(numbered.size());
    for (auto& [number, strokes] : numbered) {
        const char* role = number == kHiddenLayer ? "hidden" : number == kOutlineLayer ? "outlines" : "hatch";
        layers.push_back({fmt::format("{} {}", number, role), std::move(strokes)});
    }
    return layers;
}

std::string hexColor(uint32_t color) {
    return fmt::format("#{:06x}", color);
}

}  // namespace tamiss
