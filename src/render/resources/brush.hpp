// The texture of shaders/include/brush.glsl, which hatching and outlines share.
#pragma once

#include <optional>

#include "gl/inputs.hpp"
#include "settings/settings.hpp"

namespace tamiss {

class Brush {
public:
    /// Throws an Error if the user's image cannot serve.
    gl::Inputs inputs(const Settings& settings);

private:
    void load(const std::string& path);

    std::optional<std::string> path_;
    gl::Texture texture_;
    float height_ = 1;
};

}  // namespace tamiss
