#include "pattern/tam_lists.hpp"

#include <span>
#include <utility>

#include "base/error.hpp"
#include "pattern/tam_painting.hpp"

namespace tamiss {
namespace {

/// In texels. A sample just past a stroke's end still answers for its last piece.
constexpr float kPastEnds = 6;

struct RankedStroke {
    TamStroke stroke;
    float entryTone;
    float entryLevel;
};

std::vector<RankedStroke> rankStrokes(const Tam& tam) {
    std::vector<RankedStroke> ranked;
    for (auto first = tam.strokes.begin(); first != tam.strokes.end();) {
        const std::span image(first, std::find_if(first, tam.strokes.end(), [&](const TamStroke& stroke) {
                                  return stroke.column != first->column || stroke.level != first->level;
                              }));
        const float lighter = first->column > 0 ? tam.recipe.columns[first->column - 1].tone : 0;
        for (size_t i = 0; i < image.size(); ++i) {
            const float rank = (i + 0.5F) / image.size();
            // Each level doubles the strokes; the coarsest starts from none.
            const float entryLevel =
                first->level > 0 ? first->level + std::log2(0.5F + 0.5F * rank) : std::log2(rank);
            ranked.push_back(
                {image[i], glm::mix(lighter, tam.recipe.columns[first->column].tone, rank), entryLevel});
        }
        first += std::ssize(image);
    }
    std::ranges::stable_sort(ranked, {}, &RankedStroke::entryTone);
    return ranked;
}

Grid<glm::uvec2> listLevel(const std::vector<RankedStroke>& ranked, int level,
                           std::vector<uint32_t>& entries) {
    const int size = tamSize(level) / kTamListTexels;
    const auto forEachEntry = [&](const auto& visit) {
        for (uint32_t id = 0; id < ranked.size(); ++id) {
            const TamStroke& stroke = ranked[id].stroke;
            if (stroke.level > level) continue;
            // Half a step, and a tenth more for strokes that are turned a little from their layer.
            const glm::vec2 margin =
                (0.55F * kTamListStep + glm::vec2(kPastEnds, 0)) / float{kTamListTexels} +
                0.5F * (std::abs(stroke.direction.x) + std::abs(stroke.direction.y));
            forTexelsNear(stroke, size, margin + glm::vec2(0.5F * stroke.length * size, 0),
                          [&](glm::ivec2 texel, glm::vec2 offset) {
                              const auto t = static_cast<int>(offset.x / size * (1 << (30 - kTamListIdBits)));
                              visit(texel, stroke.layer, static_cast<uint32_t>(t) << kTamListIdBits | id);
                          });
        }
    };

    Grid<glm::uvec2> lists{glm::ivec2(size)};
    forEachEntry([&](glm::ivec2 texel, int layer, uint32_t) { ++lists.at(texel.x, texel.y)[layer]; });
    constexpr uint32_t kLongestList = (1U << kTamListCountBits) - 1;
    auto next = static_cast<uint32_t>(entries.size());
    for (glm::uvec2& list : lists.pixels) {
        for (int layer = 0; layer < 2; ++layer) {
            const uint32_t count = std::min(list[layer], kLongestList);
            list[layer] = next << kTamListCountBits;
            next += count;
        }
    }
    if (next >> (32 - kTamListCountBits) != 0 || ranked.size() >> kTamListIdBits != 0)
        throw Error("{} strokes are too many to gather; lower tam.levels or raise stroke.width",
                    ranked.size());
    entries.resize(next);
    forEachEntry([&](glm::ivec2 texel, int layer, uint32_t entry) {
        uint32_t& list = lists.at(texel.x, texel.y)[layer];
        const uint32_t count = list & kLongestList;
        if (count == kLongestList) return;
        entries[(list >> kTamListCountBits) + count] = entry;
        ++list;
    });
    return lists;
}

}  // namespace

TamLists listTam(const Tam& tam) {
    const std::vector<RankedStroke> ranked = rankStrokes(tam);
    TamLists lists;
    for (const auto& [stroke, entryTone, entryLevel] : ranked)
        lists.strokes.push_back(
            {stroke.middle, stroke.direction, 0.5F * stroke.length, entryTone, entryLevel});
    for (int level = tam.recipe.levels - 1; level >= 0; --level)
        lists.levels.push_back(listLevel(ranked, level, lists.entries));
    return lists;
}

}  // namespace tamiss
