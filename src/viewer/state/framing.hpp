// The numbers that camera.zoom=auto stands for in the window.
#pragma once

#include "app/auto_zoom.hpp"

namespace tamiss {

class Framing {
public:
    /// The settings with a number for their zoom. Measuring may draw a probe, so while `dragging` the last
    /// measurement serves.
    const Settings& resolved(Stage& stage, const Settings& settings, glm::ivec2 size, bool dragging);

    /// Turns auto into the zoom and pan that are shown, so that the view can move on from them without a
    /// jump.
    void pin(Settings& settings) const;

    /// What `resolved` gave last, or the settings themselves if they have a zoom.
    const Settings& shown(const Settings& settings) const {
        return settings.cameraZoom ? settings : resolved_;
    }

    /// For when the surface has changed.
    void invalidate() { measuredWith_.reset(); }

private:
    std::optional<Settings> measuredWith_;
    Extent extent_;
    Settings resolved_;
};

}  // namespace tamiss
