// Measures a graph of nodes before assimp unfolds it into a tree.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace tamiss::importing {

struct HierarchyNode {
    std::vector<size_t> children;  ///< A node may be the child of many.
    uint64_t instances = 0;        ///< Of its own, as are the triangles.
    uint64_t triangles = 0;
};

/// Throws if the graph has a cycle, or if the tree under `root` would be over a limit. Takes linear time.
void checkHierarchy(std::span<const HierarchyNode> nodes, size_t root);

}  // namespace tamiss::importing
