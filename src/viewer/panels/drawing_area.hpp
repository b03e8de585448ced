// The space beside the panel: it shows the drawing, and takes the drags that move the camera and the light.
#pragma once

#include <array>

#include "viewer/gui.hpp"
#include "viewer/state/viewport.hpp"

namespace tamiss {

constexpr float kZoomPerNotch = 1.2F;

struct Gesture {
    std::string_view how;
    std::string_view what;
};

constexpr auto kGestures = std::to_array<Gesture>({
    {"Drag", "Orbit, or look round in a walk"},
    {"Click", "Choose a part, or a stroke"},
    {"Double-click", "Look at a point and orbit it"},
    {"Shift+drag, middle drag", "Pan"},
    {"Wheel", "Zoom; dolly a free camera"},
    {"Ctrl+wheel", "Dolly; zoom a free camera"},
    {"Ctrl+drag, right drag", "Move the light"},
    {"Ctrl+click a slider", "Type its value"},
    {"Drop a file", "Open it"},
});

/// Acts on the pointer, brings the drawing up to date and shows it in `area`, which is in the window's
/// pixels. Gives the pixel of a pane that has been clicked without a drag, if one has.
std::optional<glm::ivec2> showDrawing(Settings& settings, Viewport& viewport, const Input& input,
                                      const Rect& area);

}  // namespace tamiss
