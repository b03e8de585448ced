#include "viewer/state/playback.hpp"

#include <algorithm>
#include <cmath>

#include "app/flight.hpp"
#include "app/recording.hpp"
#include "base/names.hpp"
#include "settings/catalog.hpp"
#include "viewer/input/navigation.hpp"

namespace tamiss {

void chooseClip(Settings& settings, const std::vector<ClipSummary>& clips, std::optional<size_t> index) {
    settings.animationTime = 0;
    settings.animationClip = index ? clearNameOf(clips, *index) : "";
}

void frameForPlayback(Settings& settings, Stage& stage, const Canvas& canvas) {
    if (settings.cameraZoom) return;
    const float clip = stage.clipSeconds();
    Request whole{.settings = settings,
                  .canvas = canvas,
                  .frames = framesIn(clip > 0 ? clip : kUsualVideoSeconds, settings),
                  .turntable = clip > 0 ? 0.0F : 360.0F};
    resolveAutoZoom(whole, stage);
    settings = whole.settings;
}

void advancePlayback(Settings& settings, const Stage& stage, double& secondsPlayed, double seconds) {
    constexpr double kTurnDegreesPerSecond = 24;
    const double flight = flightSeconds(settings);
    const double clip = stage.clipSeconds();
    secondsPlayed += seconds;
    if (flight > 0) flyTo(settings, stage.space(), std::fmod(secondsPlayed, flight));
    if (clip > 0)
        settings.animationTime =
            clampedTo("animation.time", std::fmod(settings.animationTime + seconds, clip));
    // A turn does not depend on the picture's size.
    if (flight == 0 && clip == 0)
        Navigator(settings, stage.space(), {1, 1}).turn({kTurnDegreesPerSecond * seconds, 0});
}

}  // namespace tamiss
