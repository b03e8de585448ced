#include "render/texture_pass.hpp"

#include "base/error.hpp"

namespace tamiss {

void TexturePass::draw(const Frame& /*frame*/, const GpuSurface& /*surface*/, Target& /*ink*/) {
    throw Error("the texture techniques are not available");
}

const ProgramRecipe& TexturePass::bindStrokeSource(const Frame& /*frame*/) {
    throw Error("gather.source=tam is not available");
}

}  // namespace tamiss
