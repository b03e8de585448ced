#include "viewer/panels/section_handle.hpp"

#include <glm/common.hpp>

#include "settings/catalog.hpp"
#include "settings/conditions.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

/// As a share of the pane's height. An axis that looks shorter points at the eye, and is dragged up and down.
constexpr float kLeastTravel = 0.08F;

}  // namespace

std::optional<SectionHandle> SectionHandle::find(const Settings& settings, const Viewport& viewport,
                                                 const Rect& pane) {
    const Stage& stage = viewport.stage;
    if (!hasSection(settings) || !stage.hasSurface()) return std::nullopt;
    glm::mat4 clipFromWorld;
    try {
        clipFromWorld = viewOf(viewport.panes.framing().shown(settings), stage.space(),
                               viewport.paneCanvas(settings).size)
                            .clipFromWorld;
    } catch (const std::exception&) {
        return std::nullopt;  // the picture says why
    }
    SectionHandle handle;
    handle.hasCorners_ = true;
    const auto pixelOf = [&](const glm::vec3& point) {
        const glm::vec4 clip = clipFromWorld * glm::vec4(point, 1);
        handle.hasCorners_ = handle.hasCorners_ && clip.w > 0;
        return pane.centre() + glm::vec2(clip.x, -clip.y) / clip.w * glm::vec2(pane.size) / 2.0F;
    };

    const auto& [low, high] = stage.bounds();
    const glm::vec4 plane = sectionOf(settings, stage.space(), stage.bounds());
    const int axis = std::abs(plane.x) > 0.5F ? 0 : std::abs(plane.y) > 0.5F ? 1 : 2;
    glm::vec3 corner = low;
    corner[axis] = -plane.w / plane[axis];
    for (int i = 0; i < 4; ++i) {
        const int side = (axis + 1 + i % 2) % 3;
        corner[side] = i < 2 ? high[side] : low[side];
        handle.corners_[i] = pixelOf(corner);
    }
    // The plane's highest corner is seldom over the model.
    glm::vec3 held = high;
    held[axis] = corner[axis];
    const glm::vec3 across =
        glm::vec3(stage.space().fileAxis(sectionAxisOf(settings))) * (high[axis] - low[axis]);
    constexpr float kProbe = 0.01F;
    handle.knob_ = pixelOf(held);
    handle.travel_ = (pixelOf(held + kProbe * across) - handle.knob_) / kProbe;
    if (!handle.hasCorners_) handle.knob_ = glm::vec2(pane.corner) + glm::vec2(pane.size.x, pane.size.y / 2);
    if (!handle.hasCorners_ || glm::length(handle.travel_) < kLeastTravel * pane.size.y)
        handle.travel_ = {0, -pane.size.y / 2};
    const glm::vec2 margin = glm::min(glm::vec2(em(2 * kKnobEms)), glm::vec2(pane.size) / 2.0F);
    handle.knob_ = glm::clamp(handle.knob_, glm::vec2(pane.corner) + margin,
                              glm::vec2(pane.corner + pane.size) - margin);
    return handle;
}

void SectionHandle::drag(Settings& settings, const Viewport& viewport) {
    ImGui::SetCursorScreenPos(toIm(knob_ - em(kKnobEms)));
    ImGui::InvisibleButton("section", toIm(glm::vec2(em(2 * kKnobEms))));
    inUse_ = ImGui::IsItemHovered() || ImGui::IsItemActive();
    if (!ImGui::IsItemActive()) return tooltip("Drag to move the section", "section.position");
    const float moved = glm::dot(fromIm(ImGui::GetIO().MouseDelta), travel_) / glm::dot(travel_, travel_);
    if (moved == 0 || ImGui::IsItemActivated()) return;
    viewport.panes.framing().pin(settings);
    settings.sectionPosition = clampedTo("section.position", settings.sectionPosition + moved);
}

void SectionHandle::paint() const {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (inUse_ && hasCorners_)
        list.AddQuad(toIm(corners_[0]), toIm(corners_[1]), toIm(corners_[2]), toIm(corners_[3]), kAccent,
                     em(0.1F));
    paintKnob(knob_, glm::normalize(travel_), kAccent, IM_COL32_BLACK);
}

}  // namespace tamiss
