// Where the light of a frame comes from. Outdoors the sun casts the shadows, and under a roof a lamp does.
#pragma once

#include "scene/camera.hpp"
#include "settings/settings.hpp"

namespace tamiss {

/// Side by side in the shadow map, from the widest to the finest.
constexpr int kMostCascades = 3;

/// In model radii: how far from the eye each cascade reaches.
constexpr glm::vec3 kCascadeReaches(1e9F, 0.25F, 0.04F);

/// Of the eye, as Surroundings finds them. The defaults are those of the open air.
struct Shelter {
    float clearance = kCascadeReaches.y;
    float roofCover = 0;
};

struct Lighting {
    glm::vec3 towardsLight;  ///< For shading, which has no position even with a lamp.
    glm::vec3 towardsFill;
    glm::vec4 source;          ///< Of the shadows. Homogeneous: the sun has w = 0.
    glm::mat4 lightFromWorld;  ///< Into the clip space of a shadow map that is not yet fitted to the view.
    float shadowStrength = 1;
    float indoors = 0;  ///< From 0 to 1.
    int cascades = 1;
};

Lighting lightingOf(const Settings& settings, const Camera& camera, const Shelter& shelter = {});

}  // namespace tamiss
