#include "render/passes/wash_pass.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kPaintWash{{"fullscreen.vert", "paper/paint_wash.frag"}};
const ProgramRecipe kDryWash{{"fullscreen.vert", "paper/dry_wash.frag"}};

}  // namespace

void WashPass::draw(const Frame& frame) {
    const auto fill = [&](Target& pigment, const ProgramRecipe& recipe, const gl::Inputs& own) {
        const gl::Framebuffer& target = pigment.framebuffer((frame.canvas.size + 1) / 2);
        pigment.color().setSampling(GL_LINEAR, GL_LINEAR, GL_CLAMP_TO_EDGE);
        drawFullscreen({.target = target,
                        .program = frame.program(recipe),
                        .vertices = frame.noVertices,
                        .inputs = frame.inputs + own});
    };
    fill(wet_, kPaintWash, {});
    fill(dried_, kDryWash, {{"wetPigment", &wet_.color()}});
}

}  // namespace tamiss
