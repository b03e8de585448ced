// Measures a graph of nodes before assimp unfolds it into a tree.
#include "import/hierarchy.hpp"

#include <algorithm>

#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

struct Subtree {
    enum class State { Unseen, Open, Measured } state = State::Unseen;
    uint64_t height = 0;
    uint64_t nodes = 1;
    uint64_t instances = 0;
    uint64_t triangles = 0;
};

/// Sums stop growing far above every limit, so that they cannot wrap around.
void add(uint64_t& sum, uint64_t more) {
    constexpr uint64_t kCeiling = uint64_t{1} << 60;
    sum = std::min(sum + std::min(more, kCeiling), kCeiling);
}

const Subtree& measure(std::span<const HierarchyNode> nodes, std::span<Subtree> subtrees, size_t index,
                       uint64_t depth) {
    if (index >= nodes.size()) throw Error("refers to a node that is not in the file");
    Subtree& tree = subtrees[index];
    if (tree.state == Subtree::State::Open) throw Error("a node contains itself");
    kDepth.check(depth + tree.height);
    if (tree.state == Subtree::State::Measured) return tree;

    tree.state = Subtree::State::Open;
    add(tree.instances, nodes[index].instances);
    add(tree.triangles, nodes[index].triangles);
    for (const size_t child : nodes[index].children) {
        const Subtree& branch = measure(nodes, subtrees, child, depth + 1);
        tree.height = std::max(tree.height, branch.height + 1);
        add(tree.nodes, branch.nodes);
        add(tree.instances, branch.instances);
        add(tree.triangles, branch.triangles);
    }
    tree.state = Subtree::State::Measured;
    return tree;
}

}  // namespace

void checkHierarchy(std::span<const HierarchyNode> nodes, size_t root) {
    std::vector<Subtree> subtrees(nodes.size());
    const Subtree& tree = measure(nodes, subtrees, root, 0);
    kInstances.check(tree.instances);
    kTriangles.check(tree.triangles);
    kNodes.check(tree.nodes);
    // assimp also follows some links that the root does not reach.
    for (size_t i = 0; i < nodes.size(); ++i) measure(nodes, subtrees, i, 0);
}

}  // namespace tamiss::importing
