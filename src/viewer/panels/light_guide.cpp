#include "viewer/panels/light_guide.hpp"

#include <glm/geometric.hpp>

#include <numbers>

#include "render/lighting.hpp"
#include "render/viewpoint.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

/// Goes under the accent, so that the guide shows on any paper.
constexpr ImU32 kGuideEdge = IM_COL32(27, 26, 25, 235);

void paintSun(ImDrawList& list, glm::vec2 centre, float radius, bool isBehind) {
    constexpr int kRays = 8;
    list.AddCircleFilled(toIm(centre), 2 * radius, kGuideEdge);
    if (isBehind) list.AddCircle(toIm(centre), radius, kAccent, 0, em(0.1F));
    if (!isBehind) list.AddCircleFilled(toIm(centre), radius, kAccent);
    for (int ray = 0; ray < kRays; ++ray) {
        const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(ray) / kRays;
        const glm::vec2 way = radius * glm::vec2(std::cos(angle), std::sin(angle));
        list.AddLine(toIm(centre + 1.3F * way), toIm(centre + 1.7F * way), kAccent, em(0.1F));
    }
}

}  // namespace

void paintLightGuide(const Settings& settings, const ModelSpace& space, const Rect& pane) {
    const Camera camera = cameraOf(settings, space, pane.size);
    const glm::vec3 light = lightingOf(settings, camera).towardsLight * glm::mat3(camera.worldFromCamera);
    const float radius = 0.42F * static_cast<float>(std::min(pane.size.x, pane.size.y));
    const glm::vec2 sun = pane.centre() + radius * glm::vec2(light.x, -light.y);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddCircle(toIm(pane.centre()), radius, kAccent, 96, em(0.07F));
    for (const auto& [color, width] : {std::pair(kGuideEdge, em(0.3F)), {kAccent, em(0.12F)}}) {
        list.AddLine(toIm(sun), toIm(pane.centre()), color, width);
        list.AddCircleFilled(toIm(pane.centre()), width + em(0.1F), color);
    }
    // It is larger when it is nearer.
    const float size = em(0.6F + 0.15F * light.z);
    paintSun(list, sun, size, light.z < 0);

    Label angles = formatted("{:.0f}°, {:.0f}° up{}", settings.lightAzimuth, settings.lightElevation,
                             light.z < 0 ? ", behind" : "");
    const glm::vec2 extent = fromIm(ImGui::CalcTextSize(angles.terminated()));
    const glm::vec2 corner = sun + glm::vec2(-extent.x / 2, 2 * size + em(0.4F));
    list.AddRectFilled(toIm(corner - em(0.2F)), toIm(corner + extent + em(0.2F)), kGuideEdge, em(0.2F));
    list.AddText(toIm(corner), kAccent, angles.terminated());
}

}  // namespace tamiss
