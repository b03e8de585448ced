// A surface and the renderer that draws it, in the pose that the settings ask for.
#pragma once

#include <optional>

#include "gl/driver.hpp"
#include "render/renderer.hpp"

namespace tamiss {

class Stage {
public:
    explicit Stage(gl::Driver& driver) : driver_(driver) {}

    void setSurface(Surface surface);
    size_t triangles() const { return triangles_; }
    const std::string& driverName() const { return driver_.renderer(); }

    FrameCounts draw(const Settings& settings, const Canvas& canvas, const PassObserver& afterPass = {});

    /// As in Renderer.
    FrameCounts drawWithoutWaiting(const Settings& settings, const Canvas& canvas,
                                   const PassObserver& afterPass);

    /// False too if another frame has been drawn since.
    bool mendLastFrame() { return !heldSettings_ && renderer_.mendLastFrame(); }

    /// The frame that was drawn last.
    const gl::Texture& texture() const { return renderer_.picture(); }

    /// These two draw the frame unless it was the last.
    Image picture(const Settings& settings, const Canvas& canvas);
    Drawing strokes(const Settings& settings, const Canvas& canvas);

private:
    void drawUnlessHeld(const Settings& settings, const Canvas& canvas);

    gl::Driver& driver_;
    Renderer renderer_;
    size_t triangles_ = 0;
    std::optional<Settings> heldSettings_;
    Canvas heldCanvas_;
};

inline bool sameCanvas(const Canvas& a, const Canvas& b) {
    return a.size == b.size && a.scale == b.scale && a.transparent == b.transparent;
}

}  // namespace tamiss
