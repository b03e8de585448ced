// Cameras and their projections. World space has +y up, and the model fills the unit sphere at its origin.
#pragma once

#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>

namespace tamiss {

/// Any camera: one that circles the model, a free one, or one of the file's.
struct Camera {
    glm::dvec3 target{0};
    glm::dmat3 worldFromCamera{1};  ///< Columns: right, up, and towards the viewer.
    double distance = 1;            ///< From the target to the eye. Nothing behind the eye is drawn.
    double halfHeight = 1;          ///< Of the picture at zoom 1, on the plane through the target.
    bool orthographic = false;
    bool twoPoint = false;
    /// These two crop the picture and leave the eye where it is. `pan` is on the plane through the target.
    double zoom = 1;
    glm::dvec2 pan{0};

    glm::dvec3 eye() const { return target + distance * worldFromCamera[2]; }
};

struct Orbit {
    float azimuth = 0;    ///< Degrees; 0 looks from +z, 90 from +x.
    float elevation = 0;  ///< Degrees.
    float fov = 24;       ///< Degrees that the unit sphere spans.
    bool orthographic = false;
};

/// Looks at the origin from outside the model, which fills the shorter side of a picture of this size.
Camera orbitCamera(const Orbit& orbit, glm::ivec2 size);

/// Level, and in perspective. `viewAngle` is in degrees from bottom to top.
Camera freeCamera(const glm::dvec3& eye, const glm::dvec3& target, double viewAngle);

/// Tilts it clockwise about its line of sight.
void roll(Camera& camera, double degrees);
double rollOf(const Camera& camera);

struct View {
    /// Depth is reversed, from 1 at the near plane to 0 at the far one, which a float resolves evenly.
    glm::mat4 clipFromWorld;
    glm::mat3 worldFromCamera;
    glm::vec4 eye;        ///< Homogeneous: a direction, with w = 0, in a parallel projection.
    glm::ivec2 size;      ///< Of the picture, in pixels.
    float pixelsPerUnit;  ///< On the plane through the target, where clip space has w = 1.
    /// At a depth d in the buffer, a small change of it spans 1 / (x + y d) times as many pixels.
    glm::vec2 depthPerPixel;
    bool facesOrigin;  ///< Squarely, before any pan.
};

View viewFrom(const Camera& camera, glm::ivec2 size);

/// The unit vector at these angles, in degrees.
glm::dvec3 directionAt(double azimuth, double elevation);

/// The azimuth and the elevation of a direction. Straight up or down, the azimuth is 0.
glm::dvec2 anglesOf(const glm::dvec3& direction);

/// The axes of a camera without tilt that looks from that azimuth and elevation.
glm::dmat3 levelBasis(const glm::dvec2& angles);

/// The rotation that turns `up`, a signed coordinate axis, to +y.
glm::mat3 uprightFrom(const glm::vec3& up);

}  // namespace tamiss
