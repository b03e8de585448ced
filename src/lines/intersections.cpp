#include "lines/intersections.hpp"

#include "base/disjoint_sets.hpp"
#include "base/random.hpp"

namespace tamiss {
namespace {

/// A step takes some 10 ns. Ordinary models need a fifth of these or less.
constexpr int64_t kStepsAtRest = 100'000'000;
constexpr int64_t kStepsPerPose = 5'000'000;
constexpr int64_t kStepsPerItem = 200;

constexpr size_t kMostIntersectionPoints = 2'000'000;

/// Poses differ in how much crosses, and a later one should find its room ready.
constexpr size_t kSpareSegments = 16384;

uint32_t mixSeeds(uint64_t a, uint64_t b) {
    return static_cast<uint32_t>(scramble(a << 32 | b));
}

std::vector<uint32_t> smoothRegionsOf(const OutlineMesh& mesh) {
    DisjointSets regions(mesh.triangles.size());
    for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
        if (mesh.isSmooth(edge)) regions.join(edge / 3, mesh.twins[edge] / 3);
    }
    return regions.number().setOf;
}

}  // namespace

struct IntersectionFinder::SearchAmongInstances {
    IntersectionFinder& finder;
    const Surface& surface;
    const InstanceGroup& first;
    const InstanceGroup& second;

    void run() {
        TreeWalk walk(first.tree, second.tree, *this);
        &first == &second ? walk.within() : walk.between();
    }

    const Aabb& boxOfFirst(uint32_t node) const { return first.boxes[node]; }
    const Aabb& boxOfSecond(uint32_t node) const { return second.boxes[node]; }
    bool mayMeet(uint32_t, uint32_t) const { return --finder.search_.stepsLeft > 0; }

    void meet(const BoxTree::Node& leafA, const BoxTree::Node& leafB) const {
        if (&leafA == &leafB) return;
        const uint32_t a = first.instances[first.tree.items()[leafA.first]];
        const uint32_t b = second.instances[second.tree.items()[leafB.first]];
        const auto& [prototypeA, worldFromA, firstMember] = surface.instances[a];
        const auto& [prototypeB, worldFromB, otherFirstMember] = surface.instances[b];
        if ((surface.prototypes[prototypeA].solidity == Solidity::Glass) !=
            (surface.prototypes[prototypeB].solidity == Solidity::Glass))
            return;

        std::vector<IntersectionSegment>& segments = finder.search_.segments;
        const size_t known = segments.size();
        finder.search_.findBetween(
            {surface.outlineMeshes[prototypeA], finder.trees_[prototypeA], worldFromA},
            {surface.outlineMeshes[prototypeB], finder.trees_[prototypeB], worldFromB});
        for (IntersectionSegment& segment : std::span(segments).subspan(known)) {
            segment.seed = mixSeeds(a, finder.seedOf(prototypeA, segment.triangles.x)) +
                           mixSeeds(b, finder.seedOf(prototypeB, segment.triangles.y));
        }
    }
};

IntersectionFinder::IntersectionFinder(const Surface& surface)
    : ownLines_(surface.outlineMeshes.size()), regions_(surface.outlineMeshes.size()) {
    const std::vector<bool> moves = movingInstancesOf(surface);
    if (surface.motion) {
        for (const Motion::Deformed& deformed : surface.motion->deformed)
            deformed_.insert(deformed.prototype);
    }
    for (uint32_t i = 0; i < moves.size(); ++i) (moves[i] ? moving_ : still_).instances.push_back(i);

    search_.stepsLeft = kStepsAtRest + kStepsPerItem * std::ssize(surface.instances);
    stepsPerPose_ = kStepsPerPose + kStepsPerItem * std::ssize(moving_.instances);
    for (uint32_t p = 0; p < surface.outlineMeshes.size(); ++p) {
        const OutlineMesh& mesh = surface.outlineMeshes[p];
        trees_.emplace_back(mesh);
        if (!moving_.instances.empty()) regions_[p] = smoothRegionsOf(mesh);
        (deformed_.contains(p) ? stepsPerPose_ : search_.stepsLeft) +=
            kStepsPerItem * std::ssize(mesh.triangles);
        if (!deformed_.contains(p)) findOwnLines(surface, p);
    }
    arrange(surface, still_);
    arrange(surface, moving_);
    SearchAmongInstances{*this, surface, still_, still_}.run();
    chainSegments(lines_);
    placeOwnLines(surface, still_);
    stillLines_ = lines_.lines.size();
    stillPoints_ = lines_.points.size();

    search_ = {};
    chainer_ = {};
    if (moving_.instances.empty()) {
        trees_.clear();
        still_ = {};
        return;
    }
    setPose(surface);
    const size_t room = 2 * search_.segments.capacity() + kSpareSegments;
    search_.segments.reserve(room);
    chainer_.reserve(room);
    const auto makeRoom = [&](WorldLines& lines) {
        lines.points.reserve(lines.points.size() + 2 * room);
        lines.lines.reserve(lines.lines.size() + room);
    };
    makeRoom(lines_);
    for (const uint32_t p : deformed_) makeRoom(ownLines_[p]);
}

void IntersectionFinder::setPose(const Surface& surface) {
    if (moving_.instances.empty()) return;
    lines_.lines.resize(stillLines_);
    lines_.points.resize(stillPoints_);
    search_.stepsLeft = stepsPerPose_;
    for (const uint32_t p : deformed_) {
        trees_[p].refit(surface.outlineMeshes[p]);
        findOwnLines(surface, p);
    }
    refit(surface, moving_);
    SearchAmongInstances{*this, surface, moving_, still_}.run();
    SearchAmongInstances{*this, surface, moving_, moving_}.run();
    chainSegments(lines_);
    placeOwnLines(surface, moving_);
}

Aabb IntersectionFinder::boxOf(const Surface& surface, uint32_t instance) const {
    const auto& [prototype, worldFromPrototype, firstMember] = surface.instances[instance];
    return trees_[prototype].boxes.front().transformed(worldFromPrototype);
}

void IntersectionFinder::arrange(const Surface& surface, InstanceGroup& group) const {
    std::vector<glm::vec3> centres;
    centres.reserve(group.instances.size());
    for (const uint32_t instance : group.instances) {
        const Aabb box = boxOf(surface, instance);
        centres.push_back((box.low + box.high) / 2.0F);
    }
    group.tree = BoxTree(centres, 1);
    refit(surface, group);
}

void IntersectionFinder::refit(const Surface& surface, InstanceGroup& group) const {
    group.tree.fit(group.boxes, [&](uint32_t place) {
        return boxOf(surface, group.instances[group.tree.items()[place]]);
    });
}

/// Those within one prototype are the same for all its instances.
void IntersectionFinder::findOwnLines(const Surface& surface, uint32_t prototype) {
    search_.findWithin(surface.outlineMeshes[prototype], trees_[prototype]);
    for (IntersectionSegment& segment : search_.segments) {
        segment.seed = mixSeeds(0, seedOf(prototype, segment.triangles.x)) +
                       mixSeeds(0, seedOf(prototype, segment.triangles.y));
    }
    ownLines_[prototype].points.clear();
    ownLines_[prototype].lines.clear();
    chainSegments(ownLines_[prototype]);
}

void IntersectionFinder::placeOwnLines(const Surface& surface, const InstanceGroup& group) {
    for (const uint32_t instance : group.instances) {
        const auto& [prototype, worldFromPrototype, firstMember] = surface.instances[instance];
        const WorldLines& own = ownLines_[prototype];
        const auto first = static_cast<uint32_t>(lines_.points.size());
        if (!own.points.empty() && first > kMostIntersectionPoints) {
            isComplete_ = false;
            return;
        }
        for (const glm::vec3& point : own.points)
            lines_.points.emplace_back(worldFromPrototype * glm::vec4(point, 1));
        for (const WorldLines::Line& line : own.lines)
            lines_.lines.push_back({first + line.firstPoint, line.pointCount, mixSeeds(instance, line.id)});
    }
}

/// A moving line slides from triangle to triangle, but stays between the same two smooth regions.
uint32_t IntersectionFinder::seedOf(uint32_t prototype, uint32_t triangle) const {
    return regions_[prototype].empty() ? triangle : regions_[prototype][triangle];
}

void IntersectionFinder::chainSegments(WorldLines& lines) {
    chainer_.append(search_.segments, lines);
    search_.segments.clear();
    isComplete_ = isComplete_ && search_.stepsLeft > 0;
}

}  // namespace tamiss
