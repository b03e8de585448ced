// The drawing as the window shows it, and all that the GPU holds for it.
#pragma once

#include "viewer/input/walk.hpp"
#include "viewer/state/method_tour.hpp"
#include "viewer/state/pane_cache.hpp"
#include "viewer/state/tam_preview.hpp"
#include "viewer/state/thumbnails.hpp"

namespace tamiss {

/// The panel's tabs.
enum class ViewMode { Draw, Plot, Method };

struct Viewport {
    explicit Viewport(gl::Driver& driver) : stage(driver) {}

    void setSurface(Surface surface) {
        stage.setSurface(std::move(surface));
        panes.invalidate();
        ++surfaceNumber;
    }

    /// What is drawn for these settings. The method's steps leave the document as it is.
    const Settings& shown(const Settings& settings) {
        return mode == ViewMode::Method ? tour.shown(settings) : settings;
    }

    /// Pins an automatic zoom, so that the camera moves on from what is shown.
    Navigator navigator(Settings& settings) {
        panes.framing().pin(settings);
        return {settings, stage.space(), paneCanvas(settings).size};
    }
    Canvas paneCanvas(const Settings& settings) const {
        return mode == ViewMode::Method ? canvas : canvasOf(layOutPanes(settings, canvas.size)[0], canvas);
    }

    ViewMode mode = ViewMode::Draw;
    Canvas canvas;
    Stage stage;
    int surfaceNumber = 0;  ///< Tells whoever keeps a picture of the surface that there is a new one.
    PaneCache panes;
    TamPreview tamPreview;
    Thumbnails thumbnails;
    MethodTour tour;
    Walk walk;
};

}  // namespace tamiss
