// Choosing among the cameras that a file has.
#pragma once

#include "base/names.hpp"
#include "scene/scene.hpp"
#include "settings/settings.hpp"

namespace tamiss {

inline std::optional<size_t> fileCameraOf(const Settings& settings, const std::vector<SceneCamera>& cameras) {
    return settings.cameraName.empty() ? std::nullopt : findNamed(cameras, settings.cameraName);
}

/// The picture is just what that camera sees, with no crop left over from the view before.
inline void chooseFileCamera(Settings& settings, const std::vector<SceneCamera>& cameras, size_t index) {
    settings.cameraName = clearNameOf(cameras, index);
    settings.cameraZoom = 1;
    settings.cameraPanX = settings.cameraPanY = 0;
}

}  // namespace tamiss
