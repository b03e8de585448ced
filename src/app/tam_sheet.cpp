#include "app/tam_sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "output/label.hpp"
#include "render/resources/texture_recipes.hpp"

namespace tamiss {
namespace {

constexpr glm::u8vec4 kWhite(255);
constexpr glm::u8vec4 kFrame(190, 190, 190, 255);
constexpr glm::u8vec4 kText(20, 20, 20, 255);

Image inColor(const GreyImage& grey) {
    Image image(grey.size);
    std::ranges::transform(grey.pixels, image.pixels.begin(), [](float value) {
        const long level = std::lround(255 * std::clamp(value, 0.0F, 1.0F));
        return glm::u8vec4(level, level, level, 255);
    });
    return image;
}

}  // namespace

Image labelledTamSheet(const Settings& settings) {
    const TamSheet sheet = tamSheetOf(settings);
    const int finest = sheet.rows.back().front().size.x;
    const int gap = finest / 16;
    const glm::ivec2 heads(6 * gap, 4 * gap);
    const float textHeight = 2.0F * gap;
    const auto leftOf = [&](size_t column) { return heads.x + static_cast<int>(column) * (finest + gap); };

    int height = heads.y;
    for (const auto& row : sheet.rows) height += row.front().size.y + gap;
    Image image({leftOf(sheet.tones.size()), height}, kWhite);
    for (size_t column = 0; column < sheet.tones.size(); ++column) {
        drawLabel(image, {{leftOf(column), 0}, {finest, heads.y}},
                  fmt::format("tone {:.2f}", sheet.tones[column]), textHeight, kText);
    }
    int top = heads.y;
    for (const auto& row : sheet.rows) {
        const glm::ivec2 size = row.front().size;
        drawLabel(image, {{0, top}, {heads.x, size.y}}, std::to_string(size.x), textHeight, kText);
        for (size_t column = 0; column < row.size(); ++column) {
            const Rect place{{leftOf(column) + (finest - size.x) / 2, top}, size};
            fill(image, {place.corner - 1, size + 2}, kFrame);
            paste(image, place, inColor(row[column]), place.corner);
        }
        top += size.y + gap;
    }
    return image;
}

}  // namespace tamiss
