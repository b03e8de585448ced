// A bounding volume hierarchy, and the search for pairs of items whose boxes overlap.
#pragma once

#include <glm/common.hpp>
#include <glm/mat4x4.hpp>

#include <span>

#include "surface/geometry.hpp"

namespace tamiss {

/// Spelt out, because GCC does not inline glm's product at -O2.
inline glm::vec3 placedBy(const glm::mat4& affine, const glm::vec3& point) {
    return affine[0] * point.x + affine[1] * point.y + affine[2] * point.z + affine[3];
}

struct Aabb {
    glm::vec3 low{HUGE_VALF};
    glm::vec3 high{-HUGE_VALF};

    void add(const Aabb& other) {
        low = glm::min(low, other.low);
        high = glm::max(high, other.high);
    }
    float diagonalSquared() const { return lengthSquared(high - low); }
    bool overlaps(const Aabb& other) const {
        // One branch, because each of six would be as likely to go either way.
        const glm::vec3 gaps = glm::max(low - other.high, other.low - high);
        return std::max(gaps.x, std::max(gaps.y, gaps.z)) <= 0;
    }
    Aabb transformed(const glm::mat4& affine) const;
};

/// Only the shape of the hierarchy. Boxes are kept apart from it, so that they can be fitted again.
class BoxTree {
public:
    /// A leaf's range is in items(). The children of any other node are the next node and `second`.
    struct Node {
        uint32_t first = 0;
        uint32_t count = 0;
        uint32_t second = 0;

        bool isLeaf() const { return second == 0; }
    };

    BoxTree() = default;
    /// Sorts the items along a Morton curve (Lauterbach et al. 2009).
    BoxTree(std::span<const glm::vec3> centres, uint32_t leafSize);

    const std::vector<Node>& nodes() const { return nodes_; }
    const std::vector<uint32_t>& items() const { return items_; }

    /// Gives each node the box round its items. `boxAt` takes a place in items().
    template <typename BoxAt>
    void fit(std::vector<Aabb>& boxes, const BoxAt& boxAt) const {
        boxes.resize(nodes_.size());
        for (size_t n = nodes_.size(); n-- > 0;) {
            const Node& node = nodes_[n];
            if (node.isLeaf()) {
                boxes[n] = {};
                for (uint32_t i = node.first; i < node.first + node.count; ++i) boxes[n].add(boxAt(i));
            } else {
                boxes[n] = boxes[n + 1];
                boxes[n].add(boxes[node.second]);
            }
        }
    }

private:
    void split(std::span<const std::pair<uint64_t, uint32_t>> sorted, uint32_t first, uint32_t leafSize);

    std::vector<Node> nodes_;
    std::vector<uint32_t> items_;
};

/// Walks down two trees at once, or down one against itself, in which case each pair comes once.
/// `Search` has boxOfFirst(node) and boxOfSecond(node); mayMeet(node, node), which can cut the walk short;
/// and meet(leaf, leaf).
template <typename Search>
class TreeWalk {
public:
    TreeWalk(const BoxTree& first, const BoxTree& second, Search& search)
        : first_(first.nodes()), second_(second.nodes()), search_(search) {}

    void between(uint32_t a = 0, uint32_t b = 0) {
        if (!first_.empty() && !second_.empty()) descend(a, search_.boxOfFirst(a), b, search_.boxOfSecond(b));
    }

    void within(uint32_t node = 0) {
        if (first_.empty() || !search_.mayMeet(node, node)) return;
        if (first_[node].isLeaf()) return search_.meet(first_[node], first_[node]);
        within(node + 1);
        within(first_[node].second);
        between(node + 1, first_[node].second);
    }

private:
    void descend(uint32_t a, const Aabb& boxA, uint32_t b, const Aabb& boxB) {
        if (!boxA.overlaps(boxB) || !search_.mayMeet(a, b)) return;
        const BoxTree::Node& nodeA = first_[a];
        const BoxTree::Node& nodeB = second_[b];
        if (nodeA.isLeaf() && nodeB.isLeaf()) return search_.meet(nodeA, nodeB);
        if (nodeB.isLeaf() || (!nodeA.isLeaf() && boxA.diagonalSquared() > boxB.diagonalSquared())) {
            for (const uint32_t child : {a + 1, nodeA.second})
                descend(child, search_.boxOfFirst(child), b, boxB);
        } else {
            for (const uint32_t child : {b + 1, nodeB.second})
                descend(a, boxA, child, search_.boxOfSecond(child));
        }
    }

    const std::vector<BoxTree::Node>& first_;
    const std::vector<BoxTree::Node>& second_;
    Search& search_;
};

}  // namespace tamiss
