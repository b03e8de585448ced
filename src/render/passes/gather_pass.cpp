#include "render/passes/gather_pass.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kMask{{"fullscreen.vert", "gather/gather_mask.frag"}};
const ProgramRecipe kTone{{"fullscreen.vert", "gather/gather_tone.frag"}};
const ProgramRecipe kSift{{"fullscreen.vert", "gather/gather_sift.frag"}};
const ProgramRecipe kClutter{{"fullscreen.vert", "gather/gather_clutter.frag"}};

}  // namespace

void GatherPass::resize(glm::ivec2 grid) {
    mask_ = gl::Texture("gather mask", GL_DEPTH_COMPONENT16, gl::Rectangle{grid});
    cells_ = gl::Texture("gather cells", GL_R32UI, gl::Rectangle{grid});
    tones_ = gl::Texture("gather tones", GL_RGBA32F, gl::Rectangle{grid});
    toCells_ = gl::Framebuffer("gather cells", {&cells_}, &mask_);
    toTones_ = gl::Framebuffer("gather tones", {&tones_}, &mask_);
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
                         {"sampleTones", &tones_}};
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
    runOnSamples(kMask, toCells_, gl::Depth::TestAndWrite);
    const bool fromRptam = frame.settings.gatherSource == GatherSource::Rptam;
    if (fromRptam) {
        gl::clearColor(toTones_, 0, glm::vec4(0));
        runOnSamples(kTone, toTones_, gl::Depth::Test);
    }
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);  // the last frame may still be reading the list
    runOnSamples(source.recipe, samples_, gl::Depth::Test);
    if (fromRptam && frame.settings.gatherMode == GatherMode::Sparse) {
        runOnSamples(kSift, samples_, gl::Depth::TestAndWrite);
        glMemoryBarrier(GL_ATOMIC_COUNTER_BARRIER_BIT);
        runOnSamples(kClutter, samples_, gl::Depth::Test);
    }
    glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT);
}

}  // namespace tamiss
