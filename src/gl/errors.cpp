#include "gl/errors.hpp"

#include <glad/gl.h>

namespace tamiss::gl {
namespace {

constexpr std::string_view kOutOfMemory = "GL_OUT_OF_MEMORY";

std::string_view nameOf(GLenum error) {
    switch (error) {
        case GL_NO_ERROR: return {};
        case GL_INVALID_ENUM: return "GL_INVALID_ENUM";
        case GL_INVALID_VALUE: return "GL_INVALID_VALUE";
        case GL_INVALID_OPERATION: return "GL_INVALID_OPERATION";
        case GL_INVALID_FRAMEBUFFER_OPERATION: return "GL_INVALID_FRAMEBUFFER_OPERATION";
        case GL_OUT_OF_MEMORY: return kOutOfMemory;
        case GL_CONTEXT_LOST: throw ContextLost("GL_CONTEXT_LOST");
        default: return "an unknown error";
    }
}

}  // namespace

void checkForReset() {
    if (glGetGraphicsResetStatus() != GL_NO_ERROR) throw ContextLost("the driver reports a reset");
}

std::string_view takeError() {
    checkForReset();
    const std::string_view oldest = nameOf(glGetError());
    // A driver may keep a flag for each kind of error, and a broken one may never clear them.
    constexpr int kMostFlags = 8;
    bool more = !oldest.empty();
    for (int flag = 1; more && flag < kMostFlags; ++flag) more = !nameOf(glGetError()).empty();
    return oldest;
}

void checkAllocation(std::string_view label) {
    const std::string_view error = takeError();
    if (error == kOutOfMemory) throw Error("the graphics driver has no memory left for {}", label);
    if (!error.empty()) throw Error("OpenGL error: {}, on or before making {}", error, label);
}

}  // namespace tamiss::gl
