#include "surface/mesh/coarse_meshes.hpp"

#include <meshoptimizer.h>

namespace tamiss {

CoarseMeshes coarsen(const WeldedMesh& mesh) {
    const float* const points = &mesh.points[0].x;
    const float extent = meshopt_simplifyScale(points, mesh.points.size(), sizeof(glm::vec3));
    CoarseMeshes levels;
    for (size_t level = 0; level < levels.size(); ++level) {
        const std::vector<Triangle>& finer = level == 0 ? mesh.triangles : levels[level - 1];
        if (finer.empty()) break;
        std::vector<Triangle>& coarse = levels[level];
        coarse.resize(finer.size());
        const float error = kCoarseErrors[level] - (level == 0 ? 0 : kCoarseErrors[level - 1]);
        const size_t corners =
            meshopt_simplify(&coarse[0].x, &finer[0].x, 3 * finer.size(), points, mesh.points.size(),
                             sizeof(glm::vec3), 0, error / extent, 0, nullptr);
        coarse.resize(corners / 3);
        if (corners > 0)
            meshopt_optimizeVertexCacheFifo(&coarse[0].x, &coarse[0].x, corners, mesh.points.size(), 16);
    }
    return levels;
}

}  // namespace tamiss
