// Caps and cut lines against geometry.
#include <gtest/gtest.h>

#include <map>
#include <numbers>
#include <set>

#include "base/random.hpp"
#include "interior/cross_section.hpp"
#include "support/boxes.hpp"

namespace tamiss::test {
namespace {

double signedArea(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c) {
    return ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
}

TEST(PolygonFill, CoversAStarWithAHoleOnceAndLeavesNoCrack) {
    Random random(3);
    PolygonFill fill;
    for (int round = 0; round < 50; ++round) {
        std::vector<PlaneEdge> edges;
        double area = 0;
        double perimeter = 0;
        for (const float size : {1.0F, 0.3F}) {
            std::vector<glm::vec2> ring(8 + round);
            for (size_t i = 0; i < ring.size(); ++i) {
                const float turn = 2 * std::numbers::pi_v<float> * i / ring.size();
                ring[i] = size * random.uniform(0.5F, 1) * glm::vec2(std::cos(turn), std::sin(turn));
            }
            for (size_t i = 0; i < ring.size(); ++i) {
                const glm::vec2 next = ring[(i + 1) % ring.size()];
                edges.push_back(i % 3 == 0 ? PlaneEdge{next, ring[i]} : PlaneEdge{ring[i], next});
                area += (size == 1 ? 1 : -1) * signedArea({}, ring[i], next);
                perimeter += glm::distance(ring[i], next);
            }
        }
        const std::span<const glm::vec2> corners = fill.triangulate(edges);
        double covered = 0;
        std::multiset<std::array<float, 4>> sides;
        for (size_t i = 0; i < corners.size(); ++i) {
            const glm::vec2 next = corners[i - i % 3 + (i + 1) % 3];
            if (i % 3 == 0) covered += std::abs(signedArea(corners[i], next, corners[i + 2]));
            sides.insert({corners[i].x, corners[i].y, next.x, next.y});
        }
        // A crack inside would add to the sides that have no twin.
        double rim = 0;
        for (const auto& [x0, y0, x1, y1] : sides)
            rim += sides.contains({x1, y1, x0, y0}) ? 0 : std::hypot(x1 - x0, y1 - y0);
        EXPECT_NEAR(covered, area, 1e-5);
        EXPECT_NEAR(rim, perimeter, 1e-4);
    }
}

/// Lengths and areas are in the scene's own unit.
class CutScene {
public:
    explicit CutScene(std::vector<Mesh> parts)
        : surface_(prepareSurface(sceneOfParts(std::move(parts)), {})),
          sources_(surface_),
          section_(sources_) {}

    /// Removes what is in front of z.
    CutScene& at(double z) {
        section_.cut(sources_, {{0, 0, 1, -surface_.space.worldFromFile({0, 0, z}).z}});
        return *this;
    }

    double capArea() const {
        double area = 0;
        const std::span<const SurfaceVertex> caps = section_.caps();
        for (size_t i = 0; i < caps.size(); i += 3)
            area += areaNormal({caps[i].position, caps[i + 1].position, caps[i + 2].position}).z / 2;
        return area * std::pow(surface_.space.fileUnitsPerRadius(), 2);
    }

    double lineLength() const {
        double length = 0;
        const std::vector<glm::vec3>& points = section_.lines().points;
        for (size_t i = 0; i < points.size(); i += 2) length += glm::distance(points[i], points[i + 1]);
        return length * surface_.space.fileUnitsPerRadius();
    }

    std::vector<glm::vec3> rulings() const {
        std::map<uint32_t, glm::vec3> byChart;
        for (const SurfaceVertex& corner : section_.caps()) byChart[corner.chart] = corner.alongU;
        std::vector<glm::vec3> directions;
        directions.reserve(byChart.size());
        for (const auto& [chart, direction] : byChart) directions.push_back(direction);
        return directions;
    }

private:
    Surface surface_;
    PlacedSources sources_;
    CrossSection section_;
};

TEST(CrossSection, CapsASphereWithItsDiscAtAnyDepth) {
    const Mesh sphere = makeSphere();
    const double radius = glm::length(sphere.positions[0]);
    CutScene scene({sphere});
    for (const double z : {-0.6, 0.0, 0.3, 0.8})
        EXPECT_NEAR(scene.at(z * radius).capArea() / (radius * radius), std::numbers::pi * (1 - z * z), 0.01)
            << z;
    EXPECT_EQ(scene.at(1.1 * radius).capArea(), 0);
}

TEST(CrossSection, LeavesAHollowOpenAndCapsABoxThatIsInsideOut) {
    Mesh hollow = boxBetween({-1, -1, -1}, {1, 1, 1});
    for (Triangle& corners : hollow.triangles) std::swap(corners.y, corners.z);
    EXPECT_NEAR(CutScene({hollow}).at(0.2).capArea(), 4, 1e-4);
    addBox(hollow, {0, 0, 0}, {2, 3, 2});
    EXPECT_NEAR(CutScene({hollow}).at(0.2).capArea(), 24 - 4, 1e-4);
}

TEST(CrossSection, OnlyCutsAnOpenMeshOrARoom) {
    Mesh open = boxBetween({0, 0, 0}, {2, 3, 4});
    std::erase_if(open.triangles, [&](const Triangle& corners) {
        return (cornersOf(open.positions, corners) * glm::vec3(1)).z == 0;
    });
    Mesh room = boxBetween({0, 0, 0}, {2, 3, 4});
    room.solidity = Solidity::FrontOnly;
    for (const Mesh& mesh : {open, room}) {
        CutScene scene({mesh});
        EXPECT_EQ(scene.at(1).capArea(), 0);
        EXPECT_NEAR(scene.lineLength(), 10, 1e-4);
    }
}

TEST(CrossSection, CapsAMeshWithHairlineCracks) {
    Mesh box = boxBetween({0, 0, 0}, {2, 3, 4});
    for (size_t t = 0; t < 3; ++t) {
        box.positions.push_back(box.positions[box.triangles[4 * t].x] + 1e-4F * glm::vec3(1, 2, 3));
        box.triangles[4 * t].x = static_cast<uint32_t>(box.positions.size()) - 1;
    }
    CutScene scene({box});
    for (const double z : {0.5, 2.0, 3.7}) EXPECT_NEAR(scene.at(z).capArea(), 6, 5e-3) << z;
}

TEST(CrossSection, RulesPartsThatTouchAtDifferentAnglesAndKeepsThem) {
    CutScene scene({boxBetween({0, 0, 0}, {1, 1, 1}), boxBetween({1, 0, 0}, {2, 1, 1}),
                    boxBetween({0, 1, 0}, {2, 2, 1})});
    EXPECT_NEAR(scene.at(0.5).capArea(), 4, 1e-4);
    const std::vector<glm::vec3> rulings = scene.rulings();
    ASSERT_EQ(rulings.size(), 3U);
    for (int i = 0; i < 3; ++i) EXPECT_LT(std::abs(glm::dot(rulings[i], rulings[(i + 1) % 3])), 0.9F);
    EXPECT_EQ(scene.at(0.1).rulings(), rulings);
}

}  // namespace
}  // namespace tamiss::test
