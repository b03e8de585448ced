// The coverage texture of shaders/include/stroke_lookup.glsl, which RPTAM and the gather pass share, and its
// like for dots.
#pragma once

#include <optional>

#include "gl/inputs.hpp"
#include "pattern/coverage.hpp"
#include "pattern/dots.hpp"
#include "settings/settings.hpp"

namespace tamiss {

class CoverageTexture {
public:
    gl::Inputs inputs(Rows rows) {
        if (std::exchange(rows_, rows) != rows) {
            std::vector<glm::uvec4> texels;
            for (const Seeds& seeds :
                 rows == Rows::Even ? std::vector(kMaxLayers, evenSeeds()) : looseSeeds(kMaxLayers)) {
                const std::vector<glm::uvec4> line = coverageTexels(seeds);
                texels.insert(texels.end(), line.begin(), line.end());
            }
            texture_.upload(GL_RGBA_INTEGER, GL_UNSIGNED_INT, texels.data());
        }
        return {{"coverage", &texture_}};
    }

    gl::Inputs dotInputs(bool needed) {
        if (needed && dots_.id() == 0) {
            dots_ = gl::Texture("dots", GL_RGBA32UI, {kDotCells * kDotCells * kDotsPerCell, kDotLevels});
            dots_.upload(GL_RGBA_INTEGER, GL_UNSIGNED_INT, dotTexels(nestedDots()).data());
        }
        return {{"dots", &dots_}};
    }

private:
    gl::Texture dots_;
    std::optional<Rows> rows_;
    gl::Texture texture_{"coverage", GL_RGBA32UI, {kCoverageTexels, kMaxLayers}};
};

}  // namespace tamiss
