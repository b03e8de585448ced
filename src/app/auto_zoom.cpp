#include "app/auto_zoom.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <numbers>

#include "app/comparison.hpp"
#include "settings/catalog.hpp"

namespace tamiss {
namespace {

// Shares of the picture's shorter side: the bare paper at each edge, and the most with the pen's reach added.
constexpr float kBareMargin = 0.03F;
constexpr float kWidestMargin = 0.25F;

constexpr int kProbePixels = 256;

/// A probe sees this many times the extent so far. It is drawn again while the shadow runs off its edge.
constexpr float kProbeRoom = 2.5F;
constexpr int kMostProbes = 3;

/// Of 255. A fainter shadow gets no strokes.
constexpr int kFaintestShadow = 4;

// How many frames of a recording are looked at. A probe costs far more than the points, and a shadow fades
// out.
constexpr int kMostModelFrames = 720;
constexpr int kMostShadowFrames = 36;

void include(Extent& extent, glm::vec2 point) {
    extent.low = glm::min(extent.low, point);
    extent.high = glm::max(extent.high, point);
}

View uncroppedView(const Settings& settings, glm::ivec2 size) {
    Orbit orbit = orbitOf(settings);
    orbit.zoom = 1;
    orbit.pan = glm::vec2(0);
    return viewFrom(orbit, size);
}

/// Centres the extent, and makes it as large as fits in `room` pixels of a picture of `size`.
void crop(Settings& settings, const Extent& extent, glm::ivec2 size, glm::vec2 room) {
    constexpr float kThinnest = 1e-6F;  // for a flat model seen edge on
    const glm::vec2 pixels =
        glm::max(extent.high - extent.low, kThinnest) * uncroppedView(settings, size).pixelsPerUnit;
    const glm::vec2 centre = (extent.low + extent.high) / 2.0F;
    settings.cameraZoom = clampedTo("camera.zoom", std::min(room.x / pixels.x, room.y / pixels.y));
    settings.cameraPanX = clampedTo("camera.pan_x", centre.x);
    settings.cameraPanY = clampedTo("camera.pan_y", centre.y);
}

void includeModel(Extent& extent, Stage& stage, const Settings& settings) {
    // Two pixels wide, so that one pixel is one unit of clip space.
    const View view = uncroppedView(settings, {2, 2});
    stage.pointsAt(settings.animationTime).forEach(view.clipFromWorld, [&](const glm::vec4& clip) {
        include(extent, glm::vec2(clip) / (clip.w * view.pixelsPerUnit));
    });
}

/// The shadow's shape is the renderer's business, so it is read from the alpha of a small shaded picture.
void includeShadow(Extent& extent, Stage& stage, Settings probe) {
    narrowTo({.technique = Technique::Shaded}, probe);
    probe.debugView = DebugView::None;
    probe.paperGrain = 0;
    const Canvas canvas{.size = glm::ivec2(kProbePixels), .transparent = true};
    bool isCut = true;
    for (int tries = 0; isCut && tries < kMostProbes; ++tries) {
        crop(probe, extent, canvas.size, glm::vec2(kProbePixels / kProbeRoom));
        const Orbit orbit = orbitOf(probe);
        const float pixelsPerUnit = viewFrom(orbit, canvas.size).pixelsPerUnit;
        const Image image = stage.picture(probe, canvas);
        isCut = false;
        for (int y = 0; y < kProbePixels; ++y) {
            for (int x = 0; x < kProbePixels; ++x) {
                if (image.at(x, y).a < kFaintestShadow) continue;
                const glm::vec2 fromCentre = glm::vec2(x, kProbePixels - 1 - y) + 0.5F - kProbePixels / 2.0F;
                include(extent, orbit.pan + fromCentre / pixelsPerUnit);
                isCut = isCut || std::min(x, y) == 0 || std::max(x, y) == kProbePixels - 1;
            }
        }
    }
}

/// All the frames, or `most` of them. Steps of the golden ratio cannot fall in with a turn or a clip that
/// repeats.
std::vector<int> framesToLookAt(int frames, int most) {
    std::vector<int> chosen;
    chosen.reserve(std::min(frames, most));
    for (int i = 0; i < std::min(frames, most); ++i)
        chosen.push_back(frames <= most ? i : static_cast<int>(frames * glm::fract(i * std::numbers::phi)));
    return chosen;
}

/// How many pixels the ink may lie outside the model.
float penReach(const Settings& settings) {
    const float ofStrokes =
        settings.strokeWidth + settings.strokeOvershoot + settings.strokeJitter + settings.strokeWave;
    const float ofOutlines = settings.outlineEnabled ? settings.outlineWidth + settings.outlineWobble : 0;
    return std::max(ofStrokes, ofOutlines);
}

}  // namespace

Extent extentOf(Stage& stage, const Settings& settings) {
    return extentOf(stage, 1, [&](int /*frame*/) { return settings; });
}

Extent extentOf(Stage& stage, int frames, const std::function<Settings(int frame)>& settingsAt) {
    Extent extent;
    for (const int frame : framesToLookAt(frames, kMostModelFrames))
        includeModel(extent, stage, settingsAt(frame));
    if (!settingsAt(0).lightGround) return extent;
    for (const int frame : framesToLookAt(frames, kMostShadowFrames))
        includeShadow(extent, stage, settingsAt(frame));
    return extent;
}

void fitCrop(Settings& settings, const Extent& extent, glm::ivec2 pictureSize) {
    const glm::ivec2 size = layOutPanes(settings, pictureSize)[0].drawn.size;
    const auto side = static_cast<float>(std::min(size.x, size.y));
    const float margin = std::min(kBareMargin * side + penReach(settings), kWidestMargin * side);
    crop(settings, extent, size, glm::vec2(size) - 2 * margin);
}

}  // namespace tamiss
