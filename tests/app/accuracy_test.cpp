// Prints the table of accuracy in docs/performance.md, and holds each figure to its limit.
#include "app/models.hpp"
#include "render/steadiness.hpp"

namespace tamiss::test {
namespace {

class Accuracy : public RenderTest, public testing::WithParamInterface<std::string> {
protected:
    Accuracy() {
        renderer.setSurface(loadSurface(GetParam(), settings, {}));
        canvas.size = {1200, 1200};
    }

    static void expectUnder(std::string_view figure, double value, double limit) {
        fmt::print("{}: {}: {:.3f}\n", GetParam(), figure, value);
        EXPECT_LT(value, limit) << figure;
    }
};

TEST_P(Accuracy, StrokesStayOnTheModel) {
    const GreyImage covered = mask();
    float furthest = 0;
    for (const DrawnStroke& stroke : strokes()) {
        for (const StrokePoint& point : stroke.points) {
            const glm::ivec2 pixel(point.position);
            if (covered.at(pixel.x, pixel.y) > 0) continue;
            float nearest = 4;
            for (int i = 0; i < 81; ++i) {
                const glm::ivec2 other = pixel + glm::ivec2(i % 9, i / 9) - 4;
                const glm::vec2 inside = glm::clamp(point.position, glm::vec2(other), glm::vec2(other + 1));
                if (covered.at(other.x, other.y) > 0)
                    nearest = std::min(nearest, glm::distance(point.position, inside));
            }
            furthest = std::max(furthest, nearest);
        }
    }
    expectUnder("pixels outside the silhouette", furthest, 1.5);
}

TEST_P(Accuracy, InkMatchesTheTone) {
    const GreyImage covered = mask();
    const double area = std::reduce(covered.pixels.begin(), covered.pixels.end(), 0.0);
    double worst = 0;
    for (const float tone : {0.15F, 0.45F, 0.75F}) {
        settings.toneConstant = tone;
        const GreyImage inked = ink();
        worst = std::max(worst,
                         std::abs(std::reduce(inked.pixels.begin(), inked.pixels.end(), 0.0) / area - tone));
    }
    expectUnder("error of the mean tone", worst, 0.05);
}

TEST_P(Accuracy, StrokesAreCalmInASlowTurn) {
    Steadiness turn;
    for (int frame = 0; frame < 6; ++frame) {
        turn.addFrame(strokes());
        settings.cameraAzimuth += 0.25F;
    }
    const auto [sideways, ends] = turn.jitter();
    ASSERT_GT(sideways.size(), 5000U);
    expectUnder("% of the ink that blinks", 100 * turn.blinking(), 0.2);
    expectUnder("pixels of sideways jitter", percentile(sideways, 90), 0.15);
    expectUnder("pixels of jitter at the ends", percentile(ends, 90), 1.5);
}

INSTANTIATE_TEST_SUITE_P(BuiltIn, Accuracy, testing::Values("knight", "knot"));

}  // namespace
}  // namespace tamiss::test
