#include "surface/mesh/shadow_casters.hpp"

#include <meshoptimizer.h>

namespace tamiss {

ShadowCasters shadowCastersOf(const RegionMesh& mesh, const Atlas& atlas,
                              std::span<const ChartTriangle> triangles) {
    // One vertex stands for each point, or every cut would be kept as a seam.
    std::vector<uint32_t> numberOfPoint(mesh.pointCount, kNone);
    std::vector<uint32_t> vertices;
    std::vector<glm::vec3> positions;
    std::vector<uint32_t> corners;
    std::vector<bool> isTaken(mesh.triangles.size());
    for (const ChartTriangle& charted : triangles) {
        if (isTaken[charted.triangle]) continue;
        isTaken[charted.triangle] = true;
        for (int k = 0; k < 3; ++k) {
            const RegionVertex& vertex = mesh.vertices[atlas.vertices[charted.corners[k]].vertex];
            if (numberOfPoint[vertex.point] == kNone) {
                numberOfPoint[vertex.point] = vertices.size();
                vertices.push_back(charted.corners[k]);
                positions.push_back(vertex.position);
            }
            corners.push_back(numberOfPoint[vertex.point]);
        }
    }

    ShadowCasters levels;
    if (corners.empty()) return levels;
    const float extent = meshopt_simplifyScale(&positions[0].x, positions.size(), sizeof positions[0]);
    for (size_t level = 0; level < levels.size() && !corners.empty(); ++level) {
        corners.resize(meshopt_simplify(corners.data(), corners.data(), corners.size(), &positions[0].x,
                                        positions.size(), sizeof positions[0], 0,
                                        kCasterErrors[level] / extent, 0, nullptr));
        for (uint32_t c = 0; c < corners.size(); c += 3)
            levels[level].push_back(
                {c / 3, {vertices[corners[c]], vertices[corners[c + 1]], vertices[corners[c + 2]]}});
    }
    return levels;
}

}  // namespace tamiss
