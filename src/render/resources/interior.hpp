// Keeps what a camera inside the model and a section need. Nothing is worked out until one of them asks.
#pragma once

#include "interior/cross_section.hpp"
#include "interior/surroundings.hpp"
#include "render/lighting.hpp"

namespace tamiss {

class Interior {
public:
    Interior() = default;
    explicit Interior(const Surface& surface) : sources_(surface) {}

    void setPose(const Surface& surface);

    const Surroundings& surroundings();
    Shelter shelterOf(const glm::vec3& eye, const glm::vec3& towardsLamp, const glm::vec4& section);

    /// Null if neither the cut nor the pose has changed since the last call.
    const CrossSection* cutAnew(const Cut& cut);

private:
    PlacedSources sources_;
    std::optional<PlacedSources> firstPose_;  ///< Once there has been another.
    std::optional<Surroundings> surroundings_;
    std::optional<CrossSection> section_;
    std::optional<Cut> lastCut_;
};

}  // namespace tamiss
