#include "pattern/halftone.hpp"

#include "pattern/tam_painting.hpp"

namespace tamiss {
namespace {

/// Samples the image as a GPU would. `at` is in tiles.
float bilinear(const GreyImage& image, glm::vec2 at) {
    const glm::vec2 place = at * glm::vec2(image.size) - 0.5F;
    const glm::ivec2 low(glm::floor(place));
    const glm::vec2 blend = place - glm::vec2(low);
    const auto texel = [&](int x, int y) {
        return image.at(wrapped(low.x + x, image.size.x), wrapped(low.y + y, image.size.y));
    };
    return glm::mix(glm::mix(texel(0, 0), texel(1, 0), blend.x), glm::mix(texel(0, 1), texel(1, 1), blend.x),
                    blend.y);
}

/// Samples at the points of the R2 low-discrepancy sequence, which are even but fall in step with no regular
/// pattern.
std::vector<float> samplesOf(const GreyImage& image) {
    constexpr glm::dvec2 kStride(0.7548776662466927, 0.5698402909980532);
    std::vector<float> samples(4096);
    for (size_t i = 0; i < samples.size(); ++i)
        samples[i] = bilinear(image, glm::fract(static_cast<double>(i) * kStride));
    return samples;
}

/// The tone that a pattern with these greys has at any intensity.
class Response {
public:
    Response(std::vector<float> greys, float sharpness) : greys_(std::move(greys)), sharpness_(sharpness) {
        std::ranges::sort(greys_);
        for (const float grey : greys_) sums_.push_back(sums_.back() + grey);
    }

    float intensityFor(double tone) const {
        double dark = -1 / sharpness_;
        double light = 1;
        constexpr int kBisections = 20;
        for (int i = 0; i < kBisections; ++i) {
            const double middle = 0.5 * (dark + light);
            if (toneAt(middle) > tone) {
                dark = middle;
            } else {
                light = middle;
            }
        }
        return static_cast<float>(dark);
    }

private:
    /// The ink is sharpness * (1 - I - T), held within [0, 1].
    double toneAt(double intensity) const {
        return sharpness_ * (meanDepthBelow(1 - intensity) - meanDepthBelow(1 - intensity - 1 / sharpness_));
    }

    double meanDepthBelow(double limit) const {
        const auto count = std::ranges::lower_bound(greys_, limit) - greys_.begin();
        return (limit * static_cast<double>(count) - sums_[count]) / static_cast<double>(greys_.size());
    }

    std::vector<float> greys_;
    std::vector<double> sums_{0};
    double sharpness_;
};

}  // namespace

HalftonePattern linePattern() {
    constexpr int kTexelsPerLine = 16;
    HalftonePattern pattern;
    for (int lines = kLinesPerTile; lines >= 1; lines /= 2) {
        GreyImage& level = pattern.emplace_back(glm::ivec2(1, lines * kTexelsPerLine));
        for (int y = 0; y < level.size.y; ++y)
            level.at(0, y) = 2 * std::abs(std::remainder((y + 0.5F) / kTexelsPerLine, 1.0F));
    }
    // Past the last line the pattern is flat, and the formula gives plain grey.
    pattern.emplace_back(glm::ivec2(1, kTexelsPerLine / 2), 0.5F);
    completeMipChain(pattern);
    return pattern;
}

HalftonePattern strokeMap(const Tam& tam) {
    // The formula sharpens edges fourfold, so they start soft.
    constexpr TamRaster kRaster{.magnification = 2, .softness = 4};
    HalftonePattern pattern;
    for (int level = tam.recipe.levels - 1; level >= 0; --level) {
        GreyImage& image = pattern.emplace_back(glm::ivec2(tamSize(level) * kRaster.magnification), 1);
        for (const TamStroke& stroke : tam.strokes) {
            if (stroke.level > level) continue;
            const float grey = static_cast<float>(stroke.column) / tam.recipe.columns.size();
            // Keeping the darker grey puts the first layer on top, and leaves no knots where soft edges
            // cross.
            forTexelsUnder(tam, stroke, level, kRaster, [&](glm::ivec2 texel, float cover) {
                float& painted = image.at(texel.x, texel.y);
                painted = std::min(painted, glm::mix(1.0F, grey, cover));
            });
        }
    }
    completeMipChain(pattern);
    return pattern;
}

HalftonePattern patternFromImage(GreyImage image) {
    HalftonePattern pattern;
    pattern.push_back(std::move(image));
    completeMipChain(pattern);
    return pattern;
}

Grid<float> intensityTable(const HalftonePattern& pattern, float sharpness) {
    constexpr int kToneSteps = 64;
    std::vector<std::vector<float>> samples;
    for (const GreyImage& level : pattern) samples.push_back(samplesOf(level));

    // Tone 0 keeps the intensity 1, so that highlights are bare whatever the samples have missed.
    const int coarsest = static_cast<int>(pattern.size()) - 1;
    Grid<float> table({kToneSteps + 1, coarsest * kIntensityRowsPerLevel + 1}, 1);
    for (int row = 0; row < table.size.y; ++row) {
        const int level = row / kIntensityRowsPerLevel;
        const float blend = static_cast<float>(row % kIntensityRowsPerLevel) / kIntensityRowsPerLevel;
        std::vector<float> greys = samples[level];
        for (size_t i = 0; i < greys.size(); ++i)
            greys[i] = glm::mix(greys[i], samples[std::min(level + 1, coarsest)][i], blend);
        const Response response(std::move(greys), sharpness);
        for (int step = 1; step < kToneSteps; ++step)
            table.at(step, row) = response.intensityFor(static_cast<double>(step) / kToneSteps);
        table.at(kToneSteps, row) = -1 / sharpness;
    }
    return table;
}

}  // namespace tamiss
