// A texture to draw to, remade whenever it is asked for at another size.
#pragma once

#include "gl/objects.hpp"

namespace tamiss {

class Target {
public:
    /// Shaders read a target as a rectangle texture. One that is only shown is an ordinary texture.
    enum class Use { Sampled, Shown };

    Target(const char* label, GLenum format, Use use = Use::Sampled)
        : label_(label), format_(format), use_(use) {}

    const gl::Framebuffer& framebuffer(glm::ivec2 size) {
        if (color_.size() != size) {
            color_ = textureOf(format_, size);
            colorOnly_ = gl::Framebuffer(label_, {&color_});
            depth_ = {};
            withDepth_ = {};
        }
        return colorOnly_;
    }

    /// Depth takes memory only once a pass has asked for it.
    const gl::Framebuffer& framebufferWithDepth(glm::ivec2 size) {
        framebuffer(size);
        if (depth_.size() != size) {
            depth_ = textureOf(GL_DEPTH_COMPONENT32F, size);
            withDepth_ = gl::Framebuffer(label_, {&color_}, &depth_);
        }
        return withDepth_;
    }

    const gl::Texture& color() const { return color_; }
    const gl::Texture& depth() const { return depth_; }

private:
    gl::Texture textureOf(GLenum format, glm::ivec2 size) const {
        return use_ == Use::Shown ? gl::Texture(label_, format, size)
                                  : gl::Texture(label_, format, gl::Rectangle{size});
    }

    const char* label_;
    GLenum format_;
    Use use_;
    gl::Texture color_;
    gl::Texture depth_;
    gl::Framebuffer colorOnly_;
    gl::Framebuffer withDepth_;
};

}  // namespace tamiss
