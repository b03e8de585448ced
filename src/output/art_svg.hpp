// Strokes as filled shapes that look like the picture.
#pragma once

#include <glm/ext/vector_uint4_sized.hpp>

#include <optional>
#include <string>

#include "base/drawing.hpp"

namespace tamiss {

struct ArtOptions {
    std::string title;
    glm::u8vec4 ink{0, 0, 0, 255};
    std::optional<glm::u8vec4> paper;
    float tolerance = 0.1F;  ///< Pixels that a curve may stray.
};

std::string encodeArtSvg(const Drawing& drawing, const ArtOptions& options);

}  // namespace tamiss
