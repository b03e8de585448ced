#include "viewer/panels/theme.hpp"

#include <initializer_list>

namespace tamiss {
namespace {

void setColors(ImGuiStyle& style) {
    ImGui::StyleColorsDark(&style);
    const auto paint = [&](unsigned rgb, std::initializer_list<ImGuiCol> parts, unsigned alpha = 255) {
        for (const ImGuiCol part : parts)
            style.Colors[part] = ImColor(IM_COL32(rgb >> 16, rgb >> 8 & 255, rgb & 255, alpha));
    };
    paint(0xece8e1, {ImGuiCol_Text});
    paint(0x9c978f, {ImGuiCol_TextDisabled});
    paint(0x232221, {ImGuiCol_WindowBg, ImGuiCol_ScrollbarBg});
    paint(0x1b1a19, {ImGuiCol_PopupBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive});
    paint(0x302e2c, {ImGuiCol_Header, ImGuiCol_TableHeaderBg});
    paint(0x393734, {ImGuiCol_FrameBg});
    paint(0x484541, {ImGuiCol_Button, ImGuiCol_FrameBgHovered, ImGuiCol_HeaderHovered, ImGuiCol_Border,
                     ImGuiCol_Separator, ImGuiCol_ScrollbarGrab});
    paint(0x5c5852, {ImGuiCol_ButtonHovered, ImGuiCol_FrameBgActive, ImGuiCol_HeaderActive,
                     ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ResizeGrip, ImGuiCol_ResizeGripHovered});
    paint(0x8a6a3a, {ImGuiCol_ButtonActive, ImGuiCol_TextSelectedBg, ImGuiCol_ScrollbarGrabActive,
                     ImGuiCol_PlotHistogram, ImGuiCol_ResizeGripActive});
    paint(0x745a34, {ImGuiCol_SliderGrab});
    paint(0x000000, {ImGuiCol_ModalWindowDimBg}, 0);  // Its fading would need frames while idle.
    for (const ImGuiCol part : {ImGuiCol_CheckMark, ImGuiCol_PlotHistogramHovered})
        style.Colors[part] = ImColor(kAccent);
}

}  // namespace

void applyTheme(float scale) {
    ImGuiStyle style;
    style.WindowPadding = {12, 10};
    style.FramePadding = {7, 3};
    style.ItemSpacing = {6, 5};
    style.WindowBorderSize = 0;
    style.WindowRounding = style.PopupRounding = 6;
    style.FrameRounding = style.GrabRounding = style.ChildRounding = 4;
    style.ScrollbarSize = 11;
    style.GrabMinSize = 9;
    style.DisabledAlpha = 0.4F;
    style.ScaleAllSizes(scale);
    setColors(style);
    ImGui::GetStyle() = style;
}

}  // namespace tamiss
