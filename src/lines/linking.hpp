// Links the loose pieces that outlines are inked in into whole strokes, for export.
#pragma once

#include <array>

#include "base/drawing.hpp"

namespace tamiss {

struct LinePiece {
    std::array<StrokePoint, 2> ends;
    LineKind kind;
    uint32_t id;
    bool hidden = false;
    uint32_t color = 0;
    uint32_t part = UINT32_MAX;  ///< A stroke takes that of its heaviest piece.
};

/// Pieces that lie on a stroke already made are left out, so no line is drawn twice. The order of the pieces
/// has no effect. Each is a few pixels long at most.
std::vector<DrawnStroke> linkPieces(std::vector<LinePiece> pieces);

}  // namespace tamiss
