#include "viewer/panels/drawing_area.hpp"

#include <GLFW/glfw3.h>
#include <glm/common.hpp>

#include <algorithm>

#include "settings/conditions.hpp"
#include "viewer/input/navigation.hpp"
#include "viewer/panels/fonts.hpp"
#include "viewer/panels/light_guide.hpp"
#include "viewer/panels/method_panel.hpp"
#include "viewer/panels/section_handle.hpp"
#include "viewer/panels/widgets.hpp"
#include "viewer/state/failure.hpp"

namespace tamiss {
namespace {

/// From the picture's pixels before scaling to the window's.
struct Placement {
    glm::ivec2 origin;
    int scale;

    Rect operator()(const Rect& rect) const { return {origin + rect.corner * scale, rect.size * scale}; }
    glm::vec2 inPicture(ImVec2 point) const {
        return (fromIm(point) - glm::vec2(origin)) / static_cast<float>(scale);
    }
};

void dragSplit(Settings& settings, const Pane& right, const Placement& place) {
    const Rect side = place(right.shown);
    const int reach = static_cast<int>(em(0.7F));
    invisibleButton("split", {side.corner - glm::ivec2(reach, 0), {2 * reach, side.size.y}});
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    if (ImGui::IsItemActive() && ImGui::IsMousePosValid())
        settings.compareSplit =
            std::clamp(place.inPicture(ImGui::GetMousePos()).x / right.drawn.size.x, 0.0F, 1.0F);
}

bool dragsLight(const Input& input) {
    return ImGui::GetIO().MouseDown[ImGuiMouseButton_Right] || (input.clickModifiers & GLFW_MOD_CONTROL) != 0;
}

void followDrag(Settings& settings, Viewport& viewport, const Input& input, glm::vec2 drag) {
    const ImGuiIO& io = ImGui::GetIO();
    const Navigator navigator = viewport.navigator(settings);
    if (dragsLight(input)) return moveLight(settings, drag, viewport.paneCanvas(settings).size);
    if (io.MouseDown[ImGuiMouseButton_Middle]) return navigator.pan(drag);
    // In a walk, Shift hurries.
    if (viewport.walk.isOn()) return navigator.lookAround(drag);
    (input.clickModifiers & GLFW_MOD_SHIFT) != 0 ? navigator.pan(drag) : navigator.orbit(drag);
}

void followWheel(Settings& settings, Viewport& viewport, glm::vec2 fromCentre) {
    const ImGuiIO& io = ImGui::GetIO();
    const Navigator navigator = viewport.navigator(settings);
    const double factor = std::pow(kZoomPerNotch, io.MouseWheel);
    if (hasOrbitCamera(settings) == io.KeyCtrl) return navigator.dollyAt(factor, fromCentre);
    hasOrbitCamera(settings) ? navigator.zoomAt(factor, fromCentre) : navigator.magnify(factor);
}

void lookAtPixel(Settings& settings, Viewport& viewport, glm::ivec2 pixel) {
    Settings shown = settings;
    viewport.panes.framing().pin(shown);
    if (const std::optional<glm::vec3> point =
            viewport.stage.pointAt(shown, viewport.paneCanvas(shown), pixel))
        viewport.navigator(settings).lookAt(*point);
}

std::optional<glm::ivec2> navigate(Settings& settings, Viewport& viewport, const Input& input,
                                   const Panes& panes, const Placement& place) {
    const ImGuiIO& io = ImGui::GetIO();
    const glm::vec2 drag = fromIm(io.MouseDelta) / static_cast<float>(place.scale);
    const glm::vec2 pointer = place.inPicture(io.MousePos);
    const Pane& under = *std::ranges::min_element(
        panes, {}, [&](const Pane& pane) { return glm::distance(pane.drawn.centre(), pointer); });
    // Drawing the picture fails for the same reason, and says it.
    failureOf([&] {
        if (ImGui::IsItemActive() && drag != glm::vec2(0)) followDrag(settings, viewport, input, drag);
        if (ImGui::IsItemActive() && input.doubleClicked && viewport.stage.hasSurface())
            lookAtPixel(settings, viewport, glm::ivec2(pointer) - under.drawn.corner);
        if (ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) && io.MouseWheel != 0)
            followWheel(settings, viewport, pointer - under.drawn.centre());
    });
    const bool clicked = ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(ImGuiMouseButton_Left) &&
                         io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] < em(0.2F) * em(0.2F);
    return clicked ? std::optional(glm::ivec2(pointer) - under.drawn.corner) : std::nullopt;
}

void paintPane(const Pane& pane, const gl::Texture& picture, const Placement& place, ImU32 ink) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Rect drawn = place(pane.drawn);
    const Rect shown = place(pane.shown);
    list.PushClipRect(toIm(shown.corner), toIm(shown.corner + shown.size), true);
    if (picture.id() != 0)
        list.AddImage(idOf(picture), toIm(drawn.corner), toIm(drawn.corner + drawn.size), {0, 1}, {1, 0});
    list.PopClipRect();

    const Rect caption = place(pane.caption);
    const std::string title(titleOf(pane.technique));
    const float height = std::min(kCaptionText * caption.size.y, largeFont()->FontSize);
    if (height < 1) return;
    const glm::vec2 extent = fromIm(largeFont()->CalcTextSizeA(height, FLT_MAX, 0, title.c_str()));
    if (extent.x < caption.size.x)
        list.AddText(largeFont(), height, toIm(caption.centre() - extent / 2.0F), ink, title.c_str());
}

void paintSplit(const Pane& right, const Placement& place, ImU32 ink, ImU32 paper) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Rect line = place({right.shown.corner, {1, right.shown.size.y + right.caption.size.y}});
    list.AddRectFilled(toIm(line.corner), toIm(line.corner + line.size), ink);
    paintKnob(line.centre(), {1, 0}, ink, paper);
}

/// Ink pales, so that the stroke stands out.
void paintFollowedStroke(Viewport& viewport, const Settings& settings, const Placement& place,
                         const Rect& area) {
    constexpr ImU32 kVeilAlpha = IM_COL32(255, 255, 255, 130);
    const Settings& framed = viewport.panes.framing().shown(settings);
    const StrokeTrace* trace = viewport.tour.traceIn(framed, viewport.canvas);
    if (trace == nullptr) return;
    if (viewport.tour.shown(settings).debugView == DebugView::None)
        ImGui::GetWindowDrawList()->AddRectFilled(toIm(area.corner), toIm(area.corner + area.size),
                                                  kVeilAlpha & toImColor(settings.paperColor));
    paintTrace(*trace, place.origin, static_cast<float>(place.scale));
}

}  // namespace

std::optional<glm::ivec2> showDrawing(Settings& settings, Viewport& viewport, const Input& input,
                                      const Rect& area) {
    beginArea(area);
    const Placement place{area.corner, viewport.canvas.scale};
    Panes panes = layOutPanes(viewport.shown(settings), viewport.canvas.size);
    if (isSplit(viewport.shown(settings))) dragSplit(settings, panes[1], place);
    std::optional<SectionHandle> handle = SectionHandle::find(settings, viewport, place(panes[0].drawn));
    if (handle) handle->drag(settings, viewport);
    invisibleButton("picture", area);
    const std::optional<glm::ivec2> clicked = navigate(settings, viewport, input, panes, place);
    const bool movesLight = ImGui::IsItemActive() && dragsLight(input);

    if (viewport.stage.hasSurface()) {
        const Settings& shown = viewport.shown(settings);
        viewport.panes.update(viewport.stage, shown, viewport.canvas, ImGui::IsAnyItemActive());
        // Blank paper would pass for a drawing of nothing.
        if (viewport.panes.lacksPicture())
            ImGui::GetWindowDrawList()->AddRectFilled(toIm(area.corner), toIm(area.corner + area.size),
                                                      ImGui::GetColorU32(ImGuiCol_FrameBg));
        panes = layOutPanes(shown, viewport.canvas.size);
        const ImU32 ink = toImColor(settings.inkColor);
        for (size_t i = 0; i < panes.size(); ++i) paintPane(panes[i], viewport.panes.picture(i), place, ink);
        if (isSplit(shown)) paintSplit(panes[1], place, ink, toImColor(settings.paperColor));
        if (handle) handle->paint();
        if (viewport.mode == ViewMode::Method) paintFollowedStroke(viewport, settings, place, area);
        if (movesLight && viewport.panes.failure().empty())
            paintLightGuide(settings, viewport.stage.space(), area);
    }
    ImGui::End();
    return clicked;
}

}  // namespace tamiss
