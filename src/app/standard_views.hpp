// Parallel views that have a name, for --view and the viewer's keys.
#pragma once

#include <array>
#include <string_view>

#include "settings/settings.hpp"

namespace tamiss {

struct StandardView {
    std::string_view name;
    float azimuth;
    float elevation;

    /// Leaves the zoom and the pan as they are.
    void applyTo(Settings& settings) const {
        settings.cameraName.clear();
        settings.cameraPosition = settings.cameraTarget = std::nullopt;
        settings.cameraAzimuth = azimuth;
        settings.cameraElevation = elevation;
        settings.cameraRoll = 0;
        settings.cameraOrthographic = true;
    }
};

/// The isometric one looks along the diagonal of a cube, which shortens all three axes alike.
constexpr auto kStandardViews = std::to_array<StandardView>({{"isometric", 45, 35.26439F},
                                                             {"plan", 0, 90},
                                                             {"front", 0, 0},
                                                             {"back", 180, 0},
                                                             {"left", -90, 0},
                                                             {"right", 90, 0},
                                                             {"bottom", 0, -90}});

}  // namespace tamiss
