#include "surface/mesh/draw_order.hpp"

#include "surface/mesh/clusters.hpp"

namespace tamiss {

std::vector<uint32_t> sortForDrawing(const RegionMesh& mesh, Atlas& atlas) {
    std::vector<glm::vec3> middles(atlas.triangles.size());
    forManyInParallel(middles.size(), [&](size_t t) {
        middles[t] = mesh.corners(atlas.triangles[t].triangle) * glm::vec3(1.0F / 3);
    });
    reorder<ChartTriangle>(atlas.triangles, spatialOrderOf(middles));

    std::vector<uint32_t> numbers(atlas.vertices.size(), kNone);
    uint32_t next = 0;
    const auto renumber = [&](uint32_t vertex) {
        if (numbers[vertex] == kNone) numbers[vertex] = next++;
        return numbers[vertex];
    };
    for (ChartTriangle& charted : atlas.triangles) {
        for (int k = 0; k < 3; ++k) charted.corners[k] = renumber(charted.corners[k]);
    }
    for (uint32_t unused = 0; unused < numbers.size(); ++unused) renumber(unused);
    reorder<ChartVertex>(atlas.vertices, numbers);
    return numbers;
}

}  // namespace tamiss
