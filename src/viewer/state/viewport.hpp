// The drawing as the window shows it, and all that the GPU holds for it.
#pragma once

#include "viewer/state/pane_cache.hpp"
#include "viewer/state/tam_preview.hpp"

namespace tamiss {

struct Viewport {
    explicit Viewport(gl::Driver& driver) : stage(driver) {}

    void setSurface(Surface surface) {
        stage.setSurface(std::move(surface));
        panes.invalidate();
    }

    Canvas canvas;
    Stage stage;
    PaneCache panes;
    TamPreview tamPreview;
};

}  // namespace tamiss
