// The settings that change from one steady frame to the next, and what need not follow them.
#pragma once

#include "settings/settings.hpp"

namespace tamiss {

/// Copies where the camera and the light are, and the time.
inline void takeMotion(Settings& settings, const Settings& from) {
    for (float Settings::*moving :
         {&Settings::cameraAzimuth, &Settings::cameraElevation, &Settings::cameraZoom, &Settings::cameraPanX,
          &Settings::cameraPanY, &Settings::lightAzimuth, &Settings::lightElevation,
          &Settings::animationTime})
        settings.*moving = from.*moving;
}

/// The result of a function that ignores motion. It is worked out again only when more than that has changed.
template <typename Result>
class Derived {
public:
    explicit Derived(Result (*derive)(const Settings&)) : derive_(derive), result_(derive(from_)) {}

    const Result& of(const Settings& settings) {
        takeMotion(from_, settings);
        if (from_ != settings) {
            result_ = derive_(settings);
            from_ = settings;
        }
        return result_;
    }

private:
    Result (*derive_)(const Settings&);
    Settings from_;
    Result result_;
};

}  // namespace tamiss
