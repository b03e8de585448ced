#include "pattern/tam_painting.hpp"

#include "base/image_reader.hpp"

namespace tamiss {

std::vector<GreyImage> paintTamLevel(const Tam& tam, int level, TamRaster raster) {
    std::vector<GreyImage> columns;
    GreyImage paper(glm::ivec2(tamSize(level) * raster.magnification), 1);
    for (int column = 0; column < std::ssize(tam.recipe.columns); ++column) {
        for (const TamStroke& stroke : tam.strokes) {
            if (stroke.column != column || stroke.level > level) continue;
            forTexelsUnder(tam, stroke, level, raster,
                           [&](glm::ivec2 texel, float cover) { paper.at(texel.x, texel.y) *= 1 - cover; });
        }
        columns.push_back(paper);
    }
    return columns;
}

void completeMipChain(std::vector<GreyImage>& levels) {
    while (levels.back().size != glm::ivec2(1))
        levels.push_back(resized(levels.back(), glm::max(levels.back().size / 2, 1), true));
}

std::vector<std::vector<GreyImage>> paintTam(const Tam& tam, TamRaster raster) {
    std::vector<std::vector<GreyImage>> chains(tam.recipe.columns.size());
    for (int level = tam.recipe.levels - 1; level >= 0; --level) {
        std::vector<GreyImage> columns = paintTamLevel(tam, level, raster);
        for (size_t i = 0; i < chains.size(); ++i) chains[i].push_back(std::move(columns[i]));
    }
    for (std::vector<GreyImage>& chain : chains) completeMipChain(chain);
    return chains;
}

}  // namespace tamiss
