// What all techniques that ink the surface pixel by pixel have in common.
#pragma once

#include "render/frame.hpp"
#include "render/resources/gpu_surface.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

/// Draws the surface with a program that writes ink density, and adds to that the ink of its laps.
inline void inkSurface(const Frame& frame, const BoundProgram& technique, const GpuSurface& surface,
                       Target& ink) {
    gl::DrawState state{.target = ink.framebufferWithDepth(frame.canvas.pixels()),
                        .program = frame.program(technique.recipe),
                        .vertices = surface.vertices(),
                        .inputs = frame.inputs + technique.inputs,
                        .depth = gl::Depth::TestAndWrite};
    gl::clearColor(state.target, 0, glm::vec4(0));
    gl::clearDepth(state.target);
    // Depth goes first, so that no hidden surface is shaded, as none is in TAMISS.
    // On a closed mesh that saves less than it costs, unless the shader is as dear as RPTAM's.
    static const ProgramRecipe kDepthAlone{{"surface/depth.vert", "surface/depth.frag"}};
    if (frame.settings.technique == Technique::Rptam || surface.drawsBackFaces())
        surface.draw({.target = state.target,
                      .program = frame.program(kDepthAlone),
                      .vertices = surface.vertices(),
                      .inputs = frame.inputs,
                      .depth = gl::Depth::TestAndWrite},
                     Faces::ModelAndGround);
    surface.draw(state, Faces::ModelAndGround);

    state.depth = gl::Depth::Test;
    state.blend = gl::Blend::Add;
    surface.draw(state, Faces::Laps);
}

}  // namespace tamiss
