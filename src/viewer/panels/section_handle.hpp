// The knob in the picture by which a section's plane is dragged.
#pragma once

#include <array>

#include "viewer/state/viewport.hpp"

namespace tamiss {

/// Lives for one frame. Its places are in the window's pixels.
class SectionHandle {
public:
    /// Nothing unless a section is shown in `pane`.
    static std::optional<SectionHandle> find(const Settings& settings, const Viewport& viewport,
                                             const Rect& pane);

    /// Call it before any item that covers the picture.
    void drag(Settings& settings, const Viewport& viewport);
    void paint() const;

private:
    std::array<glm::vec2, 4> corners_{};  ///< Of the plane, across the model's bounds.
    bool hasCorners_ = false;             ///< None of them is behind the eye.
    glm::vec2 knob_{0};
    glm::vec2 travel_{0};  ///< How far the knob goes as section.position goes from 0 to 1.
    bool inUse_ = false;
};

}  // namespace tamiss
