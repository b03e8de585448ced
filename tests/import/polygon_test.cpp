// Polygons are filled exactly: the triangles' unsigned areas add up to the polygon's own.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <numbers>
#include <numeric>

#include "import/fixtures.hpp"

namespace tamiss::test {
namespace {

Shape polygon(const std::vector<glm::dvec3>& corners) {
    Shape shape{corners, {std::vector<uint32_t>(corners.size())}};
    std::iota(shape.faces[0].begin(), shape.faces[0].end(), 0);
    return shape;
}

RC_GTEST_PROP(ImportPolygon, FillsAStarInAnyPlane, ()) {
    const int count = *rc::gen::inRange(4, 60);
    const int axis = *rc::gen::inRange(0, 3);
    const double step = *rc::gen::element(-2.0, 2.0) * std::numbers::pi / count;
    const auto radii =
        *rc::gen::container<std::vector<int>>(count, rc::gen::resize(100, rc::gen::inRange(1, 20)));

    std::vector<glm::dvec3> corners(count, glm::dvec3(0.0));
    glm::dvec3 low(1e9);
    glm::dvec3 high(-1e9);
    double area = 0.0;
    for (int i = 0; i < count; ++i) {
        corners[i][axis] = radii[i] * std::cos(i * step);
        corners[i][(axis + 1) % 3] = radii[i] * std::sin(i * step);
        low = glm::min(low, corners[i]);
        high = glm::max(high, corners[i]);
        area += radii[i] * radii[(i + 1) % count] * std::abs(std::sin(step)) / 2.0;
    }
    const double size = std::max({high.x - low.x, high.y - low.y, high.z - low.z});
    const Measures measures = measure(load("a.off", toOff(polygon(corners))));
    RC_ASSERT(measures.triangles == corners.size() - 2);
    RC_ASSERT(std::abs(measures.area - area / (size * size)) < 1e-5);
}

TEST(ImportPolygon, LeavesAHoleOpen) {
    const Shape frame = polygon({{0, 0, 0},
                                 {4, 0, 0},
                                 {4, 4, 0},
                                 {0, 4, 0},
                                 {0, 0, 0},
                                 {1, 1, 0},
                                 {1, 3, 0},
                                 {3, 3, 0},
                                 {3, 1, 0},
                                 {1, 1, 0}});
    EXPECT_NEAR(measure(load("a.obj", toObj(frame))).area, 0.75, 1e-6);
}

TEST(ImportPolygon, AllowsRepeatedAndCollinearCorners) {
    const Shape notched = polygon(
        {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {2, 0, 0}, {2, 2, 0}, {1, 1, 0}, {1, 1, 0}, {0, 2, 0}, {0, 1, 0}});
    EXPECT_NEAR(measure(load("a.obj", toObj(notched))).area, 0.75, 1e-6);
}

TEST(ImportPolygon, FinishesOnATangle) {
    std::vector<glm::dvec3> corners(5000);
    for (int i = 0; i < 5000; ++i) corners[i] = {i * 37 % 101, i * i % 103, 0};
    EXPECT_EQ(measure(load("a.obj", toObj(polygon(corners)))).triangles, 4998U);
}

TEST(ImportPolygon, RefusesAConcaveOneOverTheLimit) {
    std::vector<glm::dvec3> saw{{0, -9, 0}};
    for (int i = 0; i < 20'001; ++i) saw.emplace_back(i, i % 2, 0);
    EXPECT_TRUE(isRefused("a.obj", toObj(polygon(saw)), "20000 corners"));
}

}  // namespace
}  // namespace tamiss::test
