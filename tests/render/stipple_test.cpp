// Dots: their tone, their spread, and how they keep to the surface.
#include <map>

#include "render/steadiness.hpp"

namespace tamiss::test {
namespace {

class Stipple : public RenderTest {
protected:
    Stipple() {
        settings.hatchMarks = Marks::Dots;
        settings.strokeWidth = 2;
        settings.hatchSpacing = 2.3F;
    }

    struct Spot {
        glm::vec2 place;
        float ink;
    };

    std::map<uint64_t, Spot> spots() {
        std::map<uint64_t, Spot> found;
        for (const DrawnStroke& stroke : strokes()) {
            EXPECT_TRUE(stroke.dot);
            found[stroke.id] = {(stroke.points.at(0).position + stroke.points.at(1).position) / 2.0F,
                                inkOf(stroke)};
        }
        return found;
    }
};

TEST_F(Stipple, HasTheToneAskedForAtAnyZoom) {
    show(makeSphere());
    for (const float zoom : {1.0F, 1.41F, 45.0F, 1000.0F}) {
        for (const float tone : {0.15F, 0.45F, 0.75F}) {
            settings.cameraZoom = zoom;
            settings.toneConstant = tone;
            EXPECT_NEAR(meanOver(ink(), {80, 80}, {320, 320}), tone, 0.03F) << zoom;
        }
    }
}

TEST_F(Stipple, IsSpreadEvenlyEvenOnASlantingPlane) {
    show(makeWall());
    lookStraightOn(settings);
    settings.toneConstant = 0.1F;
    for (const float azimuth : {0.0F, 78.0F}) {
        settings.cameraAzimuth = azimuth;
        const std::map<uint64_t, Spot> found = spots();
        double nearestSum = 0;
        for (const auto& [id, spot] : found) {
            float nearest = HUGE_VALF;
            for (const auto& [otherId, other] : found)
                nearest = otherId == id ? nearest : std::min(nearest, glm::distance(spot.place, other.place));
            nearestSum += nearest;
        }
        // In units of the root of the area for each dot, chance gives 0.5 and a honeycomb 1.07.
        const double area = 1.6 * 1.2 * std::pow(400 * kRadiusOnPicture, 2) * std::cos(glm::radians(azimuth));
        EXPECT_GT(nearestSum / std::sqrt(area * static_cast<double>(found.size())), 0.72) << azimuth;
    }
}

TEST_F(Stipple, DotsStayInPlaceAsOthersComeBetweenThem) {
    show(makeWall());
    lookStraightOn(settings);
    settings.toneConstant = 0.05F;
    const std::map<uint64_t, Spot> few = spots();
    settings.toneConstant = 0.2F;
    settings.cameraZoom = 1.2F;
    const std::map<uint64_t, Spot> many = spots();
    EXPECT_NEAR(static_cast<double>(many.size()) / static_cast<double>(few.size()), 4 * 1.44, 0.3);
    for (const auto& [id, spot] : few) {
        if (glm::distance(spot.place, glm::vec2(200)) > 110) continue;
        ASSERT_TRUE(many.contains(id));
        EXPECT_LT(glm::distance(many.at(id).place - 200.0F, 1.2F * (spot.place - 200.0F)), 0.02F);
    }
}

TEST_F(Stipple, DoesNotBlinkInATurn) {
    show(makeTorus());
    canvas.size = {600, 600};
    Steadiness turn;
    for (int frame = 0; frame < 5; ++frame) {
        settings.cameraElevation += 0.25F;
        turn.addFrame(strokes());
    }
    EXPECT_LT(turn.blinking(), 0.002);
}

}  // namespace
}  // namespace tamiss::test
