#include "viewer/state/framing.hpp"

namespace tamiss {

const Settings& Framing::resolved(Stage& stage, const Settings& settings, glm::ivec2 size, bool dragging) {
    if (settings.cameraZoom) {
        invalidate();
        return settings;
    }
    if (!measuredWith_ || (!dragging && measuredWith_ != settings)) {
        extent_ = extentOf(stage, settings);
        measuredWith_ = settings;
    }
    resolved_ = settings;
    fitCrop(resolved_, stage.space(), extent_, size);
    return resolved_;
}

void Framing::pin(Settings& settings) const {
    if (settings.cameraZoom) return;
    settings.cameraZoom = resolved_.cameraZoom;
    settings.cameraPanX = resolved_.cameraPanX;
    settings.cameraPanY = resolved_.cameraPanY;
}

}  // namespace tamiss
