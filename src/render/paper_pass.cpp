#include "render/paper_pass.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kPaper{{"fullscreen.vert", "paper.frag"}};

}  // namespace

void drawPaper(const Frame& frame, const Target& ink, Target& picture) {
    const gl::Framebuffer& target = picture.framebuffer(frame.canvas.pixels());
    ink.color().bind(0);
    frame.drawFullscreen(target, kPaper);
}

}  // namespace tamiss
