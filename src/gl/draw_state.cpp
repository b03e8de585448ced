#include "gl/draw_state.hpp"

namespace tamiss::gl {
namespace {

void enable(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

/// Clears obey these three, like draws.
void unmaskWrites() {
    glDisable(GL_RASTERIZER_DISCARD);
    glDisable(GL_SCISSOR_TEST);
    glDepthMask(GL_TRUE);
}

}  // namespace

void apply(const DrawState& state) {
    glBindFramebuffer(GL_FRAMEBUFFER, state.target.id());
    glViewport(0, 0, state.target.size().x, state.target.size().y);
    glUseProgram(state.program.id());
    glBindVertexArray(state.vertices.id());

    enable(GL_RASTERIZER_DISCARD, !state.rasterize);
    enable(GL_DEPTH_TEST, state.depth != Depth::Ignore);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(state.depth == Depth::TestAndWrite ? GL_TRUE : GL_FALSE);
    enable(GL_BLEND, state.blend != Blend::Replace);
    glBlendEquation(GL_FUNC_ADD);
    glBlendFunc(GL_ONE, GL_ONE);
    glDisable(GL_CULL_FACE);
    enable(GL_SCISSOR_TEST, state.scissor.has_value());
    if (const auto& box = state.scissor) glScissor(box->x, box->y, box->z - box->x, box->w - box->y);
    glDisable(GL_DITHER);
}

void clearColor(const Framebuffer& target, int attachment, const glm::vec4& color) {
    unmaskWrites();
    glClearNamedFramebufferfv(target.id(), GL_COLOR, attachment, &color.x);
}

void clearDepth(const Framebuffer& target) {
    unmaskWrites();
    const float farthest = 1.0F;
    glClearNamedFramebufferfv(target.id(), GL_DEPTH, 0, &farthest);
}

}  // namespace tamiss::gl
