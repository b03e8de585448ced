#include "gl/draw_state.hpp"

#include <algorithm>

namespace tamiss::gl {
namespace {

void enable(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

/// Intel's Windows driver ignores glClearNamedFramebuffer, so the target is bound. Clears obey the other
/// three, like draws.
void prepareClear(const Framebuffer& target) {
    glBindFramebuffer(GL_FRAMEBUFFER, target.id());
    glDisable(GL_RASTERIZER_DISCARD);
    glDisable(GL_SCISSOR_TEST);
    glDepthMask(GL_TRUE);
}

}  // namespace

void detail::apply(const DrawState& state) {
    glBindFramebuffer(GL_FRAMEBUFFER, state.target.id());
    glViewport(0, 0, state.target.size().x, state.target.size().y);
    state.program.use(state.inputs);
    glBindVertexArray(state.vertices.id());
    enable(GL_RASTERIZER_DISCARD, !state.rasterize);
    enable(GL_DEPTH_TEST, state.depth != Depth::Ignore);
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    glDepthFunc(GL_GEQUAL);
    glDepthMask(state.depth == Depth::TestAndWrite ? GL_TRUE : GL_FALSE);
    enable(GL_BLEND, state.blend != Blend::Replace);
    glBlendEquation(state.blend == Blend::Max ? GL_MAX : GL_FUNC_ADD);
    if (state.maxAttachment) glBlendEquationi(*state.maxAttachment, GL_MAX);
    glBlendFunc(GL_ONE, GL_ONE);
    enable(GL_CULL_FACE, state.cull == Cull::Back);
    enable(GL_CLIP_DISTANCE0, state.clips);
    glDisable(GL_DITHER);
}

bool detail::enterBand(const DrawState& state, int band) {
    const glm::ivec4 whole(0, 0, state.target.size());
    glm::ivec4 box = state.scissor.value_or(whole);
    const int rows = kMostPixelsPerBand / std::max(box.z - box.x, 1);
    box.y += band * rows;
    box.w = std::min(box.w, box.y + rows);
    if (box.y >= box.w) return false;
    if (band > 0) glFlush();  // the watchdog times what is submitted together
    enable(GL_SCISSOR_TEST, box != whole);
    glScissor(box.x, box.y, box.z - box.x, box.w - box.y);
    return true;
}

void detail::finish(const DrawState& state) {
    // The viewer's panel does not know to turn it off.
    if (state.clips) glDisable(GL_CLIP_DISTANCE0);
}

void drawIndirect(GLenum mode, const Buffer& arguments, size_t offset) {
    glBindBuffer(GL_DRAW_INDIRECT_BUFFER, arguments.id());
    glDrawArraysIndirect(mode, reinterpret_cast<const void*>(offset));
}

void dispatch(const Program& program, const Inputs& inputs, size_t groups, GLbitfield barriers) {
    program.use(inputs);
    glDispatchCompute(std::min<size_t>(groups, kMostGroupsInRow),
                      (groups + kMostGroupsInRow - 1) / kMostGroupsInRow, 1);
    glMemoryBarrier(barriers);
}

void dispatchIndirect(const Program& program, const Inputs& inputs, const Buffer& arguments, size_t offset,
                      GLbitfield barriers) {
    program.use(inputs);
    glBindBuffer(GL_DISPATCH_INDIRECT_BUFFER, arguments.id());
    glDispatchComputeIndirect(static_cast<GLintptr>(offset));
    glMemoryBarrier(barriers);
}

void clearColor(const Framebuffer& target, int attachment, const glm::vec4& color) {
    prepareClear(target);
    glClearBufferfv(GL_COLOR, attachment, &color.x);
}

void clearDepth(const Framebuffer& target) {
    prepareClear(target);
    const float farthest = 0;
    glClearBufferfv(GL_DEPTH, 0, &farthest);
}

}  // namespace tamiss::gl
