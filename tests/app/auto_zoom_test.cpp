// How the real executable frames its pictures.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <glm/common.hpp>

#include <climits>

#include "support/shell.hpp"

namespace tamiss {
namespace {

using test::cropped;
using test::meanDifference;

/// The pixels that are not white paper.
struct InkBox {
    glm::ivec2 low{INT_MAX};
    glm::ivec2 high{-1};
    glm::ivec2 size{0};

    InkBox& add(const GreyImage& image) {
        size = image.size;
        for (int y = 0; y < size.y; ++y) {
            for (int x = 0; x < size.x; ++x) {
                if (image.at(x, y) > 0.97F) continue;
                low = glm::min(low, {x, y});
                high = glm::max(high, {x, y});
            }
        }
        return *this;
    }
};

/// The ink spans most of one side, is centred, and touches no edge.
void expectFilled(const InkBox& box) {
    const glm::vec2 share = glm::vec2(box.high + 1 - box.low) / glm::vec2(box.size);
    EXPECT_GT(std::max(share.x, share.y), 0.86F);
    for (int axis = 0; axis < 2; ++axis) {
        const int after = box.size[axis] - 1 - box.high[axis];
        EXPECT_GT(std::min(box.low[axis], after), 0);
        EXPECT_NEAR(box.low[axis], after, 0.06 * box.size[axis]);
    }
}

class AutoZoom : public testing::Test, public test::Shell {
protected:
    /// In black on white, whatever the light.
    const std::string solid = " --style plain --technique shaded -D tone.constant=1 --resolution 200x140 ";

    GreyImage drawn(const std::string& arguments) const {
        must("tamiss " + arguments + " -o a.png");
        return picture("a.png");
    }
};

TEST_F(AutoZoom, AStillIsFilledByTheDrawingAndItsShadowAtAnyShape) {
    for (const char* size : {"600x300", "300x600"}) {
        for (const char* light : {"-D light.ground=false", "-D light.azimuth=-80 -D light.elevation=25"}) {
            SCOPED_TRACE(fmt::format("{} {}", size, light));
            expectFilled(InkBox().add(drawn(fmt::format(
                "cylinder -D paper.color=fff -D paper.grain=0 --resolution {} {}", size, light))));
        }
    }
}

TEST_F(AutoZoom, FindsTheExactExtentOfAModelOffCentreInPerspective) {
    write("wedge.obj", "v 0 0 0\nv 4 0 0\nv 0 1 0\nv 0 0 2\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
    for (const char* lens : {"camera.fov=80", "camera.orthographic=true"}) {
        const InkBox box = InkBox().add(drawn("wedge.obj" + solid + "-D " + lens));
        expectFilled(box);
        EXPECT_NEAR(box.low.y, 139 - box.high.y, 2);
    }
}

TEST_F(AutoZoom, LeavesRoomForAWildPen) {
    const InkBox box =
        InkBox().add(drawn("cube --style plain --resolution 300x300 -D stroke.overshoot=30 "
                           "-D stroke.jitter=10 -D outline.enabled=true -D outline.width=20"));
    EXPECT_GT(std::min(box.low.x, box.low.y), 0);
    EXPECT_LT(std::max(box.high.x, box.high.y), 299);
}

TEST_F(AutoZoom, AViewGivenInAnyWayKeepsItsCropEvenIfItIsTheDefault) {
    // At zoom 1 the unit sphere spans 96% of the shorter side.
    const GreyImage whole = drawn("sphere" + solid + "-D camera.zoom=1");
    const InkBox box = InkBox().add(whole);
    EXPECT_NEAR(box.high.y + 1 - box.low.y, 0.96 * 140, 2);
    EXPECT_GT(meanDifference(drawn("sphere" + solid), whole), 0.01);

    write("view.toml", "camera.elevation = 18");
    for (const char* flags :
         {"-D camera.azimuth=30", "-D camera.pan_x=0", "-D camera.pan_y=0", "--config view.toml",
          "--style view.toml", "--turntable 90", "--frames 2 --frame-range 0"})
        EXPECT_EQ(meanDifference(drawn("sphere" + solid + flags), whole), 0) << flags;
}

TEST_F(AutoZoom, FillsEachPanelOfAComparisonAlike) {
    const GreyImage image =
        drawn("torus --style plain -D tone.constant=1 --compare shaded,shaded --resolution 400x230");
    const GreyImage left = cropped(image, {0, 0}, {200, 200});
    expectFilled(InkBox().add(left));
    EXPECT_EQ(meanDifference(left, cropped(image, {200, 0}, {200, 200})), 0);
}

TEST_F(AutoZoom, OneSteadyFrameHoldsAWholeTurnOrClipWhateverTheRange) {
    test::writeSlidingModel(*this, "slide.gltf");
    for (const char* motion : {"--turntable 360", "-D animation.clip=slide -D animation.fps=16"}) {
        SCOPED_TRACE(motion);
        const std::string command = "tamiss slide.gltf" + solid + "-D camera.zoom=auto --frames 8 " + motion;
        must(command + " -o {frame}.png");
        must(command + " --frame-range 5 -o alone.png");
        InkBox all;
        for (int frame = 0; frame < 8; ++frame) all.add(picture(fmt::format("000{}.png", frame)));
        expectFilled(all);
        // A frame that was fitted by itself would be centred as the whole is.
        EXPECT_NE(InkBox().add(picture("0000.png")).high, all.high);
        EXPECT_EQ(meanDifference(picture("alone.png"), picture("0005.png")), 0);
    }
}

TEST_F(AutoZoom, SaysThatAPanHasNoEffect) {
    EXPECT_THAT(run("tamiss cube" + solid + "-D camera.zoom=auto -D camera.pan_x=1 -o a.png").err,
                testing::HasSubstr("camera.pan_x has no effect"));
}

}  // namespace
}  // namespace tamiss
