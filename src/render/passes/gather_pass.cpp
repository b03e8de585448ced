#include "render/passes/gather_pass.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kMask{{"fullscreen.vert", "gather/gather_mask.frag"}};
const ProgramRecipe kClutter{{"fullscreen.vert", "gather/gather_clutter.frag"}};

}  // namespace

void GatherPass::resize(glm::ivec2 grid) {
    mask_ = gl::Texture("gather mask", GL_DEPTH_COMPONENT16, grid);
    cells_ = gl::Texture("gather cells", GL_R32UI, grid);
    leftOvers_ = gl::Texture("gather leftovers", GL_RGBA32UI, grid);
    toCells_ = gl::Framebuffer("gather cells", {&cells_}, &mask_);
    toLeftOvers_ = gl::Framebuffer("gather leftovers", {&leftOvers_}, &mask_);
    samples_ = gl::Framebuffer("gather samples", {}, &mask_);
}

void GatherPass::run(const Frame& frame, const BoundProgram& source, StrokeBuffers& strokes) {
    const int spacing = frame.settings.gatherMode == GatherMode::Dense ? 1 : frame.settings.gatherSpacing;
    const glm::ivec2 grid = (frame.canvas.size + spacing - 1) / spacing;
    if (samples_.size() != grid) resize(grid);
    const auto& [identities, middles, halfSpans, extras] = strokes.fragments.parts;
    const gl::Inputs own{{"spacing", spacing},
                         {"capacity", strokes.fragments.capacity},
                         {"fragmentCount", &strokes.counters},
                         {"Identities", &identities},
                         {"Middles", &middles},
                         {"HalfSpans", &halfSpans},
                         {"Extras", &extras},
                         {"cells", &cells_},
                         {"leftOvers", &leftOvers_}};
    const auto runOnSamples = [&](const ProgramRecipe& recipe, const gl::Framebuffer& target,
                                  gl::Depth depth) {
        drawFullscreen({.target = target,
                        .program = frame.program(recipe),
                        .vertices = frame.noVertices,
                        .inputs = frame.inputs + source.inputs + own,
                        .depth = depth,
                        .scissor = frame.drawnCells(spacing, 0, grid)});
    };
    gl::clearDepth(samples_);
    cells_.clear();
    leftOvers_.clear();
    runOnSamples(kMask, toCells_, gl::Depth::TestAndWrite);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);  // the last frame may still be reading the list
    const bool hatchesClutter =
        frame.settings.gatherMode == GatherMode::Sparse && frame.settings.gatherSource == GatherSource::Rptam;
    runOnSamples(source.recipe, hatchesClutter ? toLeftOvers_ : samples_, gl::Depth::Test);
    if (hatchesClutter) {
        glMemoryBarrier(GL_ATOMIC_COUNTER_BARRIER_BIT);
        runOnSamples(kClutter, samples_, gl::Depth::Test);
    }
    glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT);
}

}  // namespace tamiss
