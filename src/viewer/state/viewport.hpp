// The drawing as the window shows it, and all that the GPU holds for it.
#pragma once

#include "viewer/input/walk.hpp"
#include "viewer/state/pane_cache.hpp"
#include "viewer/state/tam_preview.hpp"

namespace tamiss {

struct Viewport {
    explicit Viewport(gl::Driver& driver) : stage(driver) {}

    void setSurface(Surface surface) {
        stage.setSurface(std::move(surface));
        panes.invalidate();
    }

    /// Pins an automatic zoom, so that the camera moves on from what is shown.
    Navigator navigator(Settings& settings) {
        panes.framing().pin(settings);
        return {settings, stage.space(), paneCanvas(settings).size};
    }
    Canvas paneCanvas(const Settings& settings) const {
        return canvasOf(layOutPanes(settings, canvas.size)[0], canvas);
    }

    Canvas canvas;
    Stage stage;
    PaneCache panes;
    TamPreview tamPreview;
    Walk walk;
};

}  // namespace tamiss
