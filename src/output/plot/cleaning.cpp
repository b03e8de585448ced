#include "output/plot/cleaning.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>
#include <tuple>

#include "output/plot/joining.hpp"
#include "output/plot/nearby.hpp"
#include "output/plot/stroke_measures.hpp"
#include "output/plot/tone_grid.hpp"

namespace tamiss {
namespace {

constexpr float kSampleStep = 0.5F;
/// The area that a line's two round ends add.
constexpr float kRoundEnds = std::numbers::pi_v<float> / 4;

// Anything shorter would be a blot. A piece of an outline may yet be joined to others, and a dash is meant to
// be short.
constexpr float kShortestLine = 3.6F;
constexpr float kShortestPiece = 1;

// On bare paper even a longer piece of hatching looks like dirt. From this tone on, it merges with the rest.
constexpr float kShortestLoneHatch = 12;
constexpr float kMergingTone = 0.25F;

// The gaps that are joined: between strokes as they come, and between the lines that are made of them.
constexpr float kStrokeGap = 1;
constexpr float kLineGap = 2.5F;

// Lines run along each other if they are this near to parallel, and within a clearance. Hatching leaves some
// paper beside an outline, which would else look ragged.
constexpr float kParallelCosine = 0.95F;  // 18 degrees
constexpr float kOutlineClearance = 0.85F;
constexpr float kHatchClearance = 0.9F;
constexpr float kClearanceBesideOutline = 1.3F;

// A heavy line gets a second line along one side. The two overlap just enough to leave no paper between.
constexpr float kHeavyLine = 1.3F;
constexpr float kFlankOffset = 0.8F;
constexpr float kFlankClearance = 0.68F;
constexpr float kShortestFlank = 12;

/// A lighter outline is left out where the lines round it already have more ink than was asked for.
constexpr float kFaintOutline = 0.5F;
/// Where a hatch stroke is fainter, the picture wants bare paper, as in a halo or a highlight.
constexpr float kFaintestHatch = 0.12F;

// How much wider a stroke counts for each unit of tone that is owed round it, and the limits of that.
constexpr float kDebtGain = 16;
constexpr float kMostBoost = 0.55F;
constexpr float kMostCut = 0.7F;
/// In widths: the play in each threshold, so that a line is not broken where its weight only wavers.
constexpr float kHysteresis = 0.15F;

float weightOf(const StrokePoint& point) {
    return point.width * point.opacity;
}

/// Such lines, as on the cut face of a section, keep one width for nearly all their length. A gap among them
/// would show.
bool isRuled(std::span<const StrokePoint> points) {
    const float middle = weightOf(points[points.size() / 2]);
    const auto even = std::ranges::count_if(
        points, [&](const StrokePoint& point) { return std::abs(weightOf(point) - middle) < 0.05F; });
    return middle > 0.5F && even > 0.85 * points.size();
}

/// Some of a stroke's points, with both ends included.
struct Stretch {
    size_t first;
    size_t last;

    std::span<const StrokePoint> of(std::span<const StrokePoint> points) const {
        return points.subspan(first, last + 1 - first);
    }
};

/// Those in which every point is chosen.
std::vector<Stretch> stretchesOf(std::span<const StrokePoint> points, const std::vector<bool>& chosen,
                                 float shortest) {
    std::vector<Stretch> stretches;
    for (size_t first = 0; first < points.size(); ++first) {
        if (!chosen[first]) continue;
        Stretch stretch{first, first};
        while (stretch.last + 1 < points.size() && chosen[stretch.last + 1]) ++stretch.last;
        if (inkOf(stretch.of(points)).length >= shortest) stretches.push_back(stretch);
        first = stretch.last;
    }
    return stretches;
}

/// The points of the lines so far, with their headings.
class LaidInk {
public:
    void add(glm::vec2 position, glm::vec2 heading, StrokeKind kind) {
        marks_.add(position, {position, heading, kind});
    }

    /// Whether a line here would run along another.
    bool doubles(glm::vec2 position, glm::vec2 heading, float fromOutlines, float fromHatching) const {
        bool found = false;
        marks_.forEach(position, [&](const Mark& mark) {
            const glm::vec2 way = position - mark.position;
            const float aside = std::abs(way.x * mark.heading.y - way.y * mark.heading.x);
            found = found || (aside < (mark.kind == StrokeKind::Outline ? fromOutlines : fromHatching) &&
                              std::abs(glm::dot(way, mark.heading)) < kSampleStep &&
                              std::abs(glm::dot(heading, mark.heading)) > kParallelCosine);
        });
        return found;
    }

private:
    struct Mark {
        glm::vec2 position;
        glm::vec2 heading;
        StrokeKind kind;
    };

    Nearby<Mark> marks_{kClearanceBesideOutline + kSampleStep};
};

/// Takes strokes one by one, the most important first, and draws of each what the paper still needs.
/// This is error diffusion: ink that one stroke loses or gains is made up for by those that come later beside
/// it.
class Penman {
public:
    Penman(const std::vector<DrawnStroke>& strokes, glm::vec2 size) : tone_(size), debt_(size) {
        for (const DrawnStroke& stroke : strokes) {
            for (size_t i = 1; i < stroke.points.size(); ++i)
                tone_.add(stroke.points[i].position, inkOf(std::span(stroke.points).subspan(i - 1, 2)).area);
        }
    }

    void drawOutline(const DrawnStroke& stroke) {
        const std::vector<StrokePoint>& points = stroke.points;
        const std::vector<bool> clear = clearPoints(points, kOutlineClearance, kOutlineClearance);
        std::vector<Stretch> stretches = stretchesOf(points, clear, kShortestPiece);
        if (!stroke.hidden)
            std::erase_if(stretches,
                          [&](const Stretch& stretch) { return isCrowdedOut(stretch.of(points)); });
        owe(points, clear);
        for (const Stretch& stretch : stretches) draw(stroke, stretch.of(points));
    }

    /// Adds the second line where the lines so far of this kind are heavy. Hatching gets it only for ink that
    /// is still owed.
    void flank(StrokeKind kind) {
        // A copy, since the list grows.
        for (const DrawnStroke& line : std::vector(lines_)) {
            if (line.kind != kind || line.hidden) continue;
            std::vector<bool> heavy;
            for (const StrokePoint& point : line.points) {
                const float slack = !heavy.empty() && heavy.back() ? 2 * kHysteresis : 0;
                const bool isOwed =
                    kind == StrokeKind::Outline || kDebtGain * debt_.at(point.position) > 1 - 2 * slack;
                heavy.push_back(isOwed && weightOf(point) > kHeavyLine - slack);
            }
            for (const Stretch& stretch : stretchesOf(line.points, heavy, kShortestFlank))
                drawFlank(line, stretch.of(line.points));
        }
    }

    /// The pen is down where the stroke, with what is owed round it, is over half as wide as the pen.
    void drawHatch(const DrawnStroke& stroke) {
        const std::vector<StrokePoint>& points = stroke.points;
        const std::vector<bool> clear = clearPoints(points, kClearanceBesideOutline, kHatchClearance);
        const bool ruled = isRuled(points);
        std::vector<float> needs;
        std::vector<bool> chosen;
        for (size_t i = 0; i < points.size(); ++i) {
            const float weight = weightOf(points[i]);
            needs.push_back(
                ruled ? 1
                      : weight + std::clamp(kDebtGain * debt_.at(points[i].position), -kMostCut, kMostBoost));
            chosen.push_back(clear[i] && weight > kFaintestHatch && needs[i] > 0.5F - kHysteresis);
        }
        owe(points, clear);
        for (const Stretch& stretch : stretchesOf(points, chosen, kShortestLine)) {
            const auto [first, last] = stretch;
            const float merging =
                std::min(tone_.at(points[(first + last) / 2].position) / kMergingTone, 1.0F);
            const bool isLongEnough = ruled || inkOf(stretch.of(points)).length >=
                                                   std::lerp(kShortestLoneHatch, kShortestLine, merging);
            if (isLongEnough && *std::max_element(&needs[first], &needs[last] + 1) > 0.5F + kHysteresis)
                draw(stroke, stretch.of(points));
        }
    }

    std::vector<DrawnStroke> lines() && { return std::move(lines_); }

private:
    static glm::vec2 heading(std::span<const StrokePoint> points, size_t index) {
        return headingAt(points, index, kSampleStep);
    }

    /// Those that run along no line so far, nor along the stroke's own earlier part.
    std::vector<bool> clearPoints(std::span<const StrokePoint> points, float fromOutlines,
                                  float fromHatching) const {
        std::vector<bool> clear;
        LaidInk own;
        size_t laid = 0;
        float sinceLaid = 0;
        for (size_t i = 0; i < points.size(); ++i) {
            if (i > 0) sinceLaid += glm::distance(points[i - 1].position, points[i].position);
            for (; laid < i && sinceLaid > 4 * kSampleStep; ++laid) {
                if (clear[laid]) own.add(points[laid].position, heading(points, laid), StrokeKind::Hatch);
                sinceLaid -= glm::distance(points[laid].position, points[laid + 1].position);
            }
            const glm::vec2 way = heading(points, i);
            clear.push_back(!laid_.doubles(points[i].position, way, fromOutlines, fromHatching) &&
                            !own.doubles(points[i].position, way, fromOutlines, fromHatching));
        }
        return clear;
    }

    bool isCrowdedOut(std::span<const StrokePoint> points) const {
        const float weight = inkOf(points).meanWidth();
        float owed = 0;
        for (const StrokePoint& point : points) owed += debt_.at(point.position) / points.size();
        return weight < kFaintOutline && weight + kDebtGain / 2 * owed < 0;
    }

    /// On the side that has more room.
    void drawFlank(const DrawnStroke& line, std::span<const StrokePoint> points) {
        std::vector<StrokePoint> best;
        std::vector<bool> bestClear;
        for (const float side : {kFlankOffset, -kFlankOffset}) {
            std::vector<StrokePoint> flank(points.begin(), points.end());
            for (size_t i = 0; i < flank.size(); ++i) {
                const glm::vec2 way = headingAt(points, i, 2);
                flank[i].position += side * glm::vec2(-way.y, way.x);
            }
            std::vector<bool> clear = clearPoints(flank, kFlankClearance, kFlankClearance);
            if (std::ranges::count(clear, true) <= std::ranges::count(bestClear, true)) continue;
            best = std::move(flank);
            bestClear = std::move(clear);
        }
        for (const Stretch& stretch : stretchesOf(best, bestClear, kShortestFlank))
            draw(line, stretch.of(best));
    }

    /// Where a stroke runs along another, about half of its ink would have fallen on ink.
    void owe(std::span<const StrokePoint> points, const std::vector<bool>& clear) {
        for (size_t i = 1; i < points.size(); ++i)
            debt_.add(points[i].position, (clear[i] ? 1 : 0.5F) * inkOf(points.subspan(i - 1, 2)).area);
    }

    void draw(const DrawnStroke& like, std::span<const StrokePoint> points) {
        for (size_t i = 0; i < points.size(); ++i) {
            laid_.add(points[i].position, heading(points, i), like.kind);
            const float area =
                i == 0 ? kRoundEnds : glm::distance(points[i - 1].position, points[i].position);
            debt_.add(points[i].position, -area);
        }
        lines_.push_back({like.id,
                          like.kind,
                          like.layer,
                          {points.begin(), points.end()},
                          like.line,
                          like.hidden,
                          like.color});
    }

    LaidInk laid_;
    ToneGrid tone_;  ///< Of the strokes.
    ToneGrid debt_;  ///< What the strokes so far hold, less what the pen has drawn.
    std::vector<DrawnStroke> lines_;
};

/// Takes the dots out of `strokes`, and makes them the shortest lines that hold their ink.
std::vector<DrawnStroke> takeStipple(std::vector<DrawnStroke>& strokes, glm::vec2 size) {
    std::vector<DrawnStroke> dots;
    ToneGrid debt(size);
    for (const DrawnStroke& stroke : strokes) {
        if (!stroke.dot) continue;
        constexpr float kShortestDot = 0.1F;
        const float area = inkOf(stroke.points).area;
        const float length = std::max(area - kRoundEnds, kShortestDot);
        const glm::vec2 middle = (stroke.points.front().position + stroke.points.back().position) / 2.0F;
        const glm::vec2 half = headingAt(stroke.points, 0, HUGE_VALF) * length / 2.0F;
        const bool isDrawn = area + 4 * kDebtGain * debt.at(middle) > kRoundEnds / 2;
        debt.add(middle, area - (isDrawn ? length + kRoundEnds : 0));
        if (!isDrawn) continue;
        dots.push_back(stroke);
        dots.back().points = {{middle - half, 1, 1}, {middle + half, 1, 1}};
    }
    std::erase_if(strokes, [](const DrawnStroke& stroke) { return stroke.dot; });
    return dots;
}

/// Outlines, hidden lines and hatching. Outlines with much ink come first, so that long ones stay whole; so
/// do wide hatch strokes, which leaves the light ones to settle the tone.
void sortByImportance(std::vector<DrawnStroke>& strokes) {
    std::vector<std::tuple<int, float, size_t>> ranks;
    for (const DrawnStroke& stroke : strokes) {
        const StrokeInk ink = inkOf(stroke.points);
        const bool isHatch = stroke.kind == StrokeKind::Hatch;
        ranks.emplace_back(isHatch ? 2 : stroke.hidden, isHatch ? -ink.meanWidth() : -ink.area, ranks.size());
    }
    std::ranges::sort(ranks);
    std::vector<DrawnStroke> sorted;
    sorted.reserve(strokes.size());
    for (const auto& [role, weight, index] : ranks) sorted.push_back(std::move(strokes[index]));
    strokes = std::move(sorted);
}

/// The pen's round ends would else eat into the gaps between dashes.
void allowForRoundEnds(std::vector<StrokePoint>& points) {
    const float cut = std::min(0.5F, inkOf(points).length / 3);
    for (int end = 0; end < 2; ++end) {
        shorten(points, cut);
        std::ranges::reverse(points);
    }
}

}  // namespace

std::vector<DrawnStroke> cleanForPen(std::vector<DrawnStroke> strokes, glm::vec2 size) {
    std::erase_if(strokes, [](const DrawnStroke& stroke) { return !(inkOf(stroke.points).area > 0); });
    const std::vector<DrawnStroke> dots = takeStipple(strokes, size);
    strokes = joinStrokes(std::move(strokes), kStrokeGap);
    sortByImportance(strokes);

    for (DrawnStroke& stroke : strokes) stroke.points = subdivided(stroke.points, kSampleStep);

    Penman penman(strokes, size);
    for (const DrawnStroke& stroke : strokes) {
        if (stroke.kind == StrokeKind::Outline) penman.drawOutline(stroke);
    }
    penman.flank(StrokeKind::Outline);
    for (const DrawnStroke& stroke : strokes) {
        if (stroke.kind == StrokeKind::Hatch) penman.drawHatch(stroke);
    }
    penman.flank(StrokeKind::Hatch);

    std::vector<DrawnStroke> lines = joinStrokes(std::move(penman).lines(), kLineGap);
    for (DrawnStroke& line : lines) {
        if (line.hidden) allowForRoundEnds(line.points);
    }
    std::erase_if(lines, [](const DrawnStroke& line) {
        return inkOf(line.points).length < (line.hidden ? kShortestPiece : kShortestLine);
    });
    lines.insert(lines.end(), dots.begin(), dots.end());
    return lines;
}

}  // namespace tamiss
