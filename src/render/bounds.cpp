#include "render/bounds.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>

namespace tamiss {

void Hull::add(const glm::vec3& point) {
    const glm::vec3 share = (point + 1.0F) / 2.0F;
    const glm::uvec3 cell = glm::clamp(share * float{kCellsPerSide}, 0.0F, float{kCellsPerSide - 1});
    Bounds& box = boxes_[cell.x + kCellsPerSide * (cell.y + kCellsPerSide * cell.z)];
    box = {glm::min(box.low, point), glm::max(box.high, point)};
}

Bounds Hull::bounds() const {
    Bounds whole;
    for (const Bounds& box : boxes_) whole = {glm::min(whole.low, box.low), glm::max(whole.high, box.high)};
    return whole;
}

glm::vec4 footprintOf(const Bounds& model) {
    const glm::vec3 middle = (model.low + model.high) / 2.0F;
    const glm::vec3 half = (model.high - model.low) / 2.0F;
    const glm::vec2 reach = 1.3F * glm::vec2(half.x, half.z) + 0.45F * half.y + 0.05F;
    return {middle.x, middle.z, glm::min(reach, 1.15F)};
}

GroundPatch groundUnderShadow(const Bounds& firstPose, const Hull& model, const glm::vec4& source,
                              int shadowResolution) {
    // A little below the model, whose own floor would otherwise fight with it for depth.
    const float level = firstPose.low.y - 1.5e-3F;
    const glm::vec4 footprint = footprintOf(firstPose);

    // On the ground, x runs towards the light and y across.
    const glm::vec3 along = normalizeOr(glm::vec3(source.x, 0, source.z), glm::vec3(1, 0, 0));
    const glm::mat2x3 axes(along, glm::cross(along, kUp));
    const glm::vec2 middle = glm::vec3(footprint.x, 0, footprint.y) * axes;
    const glm::vec3 radii(footprint.z, 0, footprint.w);
    const glm::vec2 reach(glm::length(radii * axes[0]), glm::length(radii * axes[1]));
    glm::mat2 range(middle - reach, middle + reach);

    constexpr float kLowestSun = 0.05F;
    if (source.w == 0 && source.y > kLowestSun) {
        glm::vec2 low(HUGE_VALF);
        glm::vec2 high(-HUGE_VALF);
        model.forEachCorner([&](const glm::vec3& corner) {
            const glm::vec2 cast = (corner - glm::vec3(source) * (corner.y - level) / source.y) * axes;
            low = glm::min(low, cast);
            high = glm::max(high, cast);
        });
        // The offsets and the filter of shaders/include/lighting.glsl move a shadow's edge by a few texels,
        // and strokes run a little past it.
        const float texel = 2.0F / static_cast<float>(shadowResolution);
        const glm::vec2 margin = 0.02F + 5 * texel * glm::vec2(1 / source.y, 1);
        range = {glm::clamp(low - margin, range[0], range[1]), glm::clamp(high + margin, range[0], range[1])};
    }
    GroundPatch patch;
    for (int i = 0; i < 4; ++i) patch[i] = axes * glm::vec2(range[i % 2].x, range[i / 2].y) + level * kUp;
    return patch;
}

glm::vec4 rectangleOf(const Hull& model, const std::optional<GroundPatch>& ground, const View& view) {
    glm::vec2 low(HUGE_VALF);
    glm::vec2 high(-HUGE_VALF);
    bool reachesEye = false;
    const auto widen = [&](const glm::vec3& point) {
        const glm::vec4 clip = view.clipFromWorld * glm::vec4(point, 1);
        const glm::vec2 pixel = (glm::vec2(clip) / clip.w + 1.0F) * glm::vec2(view.size) / 2.0F;
        reachesEye = reachesEye || clip.w <= 0;
        low = glm::min(low, pixel);
        high = glm::max(high, pixel);
    };
    model.forEachCorner(widen);
    if (ground) std::ranges::for_each(*ground, widen);
    if (reachesEye) return {0, 0, view.size};
    // Nearer than this, the ground no longer fades out by the rim of the unit sphere; see ground.glsl.
    constexpr float kNearestVignette = 0.75F;
    if (!view.facesOrigin || view.eye.w > kNearestVignette) return {low, high};
    // All that is drawn lies in the unit sphere, or is ground that has faded out by its rim.
    const glm::vec4 origin = view.clipFromWorld[3];
    const glm::vec2 middle = (glm::vec2(origin) + 1.0F) * glm::vec2(view.size) / 2.0F;
    const float radius = view.pixelsPerUnit * std::max(1.05F, 1 / std::sqrt(1 - view.eye.w * view.eye.w));
    return {glm::max(low, middle - radius), glm::min(high, middle + radius)};
}

float mostPixelsPerUnit(const View& view) {
    const glm::vec4 wFromWorld = glm::transpose(view.clipFromWorld)[3];
    const float nearest = wFromWorld.w - glm::length(glm::vec3(wFromWorld));
    return nearest > 0 ? view.pixelsPerUnit / nearest : HUGE_VALF;
}

ViewVolume volumeOf(const View& view, const std::optional<glm::vec4>& section) {
    constexpr float kMargin = 20;  // in pixels; more than that of shaders/lines/find.glsl
    const glm::mat4 rows = glm::transpose(view.clipFromWorld);
    ViewVolume volume{.eye = view.eye};
    for (int axis = 0; axis < 2; ++axis) {
        const glm::vec4 reach = (1 + 2 * kMargin / static_cast<float>(view.size[axis])) * rows[3];
        volume.planes.add(reach + rows[axis]);
        volume.planes.add(reach - rows[axis]);
    }
    if (section) volume.planes.add(-*section);
    return volume;
}

ViewVolume castersOf(const View& view, const std::optional<glm::vec4>& section, const glm::vec4& source) {
    constexpr float kWidestPenumbra = 0.15F;  // in model radii; see shaders/include/ground.glsl
    ViewVolume volume{.eye = source};
    for (const glm::vec4& plane : volumeOf(view, {}).planes) {
        // With the light on its inner side, what lies outside a plane has its shadow there too.
        if (glm::dot(plane, source) >= 0)
            volume.planes.add(plane + glm::vec4(0, 0, 0, kWidestPenumbra * glm::length(glm::vec3(plane))));
    }
    if (section) volume.planes.add(-*section);
    return volume;
}

}  // namespace tamiss
