// How the pointer and the keys move the camera and the light. Distances are in the picture's pixels, with y
// down. Pin an automatic zoom first, with Framing::pin.
#pragma once

#include "render/viewpoint.hpp"

namespace tamiss {

/// Moves whichever camera the settings have. One of the file's becomes a free one, as an orbit does where it
/// has to. Its methods throw a UsageError if the settings describe no camera.
class Navigator {
public:
    Navigator(Settings& settings, const ModelSpace& space, glm::ivec2 size)
        : settings_(settings), space_(space), size_(size) {}

    /// Round the target.
    void turn(glm::vec2 degrees) const;
    void orbit(glm::vec2 drag) const;
    /// Round the eye. The picture follows the pointer.
    void lookAround(glm::vec2 drag) const;
    void pan(glm::vec2 drag) const;

    /// These two keep what is drawn at `fromCentre` there. Zooming crops the picture, and a dolly moves the
    /// eye.
    void zoomAt(double factor, glm::vec2 fromCentre) const;
    void dollyAt(double factor, glm::vec2 fromCentre) const;
    /// Narrows a free camera's angle of view.
    void magnify(double factor) const;

    /// Makes a point of the world the target, in the picture's centre.
    void lookAt(const glm::dvec3& point) const;

    Camera camera() const { return cameraOf(settings_, space_, size_); }
    void setCamera(const Camera& camera) const;

private:
    double pixelsPerUnit() const { return viewOf(settings_, space_, size_).pixelsPerUnit; }
    void shiftCentre(glm::dvec2 units) const;

    Settings& settings_;
    const ModelSpace& space_;
    glm::ivec2 size_;
};

/// Turns the camera towards this share of its pan, and takes that from the pan.
void takeUpPan(Camera& camera, double share);

void moveLight(Settings& settings, glm::vec2 drag, glm::ivec2 size);

/// Goes back to the orbit, and leaves the zoom and the pan to be found automatically.
void reframe(Settings& settings);
void lookFrom(Settings& settings, float azimuth, float elevation);

}  // namespace tamiss
