// Loose pieces become whole strokes, each drawn once.
#include "lines/linking.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace tamiss {
namespace {

void addPieces(std::vector<LinePiece>& pieces, glm::vec2 from, glm::vec2 to, int count, float width) {
    for (int i = 0; i < count; ++i) {
        const auto at = [&](int step) {
            return StrokePoint{from + (to - from) * (static_cast<float>(step) / static_cast<float>(count)),
                               width, 1};
        };
        pieces.push_back({{at(i + i % 2), at(i + 1 - i % 2)}, LineKind::Crease, 7});
    }
}

TEST(Linking, ADoubledLineIsOneStrokeOfTheHeavierWidth) {
    std::vector<LinePiece> pieces;
    addPieces(pieces, {0, 0.3F}, {100, 0.3F}, 31, 1);
    addPieces(pieces, {0, 0}, {100, 0}, 25, 2);
    const std::vector<DrawnStroke> strokes = linkPieces(pieces);
    ASSERT_EQ(strokes.size(), 1U);
    EXPECT_EQ(std::abs(strokes[0].points.front().position.x - strokes[0].points.back().position.x), 100);
    for (const StrokePoint& point : strokes[0].points) EXPECT_EQ(point.width, 2);
}

TEST(Linking, StrokesEndAtCornersAndPassThroughCrossingsInAnyOrder) {
    std::vector<LinePiece> pieces;
    addPieces(pieces, {0, 0}, {40, 0}, 10, 2);
    addPieces(pieces, {40, 0}, {40, 40}, 10, 2);
    addPieces(pieces, {20, -20}, {20, 20}, 10, 1);
    const std::vector<DrawnStroke> strokes = linkPieces(pieces);
    std::ranges::reverse(pieces);
    const std::vector<DrawnStroke> reversed = linkPieces(pieces);
    ASSERT_EQ(strokes.size(), 3U);
    ASSERT_EQ(reversed.size(), 3U);
    for (size_t i = 0; i < strokes.size(); ++i) {
        EXPECT_EQ(strokes[i].points.size(), 11U);
        EXPECT_EQ(strokes[i].points.front().position, reversed[i].points.front().position);
    }
}

}  // namespace
}  // namespace tamiss
