#include "app/model_points.hpp"

namespace tamiss {

ModelPoints::ModelPoints(const Surface& surface) : instances_(surface.instances) {
    std::vector<bool> taken(surface.vertices.size());
    for (const Prototype& prototype : surface.prototypes) {
        std::vector<glm::vec3>& points = ofPrototype_.emplace_back();
        for (uint32_t t = 0; t < prototype.whole.count; ++t) {
            for (int corner = 0; corner < 3; ++corner) {
                const uint32_t vertex = surface.triangles[prototype.whole.first + t][corner];
                if (!taken[vertex]) points.push_back(surface.vertices[vertex].position);
                taken[vertex] = true;
            }
        }
    }
}

}  // namespace tamiss
