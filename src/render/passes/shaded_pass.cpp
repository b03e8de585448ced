#include "render/passes/shaded_pass.hpp"

#include "render/settings_block.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kShaded{{"surface/surface.vert", "surface/shaded.frag"}};

}  // namespace

void drawShaded(const Frame& frame, const GpuSurface& surface, Target& picture) {
    const gl::Framebuffer& target = picture.framebufferWithDepth(frame.canvas.pixels());
    gl::clearColor(target, 0, glm::vec4(toRgb(frame.settings.paperColor), frame.canvas.transparent ? 0 : 1));
    gl::clearDepth(target);
    surface.draw({.target = target,
                  .program = frame.program(kShaded),
                  .vertices = surface.vertices(),
                  .inputs = frame.inputs,
                  .depth = gl::Depth::TestAndWrite},
                 Faces::ModelAndGround);
}

}  // namespace tamiss
