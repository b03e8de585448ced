#include "surface/charts/member_borders.hpp"

#include <map>

namespace tamiss {

void splitAtSources(std::span<const uint32_t> sources, const RegionMesh& mesh, Atlas& atlas) {
    std::vector<bool> isTaken(atlas.vertices.size());
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> copies;
    for (ChartTriangle& charted : atlas.triangles) {
        const uint32_t source = sources[mesh.origins[charted.triangle]];
        for (int k = 0; k < 3; ++k) {
            const uint32_t vertex = charted.corners[k];
            if (isTaken[vertex] && atlas.vertices[vertex].source != source) {
                const auto [copy, isNew] = copies.try_emplace({vertex, source});
                if (isNew) copy->second = atlas.addVertex(ChartVertex(atlas.vertices[vertex]));
                charted.corners[k] = copy->second;
            }
            isTaken[vertex] = true;
            atlas.vertices[charted.corners[k]].source = source;
        }
    }
}

}  // namespace tamiss
