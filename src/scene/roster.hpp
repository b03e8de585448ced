// The names in a scene, without its geometry: all that a pattern needs.
#pragma once

#include "scene/scene.hpp"

namespace tamiss {

/// One instance of one mesh, which is the least that a name can choose.
struct Member {
    uint32_t part = kNoPart;
    uint32_t material = 0;
};

struct Roster {
    std::vector<Part> parts;
    std::vector<std::string> materials;
    std::vector<Member> members;

    /// That of the nearest part above the member that has one, or else its material's. It may be empty.
    const std::string& nameOf(const Member& member) const {
        uint32_t part = member.part;
        while (part != kNoPart && parts[part].name.empty()) part = parts[part].parent;
        return part != kNoPart ? parts[part].name : materials[member.material];
    }

    bool isHidden(uint32_t part) const {
        while (part != kNoPart && !parts[part].hidden) part = parts[part].parent;
        return part != kNoPart;
    }
};

/// With a member for each instance.
inline Roster rosterOf(const Scene& scene) {
    Roster roster{.parts = scene.parts};
    for (const Material& material : scene.materials) roster.materials.push_back(material.name);
    for (const Instance& instance : scene.instances)
        roster.members.push_back({instance.part, scene.meshes[instance.mesh].material});
    return roster;
}

}  // namespace tamiss
