// The texture of shaders/include/brush.glsl, which hatching and outlines share.
#pragma once

#include <optional>

#include "gl/program.hpp"
#include "settings/settings.hpp"

namespace tamiss {

class Brush {
public:
    /// Throws an Error if the user's image cannot serve.
    void bind(const Settings& settings, const gl::Program& program);

private:
    void load(const std::string& path);

    std::optional<std::string> path_;
    gl::Texture texture_;
    float height_ = 1;
};

}  // namespace tamiss
