#include "surface/mesh/draw_order.hpp"

#include <glm/common.hpp>
#include <glm/gtc/bitfield.hpp>

#include <algorithm>

namespace tamiss {

void sortForDrawing(const RegionMesh& mesh, Atlas& atlas) {
    // Each key is a place on a Morton curve, above the triangle's index.
    std::vector<uint64_t> keys(atlas.triangles.size());
    for (size_t i = 0; i < keys.size(); ++i) {
        const glm::vec3 corner = mesh.vertices[mesh.triangles[atlas.triangles[i].triangle].x].position;
        // Ten bits for each axis of the unit sphere's box.
        const glm::uvec3 cell(glm::clamp(512.0F * (corner + 1.0F), 0.0F, 1023.0F));
        keys[i] = glm::bitfieldInterleave(cell.x, cell.y, cell.z) << 32 | i;
    }
    std::ranges::sort(keys);
    std::vector<ChartTriangle> sorted(keys.size());
    std::ranges::transform(keys, sorted.begin(),
                           [&](uint64_t key) { return atlas.triangles[key & UINT32_MAX]; });
    atlas.triangles = std::move(sorted);
}

}  // namespace tamiss
