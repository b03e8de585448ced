#include "surface/framing.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>

#include "base/error.hpp"
#include "base/random.hpp"

namespace tamiss {
namespace {

constexpr double kPosesPerSecond = 60;
constexpr double kFewestPoses = 12;
constexpr double kMostPoses = 480;
constexpr double kMostPosedVertices = 2e7;

/// For what happens between the poses that are looked at.
constexpr double kMargin = 1.01;

/// Evenly spaced times, and those of the keys if they are not too many, since extremes tend to fall on keys.
std::vector<float> timesToLookAt(const Clip& clip, size_t vertices) {
    const double most =
        std::clamp(kMostPosedVertices / static_cast<double>(vertices), kFewestPoses, kMostPoses);
    std::vector<float> times;
    for (const Channel& channel : clip.channels) {
        for (const Track* track :
             {&channel.translation, &channel.rotation, &channel.scale, &channel.morphWeights})
            times.insert(times.end(), track->times.begin(), track->times.end());
    }
    std::ranges::sort(times);
    times.erase(std::unique(times.begin(), times.end()), times.end());
    if (static_cast<double>(times.size()) > most) times.clear();

    const auto steps = static_cast<int>(std::clamp(kPosesPerSecond * clip.duration, kFewestPoses, most));
    for (int step = 0; step <= steps; ++step) times.push_back(clip.duration * step / steps);
    return times;
}

/// Calls visit(prototype, world positions) for each instance at each time, and only once for one that is
/// still.
template <typename Visit>
void forEachPose(std::vector<PlacedMesh>& prototypes, const Poser& atRest, std::span<const float> times,
                 const Visit& visit) {
    Poser poser = atRest;
    std::vector<glm::vec3> posed;
    for (const float& time : times) {
        poser.moveTo(time);
        for (PlacedMesh& prototype : prototypes) {
            posed.resize(prototype.mesh.positions.size());
            for (const DeformedRun& run : prototype.runs)
                poser.deform(*run.deformer, run.node, std::span(posed).subspan(run.firstVertex));
            for (const auto& [worldFromPrototype, mover] : prototype.placements) {
                if (mover == kNoNode && prototype.runs.empty() && &time != times.data()) continue;
                const glm::mat4 moved =
                    mover == kNoNode ? glm::dmat4(1)
                                     : poser.worldFromNode(mover) * glm::inverse(atRest.worldFromNode(mover));
                const glm::mat4x3 placed(moved * worldFromPrototype);
                for (size_t v = 0; prototype.runs.empty() && v < posed.size(); ++v)
                    posed[v] = placed * glm::vec4(prototype.mesh.positions[v], 1);
                visit(prototype, posed);
            }
        }
    }
}

}  // namespace

glm::dmat4 frameClip(std::vector<PlacedMesh>& prototypes, const Poser& poser) {
    size_t vertices = 1;
    for (const PlacedMesh& prototype : prototypes)
        vertices += prototype.mesh.positions.size() * prototype.placements.size();
    const std::vector<float> times = timesToLookAt(poser.clip(), vertices);

    glm::vec3 low(HUGE_VALF);
    glm::vec3 high(-HUGE_VALF);
    Random random(1);
    forEachPose(prototypes, poser, times, [&](PlacedMesh& prototype, const std::vector<glm::vec3>& posed) {
        for (const glm::vec3& position : posed) {
            low = glm::min(low, position);
            high = glm::max(high, position);
        }
        if (prototype.runs.empty()) return;
        prototype.paths.resize(posed.size(), glm::vec3(0));
        const float weight = random.uniform(0, 2) / static_cast<float>(times.size());
        for (size_t v = 0; v < posed.size(); ++v) prototype.paths[v] += weight * posed[v];
    });

    const glm::vec3 centre = (low + high) / 2.0F;
    float squared = 1e-12F;
    forEachPose(prototypes, poser, times, [&](const PlacedMesh&, const std::vector<glm::vec3>& posed) {
        for (const glm::vec3& position : posed)
            squared = std::max(squared, glm::dot(position - centre, position - centre));
    });
    if (!std::isfinite(squared + centre.x + centre.y + centre.z))
        throw Error("the clip moves it too far to draw");
    return glm::translate(glm::dmat4(glm::dmat3(1 / (kMargin * std::sqrt(squared)))), -glm::dvec3(centre));
}

}  // namespace tamiss
