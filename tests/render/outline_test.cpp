// Outlines of shapes whose contours and edges are known.
#include <algorithm>

#include <glm/ext/matrix_transform.hpp>

#include <map>

#include "base/random.hpp"
#include "render/test_scenes.hpp"

namespace tamiss::test {
namespace {

constexpr float kRadius = 400 * kRadiusOnPicture;
constexpr float kTurn = 6.2831853F;

class Outlines : public RenderTest {
protected:
    void SetUp() override {
        lookStraightOn(settings);
        settings.outlineEnabled = true;
        settings.toneConstant = 0;
    }

    float totalLength() {
        float total = 0;
        for (const DrawnStroke& stroke : strokes()) total += lengthOf(stroke);
        return total;
    }

    std::vector<glm::vec2> pointsFromMiddle() {
        std::vector<glm::vec2> points;
        for (const DrawnStroke& stroke : strokes()) {
            EXPECT_EQ(stroke.kind, StrokeKind::Outline);
            for (const StrokePoint& point : stroke.points) points.push_back(point.position - 200.0F);
        }
        return points;
    }
};

TEST_F(Outlines, ASphereIsOneCircleEvenWhenItsVerticesAreNoisy) {
    for (const float noise : {0.0F, 0.002F}) {
        Mesh sphere = makeSphere();
        for (glm::vec3& position : sphere.positions) {
            const glm::ivec3 cell(glm::round(position * 4096.0F));
            // Less towards the poles, whose tiny triangles it would turn into real creases.
            position *=
                1 + glm::length(glm::vec2(position.x, position.z)) *
                        Random(cell.x + 10007 * (cell.y + 10007 * int64_t{cell.z})).uniform(-noise, noise);
        }
        show(sphere);
        settings.cameraAzimuth = 21;
        settings.cameraElevation = 34;
        EXPECT_LE(strokes().size(), noise == 0 ? 1U : 3U);
        EXPECT_NEAR(totalLength(), kTurn * kRadius, 0.02F * kTurn * kRadius);
        for (const glm::vec2 point : pointsFromMiddle()) EXPECT_NEAR(glm::length(point), kRadius, 1.5F);
    }
}

TEST_F(Outlines, ACubeShowsNineEdgesAndNoDiagonalInEitherHandedness) {
    settings.cameraAzimuth = 45;
    settings.cameraElevation = 35.264F;
    for (const float mirror : {1.0F, -1.0F}) {
        Scene scene = sceneOf(makeCube());
        scene.instances[0].sceneFromMesh[0][0] = mirror;
        renderer.setSurface(prepareSurface(scene, {}));
        // Along the long diagonal, each edge is sqrt(8) / 3 of the radius.
        const std::vector<DrawnStroke> edges = strokes();
        ASSERT_EQ(edges.size(), 9U);
        for (const DrawnStroke& edge : edges) EXPECT_NEAR(lengthOf(edge), 0.9428F * kRadius, 3);
    }
}

TEST_F(Outlines, MirroredInstancesKeepTheirContours) {
    Scene scene = sceneOf(makeSphere());
    scene.instances.resize(2);
    scene.instances[0].sceneFromMesh[3].x = -2;
    scene.instances[1].sceneFromMesh[3].x = 2;
    scene.instances[1].sceneFromMesh[0][0] = -1;
    renderer.setSurface(prepareSurface(scene, {}));
    const std::vector<DrawnStroke> circles = strokes();
    ASSERT_EQ(circles.size(), 2U);
    EXPECT_NEAR(lengthOf(circles[0]), lengthOf(circles[1]), 3);
    EXPECT_NE(circles[0].id, circles[1].id);
}

TEST_F(Outlines, WhatLiesBehindAnotherPartIsLeftOut) {
    Mesh mesh;
    addPanel(mesh, {-0.8F, -0.565685F}, {0.2F, 0.2F}, -0.2F);
    addPanel(mesh, {-0.2F, -0.2F}, {0.8F, 0.565685F}, 0.2F);
    show(mesh);
    // Two rims, less the corner of the far one.
    EXPECT_NEAR(totalLength(), (4 * (1 + 0.765685F) - 0.8F) * kRadius, 20);
}

TEST_F(Outlines, PiecesThatAbutInOnePlaneHaveNoLineBetweenThem) {
    Mesh mesh;
    addPanel(mesh, {-0.8F, -0.6F}, {0, 0.6F}, 0);
    addPanel(mesh, {0, -0.6F}, {0.8F, 0.1F}, 0);
    addPanel(mesh, {0, 0.1F}, {0.8F, 0.6F}, 0);
    show(mesh);
    EXPECT_NEAR(totalLength(), 2 * (1.6F + 1.2F) * kRadius, 20);
}

TEST_F(Outlines, AGrooveIsDrawnAlongItsBottomWhenFoldsAreOn) {
    // An open tube of radius 0.6 and height 1.6, with a groove round it.
    constexpr uint32_t kAround = 96;
    constexpr uint32_t kRings = 200;
    Mesh tube;
    for (uint32_t ring = 0; ring <= kRings; ++ring) {
        const float y = 1.6F * static_cast<float>(ring) / kRings - 0.8F;
        const float radius = 0.6F - 0.04F * std::exp(-std::pow((y - 0.253F) / 0.045F, 2.0F));
        for (uint32_t step = 0; step < kAround; ++step) {
            const float angle = kTurn * static_cast<float>(step) / kAround;
            tube.positions.emplace_back(radius * std::sin(angle), y, radius * std::cos(angle));
            const Triangle below = ring * kAround + Triangle(step, (step + 1) % kAround, step);
            if (ring < kRings)
                tube.triangles.insert(
                    tube.triangles.end(),
                    {below + Triangle(0, 0, kAround), {below.y, below.y + kAround, below.x + kAround}});
        }
    }
    show(tube);
    const auto innerPoints = [&] {
        std::vector<glm::vec2> points = pointsFromMiddle();
        std::erase_if(points, [](glm::vec2 p) {
            return std::abs(p.x) > 0.4F * kRadius || std::abs(p.y) > 0.7F * kRadius;
        });
        return points;
    };
    EXPECT_TRUE(innerPoints().empty());
    settings.outlineFoldWidth = 1;
    const auto [left, right] = std::ranges::minmax(innerPoints(), {}, [](glm::vec2 p) { return p.x; });
    EXPECT_NEAR(right.x - left.x, 0.8F * kRadius, 8);
    for (const glm::vec2 point : innerPoints()) EXPECT_NEAR(-point.y, 0.253F * kRadius, 1);
}

TEST_F(Outlines, WobbleIsBoundedAndDoesNotBoil) {
    show(makeSphere());
    settings.outlineWobble = 4;
    const auto radii = [&] {
        const GreyImage drawn = ink();
        std::vector<float> found;
        for (int step = 0; step < 60; ++step) {
            const glm::vec2 way(std::cos(kTurn * static_cast<float>(step) / 60),
                                std::sin(kTurn * static_cast<float>(step) / 60));
            glm::vec2 weighted(0);
            for (int radius = 1800; radius < 1995; ++radius) {
                const glm::ivec2 pixel(200.0F + 0.1F * static_cast<float>(radius) * way);
                weighted += drawn.at(pixel.x, pixel.y) * glm::vec2(0.1F * static_cast<float>(radius), 1);
            }
            found.push_back(weighted.x / weighted.y);
        }
        return found;
    };
    const std::vector<float> before = radii();
    settings.cameraAzimuth += 0.25F;
    const std::vector<float> after = radii();
    const auto [least, most] = std::ranges::minmax(before);
    EXPECT_GT(most - least, 2);
    EXPECT_LT(std::max(most - kRadius, kRadius - least), 4.5F);
    for (size_t i = 0; i < before.size(); ++i) EXPECT_NEAR(before[i], after[i], 0.5F);
}

TEST_F(Outlines, AWireIsOneLineAndGetsItsTwoSidesBackOnZoomingIn) {
    Mesh wire = makeCylinder();
    for (glm::vec3& position : wire.positions) position *= glm::vec3(0.004F, 1, 0.004F);
    show(wire);
    settings.outlineThinning = 1;
    ASSERT_EQ(strokes().size(), 1U);
    EXPECT_NEAR(totalLength(), 2 * kRadius, 6);
    for (const glm::vec2 point : pointsFromMiddle()) EXPECT_NEAR(point.x, 0, 0.7F);
    EXPECT_LT(inkOf(strokes().front()) / totalLength(), 0.6F * settings.outlineWidth);
    settings.cameraZoom = 20;
    ASSERT_EQ(strokes().size(), 2U);
    EXPECT_NEAR(inkOf(strokes().front()) / lengthOf(strokes().front()), settings.outlineWidth, 0.3F);
}

TEST_F(Outlines, TheMiddleOfThreeThatNearlyTouchLeavesPaperUntilThereIsRoom) {
    Mesh steps = makeWall();
    for (const float edge : {0.0F, 1.0F, 2.0F})
        addPanel(steps, {-0.7F, -0.5F + 0.05F * edge}, {-edge * 3.4F / kRadius, 0.5F - 0.05F * edge},
                 0.02F * (edge + 1));
    show(steps);
    settings.outlineThinning = 1;
    settings.outlineWidth = 2.9F;
    const auto inkOnEdge = [&](float edge) {
        return ink().at(static_cast<int>(200 - 3.4F * edge * settings.cameraZoom.value_or(1)), 200);
    };
    EXPECT_GT(inkOnEdge(0), 0.5F);
    EXPECT_LT(inkOnEdge(1), 0.3F);
    settings.cameraZoom = 3;
    EXPECT_GT(inkOnEdge(1), 0.5F);
}

TEST_F(Outlines, NameTheirKindAndASilhouetteIsHeavierThanACrease) {
    Scene scene = sceneOf(makeCube());
    for (glm::vec3& corner : scene.meshes[0].positions) corner = glm::sign(corner);
    scene.meshes.push_back(makeSphere());
    scene.instances.push_back(
        {.mesh = 1, .sceneFromMesh = glm::translate(glm::mat4(glm::mat3(0.5F)), {0, 0, 2})});
    renderer.setSurface(prepareSurface(scene, {}));
    settings.cameraAzimuth = 60;
    settings.cameraElevation = 20;
    std::map<LineKind, std::vector<float>> widths;
    for (const DrawnStroke& stroke : strokes())
        widths[stroke.line].push_back(inkOf(stroke) / lengthOf(stroke));
    ASSERT_EQ(widths.size(), 3U);
    EXPECT_EQ(widths.count(LineKind::Contour) + widths.count(LineKind::Intersection), 2U);
    const auto [inner, outer] = std::ranges::minmax(widths.at(LineKind::Crease));
    EXPECT_NEAR(outer, settings.outlineWidth, 0.1F);
    EXPECT_NEAR(inner, settings.outlineWidth * settings.outlineCreaseWidth, 0.1F);
}

TEST_F(Outlines, ASuggestiveContourRunsWhereTheViewOfABumpInflects) {
    // z = h exp(-y^2 / 2s^2) has its inflections at y = s and -s. Seen from below, the far one counts.
    constexpr float kSigma = 0.05F;
    constexpr uint32_t kSide = 120;
    Mesh ridge;
    for (uint32_t i = 0; i < (kSide + 1) * (kSide + 1); ++i) {
        const glm::vec2 at =
            (glm::vec2(i % (kSide + 1), i / (kSide + 1)) / static_cast<float>(kSide) - 0.5F) *
            glm::vec2(1.6F, 1.2F);
        ridge.positions.emplace_back(at, 0.055F * (std::exp(-at.y * at.y / (2 * kSigma * kSigma)) - 0.5F));
        if (i % (kSide + 1) < kSide && i / (kSide + 1) < kSide)
            ridge.triangles.insert(ridge.triangles.end(),
                                   {i + Triangle(0, 1, kSide + 2), i + Triangle(0, kSide + 2, kSide + 1)});
    }
    show(ridge);
    settings.cameraElevation = -35;
    settings.outlineSuggestiveWidth = 1;
    std::vector<DrawnStroke> lines = strokes();
    std::erase_if(lines, [](const DrawnStroke& line) { return line.line != LineKind::Suggestive; });
    ASSERT_EQ(lines.size(), 1U);
    EXPECT_GT(lengthOf(lines[0]), 1.4F * kRadius);
    const float height = kSigma * std::cos(glm::radians(35.0F)) +
                         0.055F * (std::exp(-0.5F) - 0.5F) * std::sin(glm::radians(35.0F));
    EXPECT_NEAR(200 - lines[0].points[lines[0].points.size() / 2].position.y, height * kRadius, 1.5F);
}

TEST_F(Outlines, GlassHidesNothingAndHasLightEdgesAndGlints) {
    Mesh behind;
    addPanel(behind, {-0.2F, -0.2F}, {0.2F, 0.2F}, -0.01F);
    Scene scene = sceneOf(behind);
    scene.meshes.push_back(makeWall());
    scene.meshes.back().solidity = Solidity::Glass;
    scene.instances.push_back({.mesh = 1});
    renderer.setSurface(prepareSurface(scene, {}));
    settings.outlineMaterialWidth = 0.5F;
    std::map<std::pair<LineKind, bool>, float> lengths;
    for (const DrawnStroke& stroke : strokes())
        lengths[{stroke.line, inkOf(stroke) / lengthOf(stroke) > 0.5F * settings.outlineWidth}] +=
            lengthOf(stroke);
    EXPECT_NEAR((lengths[{LineKind::Border, true}]), 1.6F * kRadius, 8);
    EXPECT_NEAR((lengths[{LineKind::Border, false}]), 5.6F * kRadius, 8);
    EXPECT_GT((lengths[{LineKind::Glint, false}]), 0.3F * kRadius);
}

TEST_F(Outlines, AreTheSameWhenTheirBuffersHadToGrow) {
    show(makeTorus());
    const Image roomy = picture();
    Renderer cramped({.linePieces = 64});
    cramped.setSurface(prepareSurface(sceneOf(makeTorus()), {}));
    cramped.draw(settings, canvas);
    EXPECT_TRUE(cramped.readPicture().pixels == roomy.pixels);
}

TEST_F(Outlines, LieOverTheTextureTechniquesToo) {
    show(makeTorus());
    settings.cameraElevation = 30;
    const Image alone = picture();
    ASSERT_GT(totalLength(), 800);
    for (const Technique technique : {Technique::Rptam, Technique::Tam}) {
        settings.technique = technique;
        EXPECT_TRUE(picture().pixels == alone.pixels);
    }
}

}  // namespace
}  // namespace tamiss::test
