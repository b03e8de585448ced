// The parts of the ground and of the picture that a frame leaves alone.
#include "base/random.hpp"
#include "render/test_scenes.hpp"

namespace tamiss::test {
namespace {

TEST(Bounds, TheGroundHoldsEveryShadowWithinTheFootprintAndLittleMore) {
    Random random(3);
    for (int round = 0; round < 200; ++round) {
        Hull hull;
        std::vector<glm::vec3> points;
        for (int i = 0; i < 20; ++i) {
            points.emplace_back(random.uniform(-0.1F, 0.1F), random.uniform(-0.9F, 0.9F),
                                random.uniform(-0.2F, 0.2F));
            hull.add(points.back());
        }
        const glm::vec3 sun =
            glm::normalize(glm::vec3(random.uniform(-1, 1), random.uniform(0.01F, 1), random.uniform(-1, 1)));
        const GroundPatch patch = groundUnderShadow(hull.bounds(), hull, {sun, 0}, 1024);
        const glm::mat2x3 sides(patch[1] - patch[0], patch[2] - patch[0]);
        ASSERT_GT(glm::cross(sides[1], sides[0]).y, 0) << "it would be culled";

        const glm::vec4 footprint = footprintOf(hull.bounds());
        for (const glm::vec3& point : points) {
            const glm::vec3 cast = point - sun * (point.y - patch[0].y) / sun.y;
            if (std::hypot((cast.x - footprint.x) / footprint.z, (cast.z - footprint.y) / footprint.w) > 1)
                continue;
            const glm::vec2 share =
                (cast - patch[0]) * sides / glm::vec2(lengthSquared(sides[0]), lengthSquared(sides[1]));
            ASSERT_EQ(share, glm::clamp(share, 0.0F, 1.0F)) << round;
        }
        if (sun.y > 0.3F) {
            EXPECT_LT(glm::length(sides[0]) * glm::length(sides[1]), 0.6F * 4 * footprint.z * footprint.w);
        }
    }
}

class LeftOutTest : public RenderTest {};

/// A view of a fine mesh takes a simplified one, which a picture of many times the pixels does not.
TEST_F(LeftOutTest, ASimplifiedMeshCoversAndShadesWhatTheWholeOneDoes) {
    show(makeKnot(600000));
    settings.technique = Technique::Shaded;
    canvas = {.size = {1000, 1000}, .transparent = true};
    const Image simplified = picture();
    canvas.scale = 3;
    const Image whole = picture();
    int covered = 0;
    int unlike = 0;
    for (int y = 0; y < simplified.size.y; ++y) {
        for (int x = 0; x < simplified.size.x; ++x) {
            const glm::ivec4 difference =
                glm::abs(glm::ivec4(simplified.at(x, y)) - glm::ivec4(whole.at(3 * x + 1, 3 * y + 1)));
            covered += simplified.at(x, y).a > 0 ? 1 : 0;
            unlike += std::max(difference.g, difference.a) > 8 ? 1 : 0;
        }
    }
    EXPECT_GT(unlike, 0) << "both pictures took the same mesh";
    EXPECT_LT(unlike, covered / 400);
}

}  // namespace
}  // namespace tamiss::test
