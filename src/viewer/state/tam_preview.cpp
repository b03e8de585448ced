#include "viewer/state/tam_preview.hpp"

#include <bit>

#include "app/tam_sheet.hpp"
#include "gl/errors.hpp"

namespace tamiss {

void TamPreview::update(const Settings& settings) {
    if (recipe_ == wanted_.of(settings)) return;
    recipe_ = wanted_.of(settings);
    try {
        const Image sheet = labelledTamSheet(settings);
        texture_ = gl::Texture("TAM sheet", GL_RGBA8, sheet.size, std::bit_width<unsigned>(sheet.size.x));
        texture_.upload(GL_RGBA, GL_UNSIGNED_BYTE, sheet.pixels.data());
        glGenerateTextureMipmap(texture_.id());
        texture_.setSampling(GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR, GL_CLAMP_TO_EDGE);
    } catch (const gl::ContextLost&) {
        throw;
    } catch (const Error&) {
        texture_ = {};
    }
}

}  // namespace tamiss
