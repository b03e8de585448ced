// The edges of a texture that an illustrator would draw: lettering, seams and stripes, and not grain or
// shading.
#pragma once

#include "surface/shading/textures.hpp"

namespace tamiss {

/// A contrast of 1 is that of black and white.
constexpr float kFaintestCurve = 0.11F;

struct ImageCurve {
    std::vector<glm::vec2> points;  ///< From (0, 0) at the bottom left corner to (1, 1) at the top right.
    float contrast = 0;
};

/// The most telling come first. A thin line gives one curve, and not one for each side.
std::vector<ImageCurve> findImageCurves(const SurfaceTexture& texture, const Wraps& wraps);

}  // namespace tamiss
