// Walking through the model with the keys.
#pragma once

#include "app/stage.hpp"
#include "viewer/input/navigation.hpp"

namespace tamiss {

/// What the keys ask for: x to the right, y up and z ahead, each from -1 to 1.
struct Stride {
    glm::dvec3 way{0};
    bool hurried = false;
};

class Walk {
public:
    bool isOn() const { return on_; }

    /// The picture stays as it is.
    void start(const Navigator& navigator, const Settings& settings);
    /// What is in the middle of the picture becomes the target, so that orbiting goes round it.
    void finish(const Navigator& navigator, const std::optional<glm::vec3>& inMiddle);
    /// For when something else has placed the camera.
    void abandon() { on_ = false; }

    /// The pace follows the distance to the nearest surface, which suits a room and a town alike.
    void step(const Navigator& navigator, Stage& stage, const Stride& stride, double seconds) const;

private:
    bool on_ = false;
    bool widens_ = false;  ///< An orbit's lens is too long to walk with, so it opens on the way in.
};

}  // namespace tamiss
