// Everything that a draw call depends on, stated at once, so that no pass inherits another's leftovers.
#pragma once

#include <glm/vec4.hpp>

#include <optional>

#include "gl/program.hpp"

namespace tamiss::gl {

enum class Depth { Ignore, TestAndWrite, Test };
enum class Blend { Replace, Add };

struct DrawState {
    const Framebuffer& target;
    const Program& program;
    const VertexArray& vertices;
    Depth depth = Depth::Ignore;
    Blend blend = Blend::Replace;
    bool rasterize = true;
    std::optional<glm::ivec4> scissor;  ///< The lowest and the highest corner.
};

/// Also turns face culling off and sets the viewport to the whole target.
void apply(const DrawState& state);

void clearColor(const Framebuffer& target, int attachment, const glm::vec4& color);
void clearDepth(const Framebuffer& target);

}  // namespace tamiss::gl
