#include "lines/tracer.hpp"

#include <glm/matrix.hpp>

#include <algorithm>

#include "base/random.hpp"

namespace tamiss {
namespace {

// In pixels. A contour that doubles back no further than the one, and comes forward again within the other
// of where it turned, is one line that the triangles have tangled. Any other turn is a cusp.
constexpr double kLongestTangle = 30;
constexpr double kWidestTangle = 1.6;

/// In model radii.
constexpr float kRegionSize = 0.25F;

/// 53 bits, like the IDs of hatching.
uint64_t lineId(uint64_t seed, uint64_t number) {
    return scramble(seed + number) >> 11;
}

/// Rises from 0 as the loop grows wide or long on the picture. A scan's silhouette is lined with slight ones.
float weightOfBump(std::span<const LinePoint> loop) {
    double area = 0;
    glm::dvec2 low(HUGE_VAL);
    glm::dvec2 high(-HUGE_VAL);
    for (size_t i = 1; i < loop.size(); ++i) {
        const glm::dvec2 from = loop[i - 1].place - loop[0].place;
        const glm::dvec2 to = loop[i].place - loop[0].place;
        area += (from.x * to.y - from.y * to.x) / 2;
        low = glm::min(low, to);
        high = glm::max(high, to);
    }
    const double length = glm::distance(low, high) + 1e-9;
    return static_cast<float>(
        std::clamp(std::max(2 * std::abs(area) / length - 1, length / 25 - 1.2), 0.0, 1.0));
}

}  // namespace

LinePoint OutlineTracer::Placement::project(const glm::vec3& point) const {
    const glm::dvec4 clip = clipFromPart * glm::dvec4(point, 1);
    return {(glm::dvec3(clip) / clip.w + 1.0) * glm::dvec3(pictureSize, 1) / 2.0,
            worldFromPart * glm::vec4(point, 1)};
}

OutlineTracer::OutlineTracer(const Surface& surface) : instances_(surface.instances) {
    for (size_t i = 0; i < surface.parts.size(); ++i)
        parts_.push_back({surface.shells[i], surface.parts[i].closed});
    for (TracedPart& part : parts_) prepare(part);
}

void OutlineTracer::prepare(TracedPart& part) {
    part.lines = chainFeatureLines(part.shell);
    for (const glm::vec3& point : part.shell.points) {
        const glm::uvec3 cell(glm::ivec3(glm::floor(point / kRegionSize)) & 1023);
        part.regions.push_back(
            static_cast<uint32_t>(scramble(cell.x | cell.y << 10 | cell.z << 20 | 1U << 30)));
    }
}

void OutlineTracer::setPose(const Surface& surface) {
    instances_ = surface.instances;
    for (size_t i = 0; i < parts_.size(); ++i) {
        if (parts_[i].shell.points == surface.shells[i].points) continue;
        if (parts_[i].firstPose.empty()) parts_[i].firstPose = parts_[i].shell.points;
        parts_[i].shell.points = surface.shells[i].points;
        parts_[i].moved = parts_[i].foldsMoved = true;
    }
}

const OutlineSamples& OutlineTracer::trace(const View& view, bool withFolds) {
    samples_.clear(view.size);
    for (size_t i = 0; i < instances_.size(); ++i) {
        TracedPart& part = parts_[instances_[i].part];
        if (std::exchange(part.moved, false)) part.contours.setPose(part.shell);

        const glm::mat4& worldFromPart = instances_[i].worldFromPart;
        const float volume = glm::determinant(worldFromPart);
        if (volume == 0) continue;
        const float size = std::cbrt(std::abs(volume));
        const Placement placement{worldFromPart,
                                  glm::dmat4(view.clipFromWorld) * glm::dmat4(worldFromPart),
                                  view.size,
                                  size * (glm::inverse(worldFromPart) * view.eye),
                                  size * view.pixelsPerUnit,
                                  volume < 0,
                                  scramble(i + 1)};
        addFeatureLines(part, placement);
        if (withFolds) addFolds(part, placement);
        part.contours.find(part.shell, placement.eye, placement.pixelsPerUnit);
        for (size_t chain = 0; chain < part.contours.chainCount(); ++chain)
            addContour(part, placement, part.contours.chain(chain));
    }
    return samples_;
}

void OutlineTracer::addFeatureLines(const TracedPart& part, const Placement& placement) {
    for (size_t i = 0; i < part.lines.size(); ++i) {
        const FeatureLine& line = part.lines[i];
        points_.clear();
        for (const uint32_t point : line.points)
            points_.push_back(placement.project(part.shell.points[point]));
        samples_.add(points_, {line.isBorder ? LineKind::Border : LineKind::Crease, lineId(placement.seed, i),
                               line.startsFree, line.endsFree});
    }
}

void OutlineTracer::addFolds(TracedPart& part, const Placement& placement) {
    if (!part.folds)
        part.folds = findFolds(part.shell, part.firstPose.empty() ? part.shell.points : part.firstPose);
    if (std::exchange(part.foldsMoved, false)) {
        part.foldPlaces.clear();
        for (const FoldLine& fold : *part.folds) placeFold(part.shell, fold, part.foldPlaces);
    }
    uint64_t number = part.lines.size();
    auto place = part.foldPlaces.begin();
    for (const FoldLine& fold : *part.folds) {
        points_.clear();
        for (const FoldPoint& point : fold) {
            points_.push_back(placement.project(*place++));
            points_.back().weight = 0.3F + 0.7F * point.weight;
        }
        const bool isOpen = fold.front().edge != fold.back().edge;
        samples_.add(points_, {LineKind::Fold, lineId(placement.seed, number++), isOpen, isOpen});
    }
}

void OutlineTracer::addContour(const TracedPart& part, const Placement& placement,
                               std::span<uint32_t> chain) {
    const Shell& shell = part.shell;
    const auto pointAt = [&](uint32_t edge) { return shell.points[shell.from(edge)]; };
    const bool isLoop = shell.from(chain.front()) == shell.to(chain.back());
    if (isLoop) {
        // A loop's lowest point is never inside a tangle.
        const auto height = [&](uint32_t edge) { return placement.project(pointAt(edge)).place.y; };
        std::rotate(chain.begin(), std::ranges::min_element(chain, {}, height), chain.end());
    }

    // Progress is the way made, in pixels, in the direction that a convex surface's contour takes.
    points_.assign(1, placement.project(pointAt(chain.front())));
    progress_.assign(1, 0);
    glm::vec3 meanNormal(0);
    for (const uint32_t edge : chain) {
        const glm::vec3 end = pointAt(nextHalfEdge(edge));
        const glm::vec3 normal =
            part.contours.normalOf(edge / 3) + part.contours.normalOf(shell.twins[edge] / 3);
        const glm::vec3 sight = glm::vec3(placement.eye) - placement.eye.w * end;
        const glm::vec3 ahead = normalizeOr(glm::cross(sight, normal), glm::vec3(0));
        meanNormal += normal / static_cast<float>(2 * chain.size());
        points_.push_back(placement.project(end));
        progress_.push_back(progress_.back() +
                            glm::dot(end - pointAt(edge), ahead) * placement.pixelsPerUnit);
    }

    // A loop that faces one way all round is a bump on the surface, and not the outline of something small.
    if (isLoop && glm::length(meanNormal) > 0.9F) {
        const float weight = weightOfBump(points_);
        if (weight == 0) return;
        for (LinePoint& point : points_) point.weight = weight;
    }

    double direction = 1;
    for (size_t start = 0; start < chain.size(); direction = -direction) {
        const size_t end = collectRun(start, direction);
        // A concave stretch is seen only from inside.
        if (end > start && (direction > 0 || !part.closed)) {
            // Contours slide over the surface, but the least of the regions that one crosses seldom changes.
            const auto regionOf = [&](uint32_t edge) { return part.regions[shell.from(edge)]; };
            const uint32_t region =
                regionOf(std::ranges::min(chain.subspan(start, end - start), {}, regionOf));
            if (placement.mirrored) std::ranges::reverse(run_);
            samples_.add(run_, {LineKind::Contour, lineId(~placement.seed, region)});
        }
        start = end;
    }
}

/// Fills run_ from `start` up to the next cusp, which it returns, leaving out the tangles.
size_t OutlineTracer::collectRun(size_t start, double direction) {
    run_.assign(1, points_[start]);
    size_t last = start;
    for (size_t next = start + 1; next < points_.size(); ++next) {
        // Written so that a NaN counts as a gain, and the walk always ends.
        const double gain = direction * (progress_[next] - progress_[last]);
        if (gain < -kLongestTangle || (gain < 0 && last == start)) break;
        if (gain < 0) continue;
        if (next > last + 1) {
            const double share = gain / (direction * (progress_[next] - progress_[next - 1]));
            const glm::dvec2 level = glm::mix(points_[next].place, points_[next - 1].place, share);
            if (glm::distance(level, glm::dvec2(points_[last].place)) > kWidestTangle) break;
        }
        run_.push_back(points_[next]);
        last = next;
    }
    return last;
}

}  // namespace tamiss
