#include "render/bounds.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>

namespace tamiss {

glm::vec4 footprintOf(const Bounds& model) {
    const glm::vec3 middle = (model.low + model.high) / 2.0F;
    const glm::vec3 half = (model.high - model.low) / 2.0F;
    const glm::vec2 reach = 1.3F * glm::vec2(half.x, half.z) + 0.45F * half.y + 0.05F;
    return {middle.x, middle.z, glm::min(reach, 1.15F)};
}

Bounds withGround(const Bounds& model) {
    const glm::vec4 footprint = footprintOf(model);
    const glm::vec3 middle(footprint.x, model.low.y, footprint.y);
    const glm::vec3 half(footprint.z, 0, footprint.w);
    return {glm::min(model.low, middle - half), glm::max(model.high, middle + half)};
}

glm::vec4 rectangleOf(const Bounds& box, const View& view) {
    glm::vec2 low(HUGE_VALF);
    glm::vec2 high(-HUGE_VALF);
    for (int corner = 0; corner < 8; ++corner) {
        const glm::vec3 point = glm::mix(box.low, box.high, glm::bvec3(corner & 1, corner & 2, corner & 4));
        const glm::vec4 clip = view.clipFromWorld * glm::vec4(point, 1);
        if (clip.w <= 0) return {0, 0, view.size};
        const glm::vec2 pixel = (glm::vec2(clip) / clip.w + 1.0F) * glm::vec2(view.size) / 2.0F;
        low = glm::min(low, pixel);
        high = glm::max(high, pixel);
    }
    // Nearer than this, the ground no longer fades out by the rim of the unit sphere; see ground.glsl.
    constexpr float kNearestVignette = 0.75F;
    if (!view.facesOrigin || view.eye.w > kNearestVignette) return {low, high};
    // All that is drawn lies in the unit sphere, or is ground that has faded out by its rim.
    const glm::vec4 origin = view.clipFromWorld[3];
    const glm::vec2 middle = (glm::vec2(origin) + 1.0F) * glm::vec2(view.size) / 2.0F;
    const float radius = view.pixelsPerUnit * std::max(1.05F, 1 / std::sqrt(1 - view.eye.w * view.eye.w));
    return {glm::max(low, middle - radius), glm::min(high, middle + radius)};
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
