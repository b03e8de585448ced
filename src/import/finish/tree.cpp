// Unfolds a file's nodes into a tree, in double precision, and finds its parts.
#include "import/finish/finish.hpp"
#include "import/hierarchy.hpp"

namespace tamiss::importing {
namespace {

void checkLimits(const FileScene& file) {
    std::vector<HierarchyNode> hierarchy;
    hierarchy.reserve(file.nodes.size());
    for (const FileNode& node : file.nodes) {
        hierarchy.push_back({{node.children.begin(), node.children.end()}});
        for (const uint32_t mesh : node.meshes) {
            if (mesh >= file.meshes.size()) throw Error("a node refers to a mesh that is not in the file");
            hierarchy.back().instances += file.meshes[mesh].triangles.empty() ? 0 : 1;
            hierarchy.back().triangles += file.meshes[mesh].triangles.size();
        }
    }
    checkHierarchy(hierarchy, 0);
}

struct Unfolder {
    const FileScene& file;
    Tree tree;
    uint32_t nodeCount = 0;

    /// Returns whether the node or any below it holds triangles. Only such a node is a part.
    bool visit(uint32_t index, const Placement& parent, const std::string& name) {
        const FileNode& node = file.nodes[index];
        Placement own{parent.worldFromMesh * node.parentFromNode, nodeCount++, parent.part};
        if (!file.clips.empty()) tree.nodes.push_back({parent.node, node.parentFromNode});
        if (tree.firstUses[index].index == kNoNode) tree.firstUses[index] = {own.node, own.worldFromMesh};
        if (!name.empty() || node.hidden) {
            own.part = tree.parts.size();
            tree.parts.push_back({name, parent.part, node.hidden});
        }

        bool holdsTriangles = false;
        for (const uint32_t mesh : node.meshes) {
            if (file.meshes[mesh].triangles.empty()) continue;
            tree.placements[mesh].push_back(own);
            holdsTriangles = true;
        }
        for (const uint32_t child : node.children)
            holdsTriangles |= visit(child, own, file.nodes[child].name);
        if (!holdsTriangles && own.part != parent.part) tree.parts.pop_back();
        return holdsTriangles;
    }
};

}  // namespace

Tree unfold(const FileScene& file, const std::string& stem) {
    checkLimits(file);
    Unfolder unfolder{file};
    Tree& tree = unfolder.tree;
    tree.placements.resize(file.meshes.size());
    tree.firstUses.resize(file.nodes.size());
    tree.nodes.emplace_back();  // Above the root, to centre and scale it whatever a clip does.
    unfolder.nodeCount = 1;
    unfolder.visit(0, {.node = 0}, file.nodes[0].name);

    const auto rest = static_cast<uint32_t>(tree.parts.size());
    for (std::vector<Placement>& placements : tree.placements) {
        for (Placement& placement : placements) {
            if (placement.part != kNoPart) continue;
            placement.part = rest;
            tree.parts.resize(rest + 1, {stem});
        }
    }
    return std::move(tree);
}

}  // namespace tamiss::importing
