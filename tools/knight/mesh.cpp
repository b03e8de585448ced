// Checks a mesh's topology and writes it as PLY.
#include "mesh.hpp"

#include <bit>
#include <cstdint>
#include <map>

#include "base/error.hpp"

namespace tamiss::knight {
namespace {

/// For one vertex: each neighbour, and the neighbour that follows it counter-clockwise.
using Fan = std::map<int, int>;

bool isOneLoop(const Fan& fan) {
    if (fan.size() < 3) return false;
    auto spoke = fan.begin();
    for (std::size_t steps = 1; steps <= fan.size(); ++steps) {
        spoke = fan.find(spoke->second);
        if (spoke == fan.end()) return false;
        if (spoke == fan.begin()) return steps == fan.size();
    }
    return false;
}

bool isConnected(const std::vector<Fan>& fans) {
    std::vector<bool> seen(fans.size());
    std::vector<int> reached{0};
    seen[0] = true;
    for (std::size_t i = 0; i < reached.size(); ++i) {
        for (const auto& [neighbour, next] : fans[reached[i]]) {
            if (!seen[neighbour]) reached.push_back(neighbour);
            seen[neighbour] = true;
        }
    }
    return reached.size() == fans.size();
}

float degreesBetween(vec3 a, vec3 b) {
    return glm::degrees(std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b)));
}

void appendLittleEndian(std::string& bytes, std::uint32_t word) {
    for (int shift = 0; shift < 32; shift += 8) bytes.push_back(static_cast<char>(word >> shift));
}

}  // namespace

Quality inspect(const Mesh& mesh) {
    const std::vector<vec3>& at = mesh.positions;
    std::vector<Fan> fans(at.size());
    double volume = 0;
    for (const auto& [a, b, c] : mesh.triangles) {
        if (!fans[a].emplace(b, c).second || !fans[b].emplace(c, a).second || !fans[c].emplace(a, b).second) {
            throw Error("two triangles run the same way along an edge");
        }
        volume += glm::dot(at[a], glm::cross(at[b], at[c])) / 6;
    }
    if (!(volume > 0)) throw Error("the surface is empty or inside out");
    if (!std::ranges::all_of(fans, isOneLoop)) throw Error("the surface is open or pinched");
    if (!isConnected(fans)) throw Error("the surface is in several pieces");
    if (2 * at.size() != mesh.triangles.size() + 4) throw Error("the surface has a handle");

    Quality quality;
    for (std::size_t a = 0; a < fans.size(); ++a) {
        for (const auto& [b, c] : fans[a]) {
            const float corner = degreesBetween(at[b] - at[a], at[c] - at[a]);
            const float fold =
                degreesBetween(faceNormal(at[a], at[b], at[c]), faceNormal(at[a], at[c], at[fans[a].at(c)]));
            quality.smallestCorner = std::min(quality.smallestCorner, corner);
            quality.sharpestFold = std::max(quality.sharpestFold, fold);
        }
    }
    return quality;
}

std::string encodePly(const Mesh& mesh) {
    std::string bytes = fmt::format(
        "ply\nformat binary_little_endian 1.0\ncomment A Staunton knight, made by tools/knight\n"
        "element vertex {}\nproperty float x\nproperty float y\nproperty float z\n"
        "element face {}\nproperty list uchar int vertex_indices\nend_header\n",
        mesh.positions.size(), mesh.triangles.size());
    for (const vec3 p : mesh.positions) {
        for (const float x : {p.x, p.y, p.z}) appendLittleEndian(bytes, std::bit_cast<std::uint32_t>(x));
    }
    for (const Triangle& triangle : mesh.triangles) {
        bytes.push_back(3);
        for (const int vertex : triangle) appendLittleEndian(bytes, vertex);
    }
    return bytes;
}

}  // namespace tamiss::knight
