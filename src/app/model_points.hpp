// The points of a surface, kept on the CPU for finding how far the model reaches in a view.
#pragma once

#include "surface/surface.hpp"

namespace tamiss {

class ModelPoints {
public:
    ModelPoints() = default;
    explicit ModelPoints(const Surface& surface);

    /// Calls `visit(point)` with each corner of each instance, in the space that `fromWorld` leads to.
    template <typename Visit>
    void forEach(const glm::mat4& fromWorld, const Visit& visit) const {
        for (const PrototypeInstance& instance : instances_) {
            const glm::mat4 fromPrototype = fromWorld * instance.worldFromPrototype;
            for (const glm::vec3& point : ofPrototype_[instance.prototype])
                visit(fromPrototype * glm::vec4(point, 1));
        }
    }

private:
    std::vector<std::vector<glm::vec3>> ofPrototype_;
    std::vector<PrototypeInstance> instances_;
};

}  // namespace tamiss
