#include "viewer/state/playback.hpp"

#include <algorithm>
#include <cmath>

#include "app/recording.hpp"
#include "base/text.hpp"
#include "base/utf8.hpp"
#include "settings/catalog.hpp"
#include "viewer/input/navigation.hpp"

namespace tamiss {

void chooseClip(Settings& settings, std::span<const ClipSummary> clips, std::optional<size_t> index) {
    settings.animationTime = 0;
    settings.animationClip.clear();
    if (!index) return;
    // A name reads better in a saved file, if it cannot be taken for another clip or for a number.
    const std::string& name = clips[*index].name;
    const auto isAlike = [&](const ClipSummary& clip) { return lowerCase(clip.name) == lowerCase(name); };
    const bool isClear = std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
                         name == printableUtf8(trim(name)) && std::ranges::count_if(clips, isAlike) == 1;
    settings.animationClip = isClear ? name : std::to_string(*index + 1);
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

void advancePlayback(Settings& settings, float clipSeconds, double seconds) {
    constexpr double kTurnDegreesPerSecond = 24;
    if (clipSeconds == 0) return turn(settings, {kTurnDegreesPerSecond * seconds, 0});
    settings.animationTime =
        clampedTo("animation.time", std::fmod(settings.animationTime + seconds, clipSeconds));
}

}  // namespace tamiss
