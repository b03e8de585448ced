#include "render/passes/gather_pass.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kMask{{"fullscreen.vert", "gather/gather_mask.frag"}};

}  // namespace

void GatherPass::run(const Frame& frame, const VisibilityPass& visibility, const ProgramRecipe& source,
                     StrokeBuffers& strokes) {
    const int spacing = frame.settings.gatherMode == GatherMode::Dense ? 1 : frame.settings.gatherSpacing;
    const glm::ivec2 grid = (frame.canvas.size + spacing - 1) / spacing;
    if (samples_.size() != grid) {
        mask_ = gl::Texture("gather mask", GL_DEPTH_COMPONENT16, grid);
        samples_ = gl::Framebuffer("gather samples", {}, &mask_);
    }
    const auto runOnSamples = [&](const gl::Program& program, gl::Depth depth) {
        glProgramUniform1i(program.id(), 0, spacing);
        drawFullscreen(
            {.target = samples_, .program = program, .vertices = frame.noVertices, .depth = depth});
    };
    visibility.bind();
    gl::clearDepth(samples_);
    runOnSamples(frame.program(kMask), gl::Depth::TestAndWrite);

    strokes.counters.bind(GL_ATOMIC_COUNTER_BUFFER, 0);
    for (GLuint i = 0; i < strokes.fragments.parts.size(); ++i)
        strokes.fragments.parts[i].bind(GL_SHADER_STORAGE_BUFFER, i);
    glProgramUniform1ui(frame.program(source).id(), 1, strokes.fragments.capacity);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);  // the last frame may still be reading the list
    runOnSamples(frame.program(source), gl::Depth::Test);
    glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT);
}

}  // namespace tamiss
