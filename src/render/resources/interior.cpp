#include "render/resources/interior.hpp"

namespace tamiss {

void Interior::setPose(const Surface& surface) {
    // Bodies are found in the first pose, so that a frame does not depend on those before it.
    if (!firstPose_) firstPose_ = sources_;
    sources_.setPose(surface);
    lastCut_.reset();
}

const Surroundings& Interior::surroundings() {
    if (!surroundings_) surroundings_.emplace(firstPose_ ? *firstPose_ : sources_);
    return *surroundings_;
}

Shelter Interior::shelterOf(const glm::vec3& eye, const glm::vec3& towardsLamp, const glm::vec4& section) {
    constexpr float kOpenAir = 1 + kImmersingClearances.y;
    if (glm::length(eye) > kOpenAir) return {};
    const Surroundings& around = surroundings();
    Shelter shelter{around.clearance(eye, 1), around.roofCover(eye, section)};
    // A step shorter than the clearance can pass through nothing, and unlike a ray's length it never jumps.
    constexpr int kLampSteps = 4;
    constexpr float kStepShare = 0.55F;
    for (int step = 0; step < kLampSteps; ++step)
        shelter.lampDistance += kStepShare * around.clearance(eye + shelter.lampDistance * towardsLamp, 1);
    return shelter;
}

const CrossSection* Interior::cutAnew(const Cut& cut) {
    if (lastCut_ == cut) return nullptr;
    if (!section_) section_.emplace(firstPose_ ? *firstPose_ : sources_);
    section_->cut(sources_, cut);
    lastCut_ = cut;
    return &*section_;
}

}  // namespace tamiss
