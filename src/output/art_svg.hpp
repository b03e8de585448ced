// Strokes as filled shapes that look like the picture.
#pragma once

#include <optional>
#include <string>

#include "base/drawing.hpp"

namespace tamiss {

struct ArtOptions {
    std::string title;
    std::optional<uint32_t> paper;  ///< As 0xRRGGBB.
    float tolerance = 0.1F;         ///< Pixels that a curve may stray.
};

std::string encodeArtSvg(const Drawing& drawing, const ArtOptions& options);

}  // namespace tamiss
