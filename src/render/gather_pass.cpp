#include "render/gather_pass.hpp"

namespace tamiss {

void GatherPass::run(const Frame& frame, const VisibilityPass& visibility, const ProgramRecipe& source,
                     StrokeBuffers& strokes) {
    const int spacing = frame.settings.gatherMode == GatherMode::Dense ? 1 : frame.settings.gatherSpacing;
    const glm::ivec2 grid = (frame.canvas.size + spacing - 1) / spacing;
    if (samples_.size() != grid) samples_ = gl::Framebuffer("gather samples", grid);

    strokes.counters.bind(GL_ATOMIC_COUNTER_BUFFER, 0);
    for (GLuint i = 0; i < strokes.fragments.parts.size(); ++i)
        strokes.fragments.parts[i].bind(GL_SHADER_STORAGE_BUFFER, i);
    visibility.bind();

    const GLuint program = frame.program(source).id();
    glProgramUniform1i(program, 0, spacing);
    glProgramUniform1ui(program, 1, strokes.fragments.capacity);
    frame.drawFullscreen(samples_, source);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
}

}  // namespace tamiss
