#include "viewer/panels/drawing_area.hpp"

#include <GLFW/glfw3.h>
#include <glm/common.hpp>

#include <algorithm>

#include "viewer/input/navigation.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

constexpr double kZoomPerNotch = 1.2;

/// From the picture's pixels before scaling to the window's.
struct Placement {
    glm::ivec2 origin;
    int scale;

    Rect operator()(const Rect& rect) const { return {origin + rect.corner * scale, rect.size * scale}; }
    glm::vec2 inPicture(ImVec2 point) const {
        return (fromIm(point) - glm::vec2(origin)) / static_cast<float>(scale);
    }
};

ImU32 toImColor(Color color) {
    const glm::u8vec4 pixel = toPixel(color);
    return IM_COL32(pixel.r, pixel.g, pixel.b, 255);
}

bool invisibleButton(const char* id, const Rect& rect) {
    ImGui::SetCursorScreenPos(toIm(rect.corner));
    return ImGui::InvisibleButton(id, toIm(glm::max(rect.size, 1)),
                                  ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonMiddle |
                                      ImGuiButtonFlags_MouseButtonRight);
}

void dragSplit(Settings& settings, const Pane& right, const Placement& place) {
    const Rect side = place(right.shown);
    const int reach = static_cast<int>(em(0.7F));
    invisibleButton("split", {side.corner - glm::ivec2(reach, 0), {2 * reach, side.size.y}});
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    if (ImGui::IsItemActive() && ImGui::IsMousePosValid())
        settings.compareSplit =
            std::clamp(place.inPicture(ImGui::GetMousePos()).x / right.drawn.size.x, 0.0F, 1.0F);
}

void navigate(Settings& settings, const Framing& framing, const Input& input, const Panes& panes,
              const Placement& place) {
    const ImGuiIO& io = ImGui::GetIO();
    const glm::ivec2 size = panes[0].drawn.size;
    const glm::vec2 drag = fromIm(io.MouseDelta) / static_cast<float>(place.scale);
    if (ImGui::IsItemActive() && drag != glm::vec2(0)) {
        framing.pin(settings);
        const bool lights =
            io.MouseDown[ImGuiMouseButton_Right] || (input.clickModifiers & GLFW_MOD_CONTROL) != 0;
        const bool pans =
            io.MouseDown[ImGuiMouseButton_Middle] || (input.clickModifiers & GLFW_MOD_SHIFT) != 0;
        if (lights) {
            moveLight(settings, drag, size);
        } else if (pans) {
            pan(settings, drag, size);
        } else {
            orbit(settings, drag, size);
        }
    }
    if (ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) && io.MouseWheel != 0) {
        framing.pin(settings);
        const glm::vec2 pointer = place.inPicture(io.MousePos);
        const Pane& under = *std::ranges::min_element(
            panes, {}, [&](const Pane& pane) { return glm::distance(pane.drawn.centre(), pointer); });
        zoomAt(settings, std::pow(kZoomPerNotch, io.MouseWheel), pointer - under.drawn.centre(), size);
    }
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
    const glm::vec2 knob = line.centre();
    list.AddCircleFilled(toIm(knob), em(0.8F), ink);
    for (const float side : {-1.0F, 1.0F}) {
        const auto at = [&](float x, float y) { return toIm(knob + side * glm::vec2(em(x), em(y))); };
        list.AddTriangleFilled(at(0.15F, -0.28F), at(0.55F, 0), at(0.15F, 0.28F), paper);
    }
}

}  // namespace

void showDrawing(Settings& settings, Viewport& viewport, const Input& input, const Rect& area) {
    ImGui::SetNextWindowPos(toIm(area.corner));
    ImGui::SetNextWindowSize(toIm(area.size));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    ImGui::Begin("drawing", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    const Placement place{area.corner, viewport.canvas.scale};
    Panes panes = layOutPanes(settings, viewport.canvas.size);
    if (isSplit(settings)) dragSplit(settings, panes[1], place);
    invisibleButton("picture", area);
    navigate(settings, viewport.panes.framing(), input, panes, place);

    if (viewport.stage.hasSurface()) {
        viewport.panes.update(viewport.stage, settings, viewport.canvas, ImGui::IsAnyItemActive());
        // Blank paper would pass for a drawing of nothing.
        if (viewport.panes.lacksPicture())
            ImGui::GetWindowDrawList()->AddRectFilled(toIm(area.corner), toIm(area.corner + area.size),
                                                      ImGui::GetColorU32(ImGuiCol_FrameBg));
        panes = layOutPanes(settings, viewport.canvas.size);
        const ImU32 ink = toImColor(settings.inkColor);
        for (size_t i = 0; i < panes.size(); ++i) paintPane(panes[i], viewport.panes.picture(i), place, ink);
        if (isSplit(settings)) paintSplit(panes[1], place, ink, toImColor(settings.paperColor));
    }
    ImGui::End();
}

}  // namespace tamiss
