#include "app/flight.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <array>

#include "render/viewpoint.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

/// A view as numbers that blend well. Blending targets would whip the camera round where one passes near the
/// eye.
enum PoseTerm { kX, kY, kZ, kAzimuth, kElevation, kRoll, kLogDistance, kLogTangent, kPoseTerms };
using Pose = std::array<double, kPoseTerms>;

Pose poseOf(const Keyframe& keyframe, const ModelSpace& space) {
    const glm::dvec3 eye = space.worldFromFile(keyframe.position);
    const glm::dvec3 back = eye - space.worldFromFile(keyframe.target);
    const glm::dvec2 angles = anglesOf(back);
    return {eye.x,
            eye.y,
            eye.z,
            angles.x,
            angles.y,
            keyframe.roll,
            std::log(glm::length(back)),
            std::log(std::tan(glm::radians(keyframe.viewAngle / 2.0)))};
}

/// Turns take the shorter way round.
Pose changeBetween(const Pose& from, const Pose& to) {
    Pose change{};
    for (size_t term = 0; term < kPoseTerms; ++term) change[term] = to[term] - from[term];
    for (const PoseTerm term : {kAzimuth, kRoll}) change[term] = std::remainder(change[term], 360.0);
    return change;
}

/// Per second. The harmonic mean of the rates on both sides never overshoots (Fritsch and Butland 1984), so a
/// flight between two keyframes at one height cannot dip through the floor.
Pose rateAt(const Keyframes& keyframes, size_t index, const ModelSpace& space) {
    Pose rate{};
    if (index == 0 || index + 1 == keyframes.size()) return rate;
    const Pose own = poseOf(keyframes[index], space);
    const Pose before = changeBetween(poseOf(keyframes[index - 1], space), own);
    const Pose after = changeBetween(own, poseOf(keyframes[index + 1], space));
    for (size_t term = 0; term < kPoseTerms; ++term) {
        const double arriving = before[term] / (keyframes[index].time - keyframes[index - 1].time);
        const double leaving = after[term] / (keyframes[index + 1].time - keyframes[index].time);
        if (arriving * leaving > 0) rate[term] = 2 * arriving * leaving / (arriving + leaving);
    }
    return rate;
}

Pose poseAt(const Keyframes& keyframes, double time, const ModelSpace& space) {
    const auto passed = static_cast<size_t>(std::ranges::upper_bound(keyframes, time, {}, &Keyframe::time) -
                                            keyframes.begin());
    Pose pose = poseOf(keyframes[std::max<size_t>(passed, 1) - 1], space);
    if (passed == 0 || passed == keyframes.size()) return pose;
    const double span = keyframes[passed].time - keyframes[passed - 1].time;
    const double t = (time - keyframes[passed - 1].time) / span;
    const Pose change = changeBetween(pose, poseOf(keyframes[passed], space));
    const Pose leaving = rateAt(keyframes, passed - 1, space);
    const Pose arriving = rateAt(keyframes, passed, space);
    for (size_t term = 0; term < kPoseTerms; ++term) {
        pose[term] += t * t * (3 - 2 * t) * change[term] +
                      span * t * (1 - t) * ((1 - t) * leaving[term] - t * arriving[term]);
    }
    return pose;
}

}  // namespace

float flightSeconds(const Settings& settings) {
    const Keyframes& keyframes = settings.cameraKeyframes;
    return keyframes.empty() ? 0 : keyframes.back().time - keyframes.front().time;
}

void flyTo(Settings& settings, const ModelSpace& space, double seconds) {
    const Pose pose = poseAt(settings.cameraKeyframes, settings.cameraKeyframes.at(0).time + seconds, space);
    const double distance = std::exp(pose[kLogDistance]);
    Camera camera{.worldFromCamera = levelBasis({pose[kAzimuth], pose[kElevation]})};
    camera.target = glm::dvec3(pose[kX], pose[kY], pose[kZ]) - distance * camera.worldFromCamera[2];
    camera.distance = distance;
    camera.halfHeight = distance * std::exp(pose[kLogTangent]);
    camera.orthographic = settings.cameraOrthographic;
    roll(camera, pose[kRoll]);
    setFreeCamera(settings, camera, space);
}

void circle(Settings& settings, const ModelSpace& space, double degrees) {
    if (degrees == 0) return;
    if (hasOrbitCamera(settings)) {
        settings.cameraAzimuth = static_cast<float>(settings.cameraAzimuth + degrees);
        return;
    }
    // Unlike an orbit, these do not depend on the picture's size.
    Camera camera = cameraOf(settings, space, {1, 1});
    camera.worldFromCamera =
        glm::dmat3(glm::rotate(glm::dmat4(1), glm::radians(degrees), {0, 1, 0})) * camera.worldFromCamera;
    setFreeCamera(settings, camera, space);
}

}  // namespace tamiss
