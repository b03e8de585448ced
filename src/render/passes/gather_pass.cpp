#include "render/passes/gather_pass.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kMask{{"fullscreen.vert", "gather/gather_mask.frag"}};

}  // namespace

void GatherPass::run(const Frame& frame, const BoundProgram& source, StrokeBuffers& strokes) {
    const int spacing = frame.settings.gatherMode == GatherMode::Dense ? 1 : frame.settings.gatherSpacing;
    const glm::ivec2 grid = (frame.canvas.size + spacing - 1) / spacing;
    if (samples_.size() != grid) {
        mask_ = gl::Texture("gather mask", GL_DEPTH_COMPONENT16, grid);
        samples_ = gl::Framebuffer("gather samples", {}, &mask_);
    }
    const auto& [identities, middles, halfSpans, extras] = strokes.fragments.parts;
    const gl::Inputs own{{"spacing", spacing},
                         {"capacity", strokes.fragments.capacity},
                         {"fragmentCount", &strokes.counters},
                         {"Identities", &identities},
                         {"Middles", &middles},
                         {"HalfSpans", &halfSpans},
                         {"Extras", &extras}};
    const auto runOnSamples = [&](const ProgramRecipe& recipe, gl::Depth depth) {
        drawFullscreen({.target = samples_,
                        .program = frame.program(recipe),
                        .vertices = frame.noVertices,
                        .inputs = frame.inputs + source.inputs + own,
                        .depth = depth});
    };
    gl::clearDepth(samples_);
    runOnSamples(kMask, gl::Depth::TestAndWrite);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);  // the last frame may still be reading the list
    runOnSamples(source.recipe, gl::Depth::Test);
    glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT);
}

}  // namespace tamiss
