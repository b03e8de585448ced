// The picture as SVG, with a filled shape for each stroke.
#pragma once

#include "output/art_shapes.hpp"

namespace tamiss {

std::string encodeArtSvg(const Drawing& drawing, const ArtOptions& options);

}  // namespace tamiss
