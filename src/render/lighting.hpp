// Where the light of a frame comes from. Outdoors the sun casts the shadows, and under a roof a lamp does.
#pragma once

#include "scene/camera.hpp"
#include "settings/settings.hpp"

namespace tamiss {

/// Side by side in the shadow map, from the widest to the finest.
constexpr int kMostCascades = 3;

/// In model radii: how far from the eye each cascade reaches.
constexpr glm::vec3 kCascadeReaches(1e9F, 0.25F, 0.04F);

/// In model radii: an eye comes to be among the model's parts between these distances from the nearest.
constexpr glm::vec2 kImmersingClearances(0.12F, 0.5F);

/// Of the eye, as Surroundings finds them. The defaults are those of the open air.
struct Shelter {
    float clearance = kImmersingClearances.y;
    float roofCover = 0;
    float lampDistance = 0;  ///< How far a lamp can go along towardsLamp and stay clear of all surfaces.
};

struct Lighting {
    glm::vec3 towardsLight;  ///< For shading, which has no position even with a lamp.
    glm::vec3 towardsFill;
    glm::vec4 source;          ///< Of the shadows. Homogeneous: the sun has w = 0.
    glm::mat4 lightFromWorld;  ///< Into the clip space of a shadow map that is not yet fitted to the view.
    float shadowStrength = 1;
    /// From 0 to 1: how far the eye is under a roof, and how far it is that or else among the model's parts.
    float indoors = 0;
    float immersion = 0;
    int cascades = 1;
};

/// To the light's side of the eye. Ahead of it a lamp would have part of the view behind it, and behind it
/// there is often a wall.
glm::vec3 towardsLamp(const Settings& settings, const Camera& camera);

Lighting lightingOf(const Settings& settings, const Camera& camera, const Shelter& shelter = {});

}  // namespace tamiss
