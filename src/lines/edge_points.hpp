// The points at which a texture changes fastest, to a fraction of a texel.
#pragma once

#include "surface/shading/textures.hpp"

namespace tamiss {

struct EdgePoint {
    glm::vec2 position;  ///< In texels, from the bottom left corner.
    glm::vec2 across;    ///< A unit vector, of either sign.
    float contrast;      ///< That of a sharp step that is as steep. 1 is black against white.
    /// The same for the mean steepness on each side. Weave, noise and soft shading are steep all over.
    glm::vec2 surroundings;
};

/// Distances between the results are contrasts.
glm::vec3 opponentColor(const glm::vec3& srgb);

/// Canny's detector on three channels (Di Zenzo 1986), with Devernay's (1995) interpolation. There is at most
/// one point in a texel, and none where no triangle shows the texture.
std::vector<EdgePoint> findEdgePoints(const SurfaceTexture& texture, const Wraps& wraps, float leastContrast);

}  // namespace tamiss
