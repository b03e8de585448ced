#include "pattern/tam.hpp"

#include <glm/trigonometric.hpp>

#include "base/random.hpp"
#include "pattern/tam_painting.hpp"

namespace tamiss {
namespace {

/// Every pyramid ends at this size, which evens out the tile as a whole.
constexpr int kSmallestSize = 4;

/// One level of the column being drawn, as the Gaussian pyramid of the paper that is still bare.
class Pyramid {
public:
    explicit Pyramid(int level) {
        for (int size = tamSize(level); size >= kSmallestSize; size /= 2)
            bare_.emplace_back(glm::ivec2(size), 1);
    }

    int reductions() const { return static_cast<int>(bare_.size()) - 1; }

    double tone() const { return inked_ * texelArea(); }

    double toneAddedBy(const Tam& tam, const TamStroke& stroke, int level) const {
        double ink = 0;
        forTexelsUnder(tam, stroke, level, {},
                       [&](glm::ivec2 texel, float cover) { ink += cover * bare_[0].at(texel.x, texel.y); });
        return ink * texelArea();
    }

    void draw(const Tam& tam, const TamStroke& stroke, int level) {
        forTexelsUnder(tam, stroke, level, {}, [&](glm::ivec2 texel, float cover) {
            const float ink = cover * bare_[0].at(texel.x, texel.y);
            bare_[0].at(texel.x, texel.y) -= ink;
            inked_ += ink;
            for (int i = 1; i <= reductions(); ++i) spread(ink, texel, i);
        });
    }

    /// A stroke darkens an image by the bare paper under it. So its progress in tone, divided by its length,
    /// is the mean of the image along it, and nothing need be drawn to find that.
    float progressPerLength(const StrokeShape& shape, const TamStroke& stroke, int reduction) const {
        constexpr float kTexelsPerSample = 3;
        const GreyImage& bare = bare_[reduction];
        const int last = bare.size.x - 1;
        const float texels = stroke.length * bare.size.x;
        const int samples = 4 + static_cast<int>(texels / kTexelsPerSample);
        const glm::vec2 step = stroke.direction * (texels / samples);
        // One tile further on, where truncating rounds down.
        glm::vec2 at =
            (stroke.middle + 1.0F) * static_cast<float>(bare.size.x) - 0.5F - 0.5F * (samples - 1) * step;
        float progress = 0;
        float ink = 1e-9F;
        for (int i = 0; i < samples; ++i, at += step) {
            const glm::ivec2 low(at);
            const glm::vec2 blend = at - glm::vec2(low);
            const auto row = [&](int y) {
                return glm::mix(bare.at(low.x & last, y & last), bare.at((low.x + 1) & last, y & last),
                                blend.x);
            };
            const float weight = shape.inkAt((i + 0.5F) / samples);
            progress += weight * glm::mix(row(low.y), row(low.y + 1), blend.y);
            ink += weight;
        }
        return progress / ink;
    }

private:
    double texelArea() const { return 1.0 / static_cast<double>(bare_[0].pixels.size()); }

    /// Blurring is linear, so only the change is blurred: by the quadratic B-spline, which is the limit of
    /// reducing again and again with the weights 1 3 3 1.
    void spread(float ink, glm::ivec2 texel, int reduction) {
        GreyImage& bare = bare_[reduction];
        const int last = bare.size.x - 1;
        const float shrink = 1.0F / static_cast<float>(1 << reduction);
        const glm::ivec2 centre = texel >> reduction;
        const glm::vec2 past = (glm::vec2(texel) + 0.5F) * shrink - glm::vec2(centre);
        const std::array weights{0.5F * (1.0F - past) * (1.0F - past), 0.5F + past * (1.0F - past),
                                 0.5F * past * past};
        for (int y = 0; y < 3; ++y) {
            for (int x = 0; x < 3; ++x) {
                bare.at((centre.x + x - 1) & last, (centre.y + y - 1) & last) -=
                    ink * shrink * shrink * weights[x].x * weights[y].y;
            }
        }
    }

    std::vector<GreyImage> bare_;
    double inked_ = 0;
};

class Generator {
public:
    explicit Generator(Tam& tam) : tam_(tam), recipe_(tam.recipe), random_(tam.recipe.seed) {
        for (int level = 0; level < recipe_.levels; ++level) pyramids_.emplace_back(level);
    }

    /// Adds strokes for as long as they bring the image nearer to its tone.
    void fill(int column, int level) {
        const Pyramid& image = pyramids_[level];
        const float wanted = recipe_.columns[column].tone;
        while (image.tone() < wanted) {
            const TamStroke stroke = bestCandidate(column, level);
            if (image.tone() + 0.5 * image.toneAddedBy(tam_, stroke, level) > wanted) break;
            for (int finer = level; finer < recipe_.levels; ++finer)
                pyramids_[finer].draw(tam_, stroke, finer);
            tam_.strokes.push_back(stroke);
        }
    }

private:
    TamStroke bestCandidate(int column, int level) {
        const float darkness = static_cast<float>(column) / std::max<float>(recipe_.columns.size() - 1, 1);
        // The candidates fall to a tenth in the darkest column.
        const auto count = static_cast<int>(std::ceil(recipe_.candidates * std::pow(0.1F, darkness)));

        TamStroke candidate{.layer = recipe_.columns[column].layers[random_.uniform() < 0.5F ? 0 : 1],
                            .column = column,
                            .level = level};
        const float angle = glm::radians(recipe_.layerAngles[candidate.layer] +
                                         random_.uniform(-recipe_.angleScatter, recipe_.angleScatter));
        candidate.direction = {std::cos(angle), -std::sin(angle)};

        TamStroke best;
        float leastLoss = HUGE_VALF;
        for (int i = 0; i < count; ++i) {
            candidate.middle = {random_.uniform(), random_.uniform()};
            candidate.length = random_.uniform(recipe_.shortest, recipe_.longest);
            if (const float loss = lossOf(candidate, leastLoss); loss < leastLoss) {
                leastLoss = loss;
                best = candidate;
            }
        }
        return best;
    }

    /// How far the stroke's progress falls short of that on blank paper, over every image of every pyramid
    /// that it enters. The sum only grows, so it is given up once it reaches `limit`; small images come
    /// first.
    float lossOf(const TamStroke& stroke, float limit) const {
        float loss = 0;
        for (int level = stroke.level; level < recipe_.levels; ++level) {
            for (int reduction = pyramids_[level].reductions(); reduction >= 0 && loss < limit; --reduction)
                loss += 1 - pyramids_[level].progressPerLength(tam_.shape, stroke, reduction);
        }
        return loss;
    }

    Tam& tam_;
    const TamRecipe& recipe_;
    Random random_;
    std::vector<Pyramid> pyramids_;
};

}  // namespace

Tam generateTam(const TamRecipe& recipe) {
    Tam tam{recipe, StrokeShape(recipe.strokeImage)};
    Generator generator(tam);
    for (int column = 0; column < std::ssize(recipe.columns); ++column) {
        for (int level = 0; level < recipe.levels; ++level) generator.fill(column, level);
    }
    return tam;
}

}  // namespace tamiss
