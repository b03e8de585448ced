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
    const glm::dvec4 clip = clipFromPrototype * glm::dvec4(point, 1);
    return {(glm::dvec3(clip) / clip.w + 1.0) * glm::dvec3(pictureSize, 1) / 2.0,
            worldFromPrototype * glm::vec4(point, 1)};
}

OutlineTracer::OutlineTracer(const Surface& surface) : instances_(surface.instances) {
    for (size_t i = 0; i < surface.prototypes.size(); ++i)
        prototypes_.push_back({surface.outlineMeshes[i], surface.prototypes[i].closed});
    for (TracedPrototype& prototype : prototypes_) prepare(prototype);
}

void OutlineTracer::prepare(TracedPrototype& prototype) {
    prototype.lines = chainFeatureLines(prototype.mesh);
    for (const glm::vec3& point : prototype.mesh.points) {
        const glm::uvec3 cell(glm::ivec3(glm::floor(point / kRegionSize)) & 1023);
        prototype.regions.push_back(
            static_cast<uint32_t>(scramble(cell.x | cell.y << 10 | cell.z << 20 | 1U << 30)));
    }
}

void OutlineTracer::setPose(const Surface& surface) {
    instances_ = surface.instances;
    for (size_t i = 0; i < prototypes_.size(); ++i) {
        if (prototypes_[i].mesh.points == surface.outlineMeshes[i].points) continue;
        if (prototypes_[i].firstPose.empty()) prototypes_[i].firstPose = prototypes_[i].mesh.points;
        prototypes_[i].mesh.points = surface.outlineMeshes[i].points;
        prototypes_[i].moved = prototypes_[i].foldsMoved = true;
    }
}

const OutlineSamples& OutlineTracer::trace(const View& view, bool withFolds) {
    samples_.clear(view.size);
    for (size_t i = 0; i < instances_.size(); ++i) {
        TracedPrototype& prototype = prototypes_[instances_[i].prototype];
        if (std::exchange(prototype.moved, false)) prototype.contours.setPose(prototype.mesh);

        const glm::mat4& worldFromPrototype = instances_[i].worldFromPrototype;
        const float volume = glm::determinant(worldFromPrototype);
        if (volume == 0) continue;
        const float size = std::cbrt(std::abs(volume));
        const Placement placement{worldFromPrototype,
                                  glm::dmat4(view.clipFromWorld) * glm::dmat4(worldFromPrototype),
                                  view.size,
                                  size * (glm::inverse(worldFromPrototype) * view.eye),
                                  size * view.pixelsPerUnit,
                                  volume < 0,
                                  scramble(i + 1)};
        addFeatureLines(prototype, placement);
        if (withFolds) addFolds(prototype, placement);
        prototype.contours.find(prototype.mesh, placement.eye, placement.pixelsPerUnit);
        for (size_t chain = 0; chain < prototype.contours.chainCount(); ++chain)
            addContour(prototype, placement, prototype.contours.chain(chain));
    }
    return samples_;
}

void OutlineTracer::addFeatureLines(const TracedPrototype& prototype, const Placement& placement) {
    for (size_t i = 0; i < prototype.lines.size(); ++i) {
        const FeatureLine& line = prototype.lines[i];
        points_.clear();
        for (const uint32_t point : line.points)
            points_.push_back(placement.project(prototype.mesh.points[point]));
        samples_.add(points_, {line.isBorder ? SampleKind::Border : SampleKind::Crease,
                               lineId(placement.seed, i), line.startsFree, line.endsFree});
    }
}

void OutlineTracer::addFolds(TracedPrototype& prototype, const Placement& placement) {
    if (!prototype.folds)
        prototype.folds = findFolds(
            prototype.mesh, prototype.firstPose.empty() ? prototype.mesh.points : prototype.firstPose);
    if (std::exchange(prototype.foldsMoved, false)) {
        prototype.foldPlaces.clear();
        for (const FoldLine& fold : *prototype.folds) placeFold(prototype.mesh, fold, prototype.foldPlaces);
    }
    uint64_t number = prototype.lines.size();
    auto place = prototype.foldPlaces.begin();
    for (const FoldLine& fold : *prototype.folds) {
        points_.clear();
        for (const FoldPoint& point : fold) {
            points_.push_back(placement.project(*place++));
            points_.back().weight = 0.3F + 0.7F * point.weight;
        }
        const bool isOpen = fold.front().edge != fold.back().edge;
        samples_.add(points_, {SampleKind::Fold, lineId(placement.seed, number++), isOpen, isOpen});
    }
}

void OutlineTracer::addContour(const TracedPrototype& prototype, const Placement& placement,
                               std::span<uint32_t> chain) {
    const OutlineMesh& mesh = prototype.mesh;
    const auto pointAt = [&](uint32_t edge) { return mesh.points[mesh.from(edge)]; };
    const bool isLoop = mesh.from(chain.front()) == mesh.to(chain.back());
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
            prototype.contours.normalOf(edge / 3) + prototype.contours.normalOf(mesh.twins[edge] / 3);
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
        if (end > start && (direction > 0 || !prototype.closed)) {
            // Contours slide over the surface, but the least of the regions that one crosses seldom changes.
            const auto regionOf = [&](uint32_t edge) { return prototype.regions[mesh.from(edge)]; };
            const uint32_t region =
                regionOf(std::ranges::min(chain.subspan(start, end - start), {}, regionOf));
            if (placement.mirrored) std::ranges::reverse(run_);
            samples_.add(run_, {SampleKind::Contour, lineId(~placement.seed, region)});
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
