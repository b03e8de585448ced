// A surface and the renderer that draws it, in the pose that the settings ask for.
#pragma once

#include <optional>

#include "app/model_points.hpp"
#include "gl/driver.hpp"
#include "render/renderer.hpp"

namespace tamiss {

class Stage {
public:
    explicit Stage(gl::Driver& driver) : driver_(driver) {}

    /// As in Renderer.
    void setSurface(Surface surface, std::unique_ptr<LineSearch> search = nullptr);
    bool hasSurface() const { return triangles_ > 0; }
    size_t triangles() const { return triangles_; }
    const std::vector<ClipSummary>& clips() const { return clips_; }

    /// Of the clip that poses the surface, if one does.
    std::optional<size_t> clipIndex() const { return animated_ ? animated_->clip : std::nullopt; }
    float clipSeconds() const { return clipIndex() ? clips_[clipIndex().value_or(0)].duration : 0; }

    /// In the pose of that time.
    const ModelPoints& pointsAt(float seconds);

    /// In the pose that was drawn last, and in that of a time.
    const ModelSpace& space() const { return renderer_.space(); }
    const ModelSpace& spaceAt(float seconds);
    const Bounds& bounds() const { return renderer_.bounds(); }

    /// In model radii: the distance to the nearest surface, but no more than `most`.
    float clearance(const glm::vec3& point, float most) {
        return renderer_.surroundings().clearance(point, most);
    }

    /// The point of the model, in the world, at a pixel that is counted from the top left.
    std::optional<glm::vec3> pointAt(const Settings& settings, const Canvas& canvas, glm::ivec2 pixel);

    /// The part and the material there. The roster has their names.
    std::optional<Member> partAt(const Settings& settings, const Canvas& canvas, glm::ivec2 pixel);
    const Roster& roster() const { return renderer_.roster(); }

    gl::Driver& driver() const { return driver_; }

    FrameCounts draw(const Settings& settings, const Canvas& canvas, const PassObserver& afterPass = {});

    /// As in Renderer.
    FrameCounts drawWithoutWaiting(const Settings& settings, const Canvas& canvas,
                                   const PassObserver& afterPass);

    /// As in Renderer, and true too if `draw` has been called since, which leaves no way to tell.
    bool mayHaveLostStrokes() { return heldSettings_ || renderer_.lostStrokes(); }

    bool lacksIntersections() const { return renderer_.lacksIntersections(); }

    /// The frame that was drawn last.
    const gl::Texture& texture();

    /// These draw the frame unless it was the last.
    Image picture(const Settings& settings, const Canvas& canvas);
    Drawing strokes(const Settings& settings, const Canvas& canvas);
    std::optional<StrokeTrace> trace(const Settings& settings, const Canvas& canvas,
                                     const WantedStroke& wanted);
    Image wash(const Settings& settings, const Canvas& canvas);

private:
    void pose(float seconds);
    void hold(const Settings& settings, const Canvas& canvas, bool isPainted);
    void drawUnlessHeld(const Settings& settings, const Canvas& canvas);

    gl::Driver& driver_;
    Renderer renderer_;
    size_t triangles_ = 0;
    std::vector<ClipSummary> clips_;
    std::optional<Surface> animated_;  ///< A surface that never moves is kept only on the GPU.
    ModelPoints points_;
    float poseTime_ = 0;
    std::optional<Settings> heldSettings_;
    Canvas heldCanvas_;
    bool isPainted_ = false;  ///< A frame is painted only once its picture is asked for.
};

inline bool sameCanvas(const Canvas& a, const Canvas& b) {
    return a.size == b.size && a.scale == b.scale && a.transparent == b.transparent;
}

}  // namespace tamiss
