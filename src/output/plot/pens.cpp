#include "output/plot/pens.hpp"

#include <algorithm>
#include <map>

#include "output/plot/stroke_measures.hpp"

namespace tamiss {
namespace {

/// As in the carousel of an HPGL plotter.
constexpr size_t kMostOwnPens = 8;

/// Squared. The "redmean" formula weighs the channels about as the eye does.
float colorDifference(uint32_t a, uint32_t b) {
    const auto channel = [](uint32_t color, int shift) {
        return static_cast<float>(color >> shift & 255) / 255;
    };
    const auto squared = [&](int shift) {
        const float difference = channel(a, shift) - channel(b, shift);
        return difference * difference;
    };
    const float red = (channel(a, 16) + channel(b, 16)) / 2;
    return (2 + red) * squared(16) + 4 * squared(8) + (3 - red) * squared(0);
}

}  // namespace

size_t nearestPen(std::span<const uint32_t> pens, uint32_t color) {
    return std::ranges::min_element(pens, {}, [&](uint32_t pen) { return colorDifference(pen, color); }) -
           pens.begin();
}

std::vector<uint32_t> pensFor(const Drawing& drawing) {
    std::map<uint32_t, double> unserved;
    for (const DrawnStroke& stroke : drawing.strokes) unserved[stroke.color] += inkOf(stroke.points).area;
    std::vector<uint32_t> pens;
    // Each new pen is for the ink that the pens so far serve worst.
    const auto need = [&](const std::pair<const uint32_t, double>& ink) {
        return ink.second *
               (pens.empty() ? 1 : colorDifference(pens[nearestPen(pens, ink.first)], ink.first));
    };
    while (!unserved.empty() && pens.size() < kMostOwnPens) {
        const auto neediest = std::ranges::max_element(unserved, {}, need);
        pens.push_back(neediest->first);
        unserved.erase(neediest);
    }
    return pens;
}

}  // namespace tamiss
