#include "output/label.hpp"

#include <stb_truetype.h>
#include <glm/common.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include "base/embedded.hpp"

namespace tamiss {
namespace {

template <typename Visit>
void forEachPixel(Image& image, const Rect& rect, const Visit& visit) {
    const glm::ivec2 first = glm::max(rect.corner, 0);
    const glm::ivec2 end = glm::min(rect.corner + rect.size, image.size);
    for (int y = first.y; y < end.y; ++y) {
        for (int x = first.x; x < end.x; ++x) visit(image.at(x, y), x, y);
    }
}

glm::u8vec4 over(glm::u8vec4 below, glm::u8vec4 color, float cover) {
    const float alpha = glm::mix(below.a / 255.0F, 1.0F, cover);
    if (alpha == 0) return below;
    return glm::round(glm::vec4(glm::mix(glm::vec3(below), glm::vec3(color), cover / alpha), 255 * alpha));
}

stbtt_fontinfo embeddedFont() {
    stbtt_fontinfo font;
    stbtt_InitFont(&font,
                   reinterpret_cast<const unsigned char*>(findEmbedded("fonts/sans.ttf").value().data()), 0);
    return font;
}

/// In the font's own units.
int advanceAt(const stbtt_fontinfo& font, std::string_view text, size_t index) {
    int advance = 0;
    stbtt_GetCodepointHMetrics(&font, text[index], &advance, nullptr);
    if (index + 1 < text.size())
        advance += stbtt_GetCodepointKernAdvance(&font, text[index], text[index + 1]);
    return advance;
}

}  // namespace

void fill(Image& image, const Rect& rect, glm::u8vec4 color) {
    forEachPixel(image, rect, [&](glm::u8vec4& pixel, int, int) { pixel = color; });
}

void paste(Image& image, const Rect& rect, const Image& part, glm::ivec2 corner) {
    const glm::ivec2 first = glm::max(rect.corner, corner);
    const glm::ivec2 end = glm::min(rect.corner + rect.size, corner + part.size);
    forEachPixel(image, {first, end - first},
                 [&](glm::u8vec4& pixel, int x, int y) { pixel = part.at(x - corner.x, y - corner.y); });
}

void drawLabel(Image& image, const Rect& rect, std::string_view text, float height, glm::u8vec4 color) {
    static const stbtt_fontinfo font = embeddedFont();
    float width = 0;
    for (size_t i = 0; i < text.size(); ++i) width += advanceAt(font, text, i);
    constexpr float kWidestShare = 0.94F;  // It keeps neighbouring labels apart.
    const float scale =
        std::min(stbtt_ScaleForPixelHeight(&font, height), kWidestShare * rect.size.x / width);
    int capitalHeight = 0;
    stbtt_GetCodepointBox(&font, 'H', nullptr, nullptr, nullptr, &capitalHeight);

    glm::vec2 pen = rect.centre() + glm::vec2(-width, capitalHeight) * scale / 2.0F;
    for (size_t i = 0; i < text.size() && scale > 0; ++i) {
        Rect glyph;
        unsigned char* cover =
            stbtt_GetCodepointBitmapSubpixel(&font, scale, scale, glm::fract(pen.x), 0, text[i],
                                             &glyph.size.x, &glyph.size.y, &glyph.corner.x, &glyph.corner.y);
        glyph.corner += glm::ivec2(std::floor(pen.x), std::round(pen.y));
        forEachPixel(image, glyph, [&](glm::u8vec4& pixel, int x, int y) {
            pixel =
                over(pixel, color, cover[(y - glyph.corner.y) * glyph.size.x + x - glyph.corner.x] / 255.0F);
        });
        stbtt_FreeBitmap(cover, nullptr);
        pen.x += advanceAt(font, text, i) * scale;
    }
}

}  // namespace tamiss
