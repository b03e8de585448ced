// Everything that a draw or a dispatch depends on, stated at once, so that no pass inherits another's
// leftovers.
#pragma once

#include <glm/vec4.hpp>

#include <optional>

#include "gl/program.hpp"

namespace tamiss::gl {

/// Depth is reversed: it runs from 1 in front to 0, as clip space has it.
enum class Depth { Ignore, TestAndWrite, Test };
enum class Blend { Replace, Add, Max };
enum class Cull { None, Back };

struct DrawState {
    const Framebuffer& target;
    const Program& program;
    const VertexArray& vertices;
    Inputs inputs;
    Depth depth = Depth::Ignore;
    Blend blend = Blend::Replace;
    std::optional<int> maxAttachment;  ///< One that keeps the greatest value while the others add.
    Cull cull = Cull::None;
    bool clips = false;  ///< By gl_ClipDistance[0].
    bool rasterize = true;
    std::optional<glm::ivec4> scissor;  ///< The lowest and the highest corner.
};

/// Those of a 4K screen. Windows resets a GPU that spends two seconds on one command, as it might on a
/// poster.
constexpr int kMostPixelsPerBand = 3840 * 2160;

/// Sets the state, and calls `commands` once for each band of the target.
template <typename Commands>
void draw(const DrawState& state, const Commands& commands);

/// For `draw` to call: draws as the DrawArraysIndirectCommand at `offset` in `arguments` says.
void drawIndirect(GLenum mode, const Buffer& arguments, size_t offset);

/// The least that OpenGL promises.
constexpr uint32_t kMostGroupsInRow = 65535;

/// Runs a compute program, and then makes what it wrote visible to the uses that `barriers` names. More
/// groups than fit a row are rounded up to whole rows.
void dispatch(const Program& program, const Inputs& inputs, size_t groups, GLbitfield barriers);
/// The same with the three counts of groups that stand at `offset` in `arguments`.
void dispatchIndirect(const Program& program, const Inputs& inputs, const Buffer& arguments, size_t offset,
                      GLbitfield barriers);

void clearColor(const Framebuffer& target, int attachment, const glm::vec4& color);
void clearDepth(const Framebuffer& target);

namespace detail {
void apply(const DrawState& state);
/// False if the target has no such band.
bool enterBand(const DrawState& state, int band);
void finish(const DrawState& state);
}  // namespace detail

template <typename Commands>
void draw(const DrawState& state, const Commands& commands) {
    detail::apply(state);
    for (int band = 0; detail::enterBand(state, band); ++band) commands();
    detail::finish(state);
}

}  // namespace tamiss::gl
