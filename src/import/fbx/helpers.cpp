#include "import/fbx/helpers.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

bool isCollisionMesh(std::string_view name) {
    name.remove_prefix(name.rfind(':') + 1);  // Maya puts a namespace first.
    return std::ranges::any_of(
        std::initializer_list<std::string_view>{"ucx_", "ubx_", "usp_", "ucp_", "mcdcx_"},
        [&](std::string_view start) { return isKeyword(name.substr(0, start.size()), start); });
}

/// "Tree_LOD2" gives "tree" and 2.
std::optional<std::pair<std::string, int64_t>> levelOfDetail(std::string_view name) {
    const std::string lower = lowerCase(name);
    const size_t at = lower.rfind("_lod");
    const auto level = at != std::string::npos ? toInteger(lower.substr(at + 4)) : std::nullopt;
    return level ? std::optional(std::pair(lower.substr(0, at), *level)) : std::nullopt;
}

void hide(const std::set<uint32_t>& nodes, std::string_view what, FileScene& scene, const Report& warn) {
    std::vector<std::string_view> names;
    for (const uint32_t node : nodes) {
        if (!std::exchange(scene.nodes[node].hidden, true)) names.push_back(scene.nodes[node].name);
    }
    if (names.empty()) return;
    warn(fmt::format("left out {} \"{}\"{}; --only brings it back", what, names[0],
                     names.size() > 1 ? fmt::format(" and {} more", names.size() - 1) : ""));
}

}  // namespace

void hideHelpers(FileScene& scene, const std::vector<uint32_t>& lodGroups, const Report& warn) {
    std::set<uint32_t> collision;
    std::set<uint32_t> coarser;
    std::map<std::string, std::multimap<int64_t, uint32_t>> levels;
    bool hasOtherMeshes = false;
    for (uint32_t n = 0; n < scene.nodes.size(); ++n) {
        const FileNode& node = scene.nodes[n];
        if (node.meshes.empty()) continue;
        if (isCollisionMesh(node.name)) {
            collision.insert(n);
            continue;
        }
        hasOtherMeshes = true;
        if (const auto level = levelOfDetail(node.name); level && !node.hidden)
            levels[level->first].emplace(level->second, n);
    }
    for (const auto& [name, nodes] : levels) {
        for (const auto& [level, node] : nodes) {
            if (level != nodes.begin()->first) coarser.insert(node);
        }
    }
    for (const uint32_t group : lodGroups) {
        const std::vector<uint32_t>& children = scene.nodes[group].children;
        if (children.empty() ||
            std::ranges::any_of(children, [&](uint32_t n) { return coarser.contains(n); }))
            continue;
        coarser.insert(children.begin() + 1, children.end());
        // An exporter records which level the camera of its viewport happened to choose.
        scene.nodes[children[0]].hidden = false;
    }
    if (hasOtherMeshes) hide(collision, "the collision mesh", scene, warn);
    hide(coarser, "the coarser level of detail", scene, warn);
}

}  // namespace tamiss::importing
