// The orbit camera. World space has +y up, and the model fills the unit sphere at its origin.
#pragma once

#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>

namespace tamiss {

struct Orbit {
    float azimuth = 0;    ///< Degrees; 0 looks from +z, 90 from +x.
    float elevation = 0;  ///< Degrees.
    float fov = 24;       ///< Degrees that the unit sphere spans.
    float zoom = 1;
    glm::vec2 pan{0};  ///< The point at the picture's centre, on the plane through the origin.
    bool orthographic = false;
};

struct View {
    glm::mat4 clipFromWorld;
    glm::mat3 worldFromCamera;  ///< Columns: right, up, and towards the viewer.
    glm::vec4 eye;              ///< Homogeneous: a direction, with w = 0, in a parallel projection.
    glm::ivec2 size;            ///< Of the picture, in pixels.
    float pixelsPerUnit;        ///< On the plane through the origin, where clip space has w = 1.
    float depthRange;  ///< World units that the depth buffer's 0..1 would span at its slope on that plane.
};

/// Zoom and pan crop the picture and leave the eye where it is, so the camera never enters the model.
View viewFrom(const Orbit& orbit, glm::ivec2 size);

/// The unit vector at these angles, in degrees.
glm::vec3 directionAt(float azimuth, float elevation);

/// The rotation that turns `up`, a signed coordinate axis, to +y.
glm::mat3 uprightFrom(const glm::vec3& up);

}  // namespace tamiss
