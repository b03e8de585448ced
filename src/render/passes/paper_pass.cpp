#include "render/passes/paper_pass.hpp"

#include <glm/common.hpp>

#include "pattern/brush.hpp"
#include "render/resources/image_texture.hpp"
#include "render/settings_block.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kPaper{{"paper/paper.vert", "paper/paper.frag"}};
const ProgramRecipe kWashLayer{{"fullscreen.vert", "paper/wash_layer.frag"}};

/// Outside it the paper is bare.
glm::ivec4 inkedRectangle(const Frame& frame) {
    const Settings& s = frame.settings;
    // Faint strokes widen until they hold the ink of their whole row.
    const float ofRow = s.hatchSpacing / (s.strokeOpacity * (1 - s.strokeTexture / 2));
    const float widest =
        std::max({s.strokeWidth, ofRow, s.outlineWidth}) * (s.strokeBrush.empty() ? 3.0F : 20.0F);
    const float margin = widest + s.strokeOvershoot + 2 * s.strokeWave + 2 * s.outlineWobble + 4;
    return frame.drawnCells(1, margin, frame.canvas.size) * frame.canvas.scale;
}

}  // namespace

void PaperPass::draw(const Frame& frame, const Target& ink, Target& picture) {
    const Settings& settings = frame.settings;
    const gl::Framebuffer& target = picture.framebuffer(frame.canvas.pixels());
    gl::DrawState state{.target = target,
                        .program = frame.program(kPaper),
                        .vertices = frame.noVertices,
                        .inputs = frame.inputs + gl::Inputs{{"summedInk", &ink.color()}, {"tooth", &tooth_}}};
    if (settings.paperGrain > 0 || hasWash(settings)) {
        if (tooth_.id() == 0) tooth_ = textureOf("paper tooth", paperTooth(), GL_REPEAT);
    } else if (settings.partRules.empty()) {
        gl::clearColor(target, 0,
                       frame.canvas.transparent ? glm::vec4(toRgb(settings.inkColor), 0)
                                                : glm::vec4(toRgb(settings.paperColor), 1));
        state.scissor = inkedRectangle(frame);
    }
    drawFullscreen(state);
}

void PaperPass::drawWash(const Frame& frame, Target& layer) {
    drawFullscreen({.target = layer.framebuffer(frame.canvas.pixels()),
                    .program = frame.program(kWashLayer),
                    .vertices = frame.noVertices,
                    .inputs = frame.inputs + gl::Inputs{{"tooth", &tooth_}}});
}

}  // namespace tamiss
