#include "app/auto_zoom.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <numbers>

#include "app/comparison.hpp"
#include "render/viewpoint.hpp"
#include "settings/catalog.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

// Shares of the picture's shorter side: the bare paper at each edge, and the most with the pen's reach added.
constexpr float kBareMargin = 0.03F;
constexpr float kWidestMargin = 0.25F;

/// Not a power of two, for which llvmpipe would compile some shaders a second time.
constexpr int kProbePixels = 254;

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

View uncroppedView(const Settings& settings, const ModelSpace& space, glm::ivec2 size) {
    Camera camera = cameraOf(settings, space, size);
    camera.zoom = 1;
    camera.pan = glm::dvec2(0);
    return viewFrom(camera, size);
}

bool canBeFramed(const Extent& extent) {
    return !extent.surroundsEye && extent.low.x <= extent.high.x;
}

/// Centres the extent, and makes it as large as fits in `room` pixels of a picture of `size`.
void crop(Settings& settings, const ModelSpace& space, const Extent& extent, glm::ivec2 size,
          glm::vec2 room) {
    if (!canBeFramed(extent)) {
        settings.cameraZoom = 1;
        settings.cameraPanX = settings.cameraPanY = 0;
        return;
    }
    constexpr float kThinnest = 1e-6F;  // for a flat model seen edge on
    const glm::vec2 pixels =
        glm::max(extent.high - extent.low, kThinnest) * uncroppedView(settings, space, size).pixelsPerUnit;
    const glm::vec2 centre = (extent.low + extent.high) / 2.0F;
    settings.cameraZoom = clampedTo("camera.zoom", std::min(room.x / pixels.x, room.y / pixels.y));
    settings.cameraPanX = clampedTo("camera.pan_x", centre.x);
    settings.cameraPanY = clampedTo("camera.pan_y", centre.y);
}

/// `cutAway` gets the points that a section removes.
void includeModel(Extent& extent, Extent& cutAway, Stage& stage, const Settings& settings) {
    const ModelPoints& points = stage.pointsAt(settings.animationTime);
    // Two pixels wide, so that one pixel is one unit of clip space.
    const View view = uncroppedView(settings, stage.space(), {2, 2});
    const glm::vec4 section = sectionOf(settings, stage.space(), stage.bounds());
    points.forEach(glm::mat4(1), [&](const glm::vec4& point) {
        const glm::vec4 clip = view.clipFromWorld * point;
        Extent& own = glm::dot(section, point) > 0 ? cutAway : extent;
        if (clip.w > 0) include(own, glm::vec2(clip) / (clip.w * view.pixelsPerUnit));
        if (clip.w <= 0) own.surroundsEye = true;
    });
}

Settings shadedProbe(Settings settings) {
    narrowTo({.technique = Technique::Shaded}, settings);
    settings.debugView = DebugView::None;
    settings.paperGrain = 0;
    return settings;
}

/// The shapes of the shadow and of a section are the renderer's business, so they are read from the alpha of
/// a small shaded picture. It looks at least as far as `sought`.
void includeProbed(Extent& extent, Extent sought, Stage& stage, const Settings& settings) {
    Settings probe = shadedProbe(settings);
    const Canvas canvas{.size = glm::ivec2(kProbePixels), .transparent = true};
    bool isCut = true;
    for (int tries = 0; isCut && tries < kMostProbes; ++tries) {
        sought = {glm::min(sought.low, extent.low), glm::max(sought.high, extent.high)};
        const ModelSpace& space = stage.spaceAt(probe.animationTime);
        crop(probe, space, sought, canvas.size, glm::vec2(kProbePixels / kProbeRoom));
        const glm::vec2 pan(probe.cameraPanX, probe.cameraPanY);
        const float pixelsPerUnit = viewOf(probe, space, canvas.size).pixelsPerUnit;
        const Image image = stage.picture(probe, canvas);
        isCut = false;
        for (int y = 0; y < kProbePixels; ++y) {
            for (int x = 0; x < kProbePixels; ++x) {
                if (image.at(x, y).a < kFaintestShadow) continue;
                const glm::vec2 fromCentre = glm::vec2(x, kProbePixels - 1 - y) + 0.5F - kProbePixels / 2.0F;
                include(extent, pan + fromCentre / pixelsPerUnit);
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
    Extent cutAway;
    for (const int frame : framesToLookAt(frames, kMostModelFrames))
        includeModel(extent, cutAway, stage, settingsAt(frame));
    if (extent.surroundsEye || !(settingsAt(0).lightGround || hasSection(settingsAt(0)))) return extent;
    for (const int frame : framesToLookAt(frames, kMostShadowFrames))
        includeProbed(extent, cutAway, stage, settingsAt(frame));
    return extent;
}

bool showsModel(Stage& stage, const Settings& settings, glm::ivec2 size) {
    Settings probe = shadedProbe(settings);
    probe.lightShadows = probe.lightGround = false;
    const Canvas canvas{.size = glm::max(size * kProbePixels / std::max(size.x, size.y), 1),
                        .transparent = true};
    return std::ranges::any_of(stage.picture(probe, canvas).pixels,
                               [](const glm::u8vec4& pixel) { return pixel.a > 0; });
}

void fitCrop(Settings& settings, const ModelSpace& space, const Extent& extent, glm::ivec2 pictureSize) {
    const glm::ivec2 size = layOutPanes(settings, pictureSize)[0].drawn.size;
    const auto side = static_cast<float>(std::min(size.x, size.y));
    const float margin = std::min(kBareMargin * side + penReach(settings), kWidestMargin * side);
    crop(settings, space, extent, size, glm::vec2(size) - 2 * margin);
}

}  // namespace tamiss
