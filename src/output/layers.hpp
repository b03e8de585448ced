// The layers into which vector files sort the strokes, and their colours.
#pragma once

#include <string>

#include "base/drawing.hpp"

namespace tamiss {

struct StrokeLayer {
    std::string name;  ///< Starts with its number, by which plotter software picks a layer.
    std::vector<const DrawnStroke*> strokes;
};

/// The hatch layers in order, then the outlines, then the hidden lines. None is empty.
std::vector<StrokeLayer> layersOf(const Drawing& drawing);

/// From 0xRRGGBB to #rrggbb.
std::string hexColor(uint32_t color);

}  // namespace tamiss
