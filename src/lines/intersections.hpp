// The lines along which surfaces pass through each other, between instances and within one mesh.
#pragma once

#include <set>

#include "lines/intersection_chains.hpp"

namespace tamiss {

/// Leaves out what is a crease or a border already, surfaces that only graze each other, and glass against
/// anything but glass.
class IntersectionFinder {
public:
    explicit IntersectionFinder(const Surface& surface);

    /// Takes the same surface in another pose, and searches again among what moves.
    void setPose(const Surface& surface);

    /// Those that never move come first.
    const WorldLines& lines() const { return lines_; }

    /// False if the surface is such a tangle that the search was cut short.
    bool isComplete() const { return isComplete_; }

private:
    struct InstanceGroup {
        std::vector<uint32_t> instances;
        BoxTree tree;
        std::vector<Aabb> boxes;
    };
    struct SearchAmongInstances;

    Aabb boxOf(const Surface& surface, uint32_t instance) const;
    void arrange(const Surface& surface, InstanceGroup& group) const;
    void refit(const Surface& surface, InstanceGroup& group) const;
    void findOwnLines(const Surface& surface, uint32_t prototype);
    void placeOwnLines(const Surface& surface, const InstanceGroup& group);
    uint32_t seedOf(uint32_t prototype, uint32_t triangle) const;
    void chainSegments(WorldLines& lines);

    std::vector<TriangleTree> trees_;  ///< This and the next two have one for each prototype.
    std::vector<WorldLines> ownLines_;
    std::vector<std::vector<uint32_t>> regions_;  ///< Of each triangle; empty if nothing moves.
    std::set<uint32_t> deformed_;
    InstanceGroup still_;
    InstanceGroup moving_;

    SegmentSearch search_;
    IntersectionChainer chainer_;
    WorldLines lines_;
    size_t stillLines_ = 0;
    size_t stillPoints_ = 0;
    int64_t stepsPerPose_ = 0;
    bool isComplete_ = true;
};

}  // namespace tamiss
