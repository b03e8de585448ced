#include "viewer/panels/widgets.hpp"

#include <imgui_stdlib.h>
#include <glm/common.hpp>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "app/comparison.hpp"
#include "base/utf8.hpp"
#include "viewer/panels/fonts.hpp"

namespace tamiss {
namespace {

/// Just under 20, so that rounding does not leave out a range such as 0.05 to 1.
constexpr int kLogarithmicRatio = 19;

#if IMGUI_VERSION_NUM < 18700
constexpr ImGuiKey kKeypadEnter = ImGuiKey_KeyPadEnter;
#else
constexpr ImGuiKey kKeypadEnter = ImGuiKey_KeypadEnter;
#endif

// Like the rest of ImGui's state, this belongs to the one frame that is being built.
bool tooltipsAllowed = false;

template <typename Number>
bool barSlider(ImGuiDataType type, Number& value, Number low, Number high, const char* format,
               ImGuiSliderFlags flags) {
    const bool logarithmic = low > 0 && high >= kLogarithmicRatio * low;
    const auto warp = [&](float x) { return logarithmic ? std::log(x) : x; };
    const glm::vec2 corner = fromIm(ImGui::GetCursorScreenPos());
    const glm::vec2 size(ImGui::CalcItemWidth(), ImGui::GetFrameHeight());
    const auto offsetOf = [&](Number x) {
        return high > low ? size.x * (warp(std::clamp(x, low, high)) - warp(low)) / (warp(high) - warp(low))
                          : 0;
    };
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const auto paint = [&](float from, float to, ImGuiCol color) {
        list.PushClipRect(toIm(corner + glm::vec2(std::min(from, to), 0)),
                          toIm(corner + glm::vec2(std::max(from, to), size.y)), true);
        list.AddRectFilled(toIm(corner), toIm(corner + size), ImGui::GetColorU32(color),
                           ImGui::GetStyle().FrameRounding);
        list.PopClipRect();
    };
    paint(0, size.x, ImGuiCol_FrameBg);
    paint(offsetOf(0), offsetOf(value), ImGuiCol_SliderGrab);

    for (const ImGuiCol part : {ImGuiCol_FrameBg, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive})
        ImGui::PushStyleColor(part, 0U);
    for (const ImGuiCol part : {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive})
        ImGui::PushStyleColor(part, IM_COL32(255, 255, 255, 24));
    const bool changed = ImGui::SliderScalar("##slider", type, &value, &low, &high, format,
                                             flags | (logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
    ImGui::PopStyleColor(5);
    if (changed) value = value >= low ? std::min(value, high) : low;
    return changed;
}

}  // namespace

Label grouped(size_t number) {
    return number < 1000 ? formatted("{}", number)
                         : formatted("{},{:03}", std::string_view(grouped(number / 1000)), number % 1000);
}

Label shownText(std::string_view bytes) {
    wantGlyphsOf(bytes);
    return printableUtf8<Label>(bytes);
}

void plainText(std::string_view text) {
    ImGui::TextUnformatted(shownText(text).terminated());
}

void wrappedText(std::string_view text, ImU32 color) {
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextWrapped("%s", shownText(text).terminated());
    ImGui::PopStyleColor();
}

void faintText(std::string_view text) {
    wrappedText(text, ImGui::GetColorU32(ImGuiCol_TextDisabled));
}

bool plainSelectable(int id, std::string_view text, bool selected, ImGuiSelectableFlags flags) {
    auto printable = shownText(text);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float width = ImGui::CalcTextSize(printable.terminated()).x;
    ImGui::PushID(id);
    const bool chosen =
        ImGui::Selectable("", selected, flags, {width > ImGui::GetContentRegionAvail().x ? width : 0, 0});
    ImGui::PopID();
    ImGui::GetWindowDrawList()->AddText(corner, selected ? kAccent : ImGui::GetColorU32(ImGuiCol_Text),
                                        printable.terminated());
    return chosen;
}

void allowTooltips(bool allowed) {
    tooltipsAllowed = allowed;
}

bool tooltipIsDue() {
    return tooltipsAllowed && !ImGui::IsAnyItemActive() &&
           ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled);
}

void tooltip(std::string_view text, std::string_view footnote) {
    if (!tooltipIsDue()) return;
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(em(19));
    plainText(text);
    if (!footnote.empty()) faintText(footnote);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopStyleVar();
}

void rowLabel(std::string_view label, bool highlighted, float ems) {
    const float start = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    if (highlighted) ImGui::PushStyleColor(ImGuiCol_Text, kAccent);
    plainText(label);
    if (highlighted) ImGui::PopStyleColor();
    ImGui::SameLine();
    ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), std::round(start + em(ems))));
    ImGui::SetNextItemWidth(-FLT_MIN);
}

void focusNextField() {
    // ImGui 1.90.1 passes over a field unless its window has the focus already.
    ImGui::SetWindowFocus();
    ImGui::SetKeyboardFocusHere();
}

bool textField(const char* id, const char* hint, std::string& text) {
    // Asked to report Enter itself, ImGui would keep the text back until then.
    ImGui::InputTextWithHint(id, hint, &text, ImGuiInputTextFlags_AutoSelectAll);
    wantGlyphsOf(text);
    return ImGui::IsItemDeactivated() &&
           (keyPressed(ImGuiKey_Enter, false) || keyPressed(kKeypadEnter, false));
}

bool keyPressed(ImGuiKey key, bool repeats) {
#if IMGUI_VERSION_NUM < 18700
    key = ImGui::GetKeyIndex(key);
#endif
    return ImGui::IsKeyPressed(key, repeats);
}

bool beginCombo(const char* id, std::string_view shown) {
    // ImGui hides what follows ##.
    Label spaced;
    for (size_t i = 0; i < shown.size(); ++i)
        spaced.append(shown.substr(i, 2) == "##" ? "# " : shown.substr(i, 1));
    return ImGui::BeginCombo(id, shownText(spaced).terminated(), ImGuiComboFlags_HeightLarge);
}

bool choice(int& index, std::span<const std::string_view> names) {
    const int before = index;
    if (!beginCombo("##choice", names[index])) return false;
    for (int i = 0; i < std::ssize(names); ++i) {
        if (plainSelectable(i, names[i], i == before)) index = i;
    }
    ImGui::EndCombo();
    return index != before;
}

bool choiceRow(const char* label, int& index, std::span<const std::string_view> names) {
    ImGui::PushID(label);
    rowLabel(label);
    const bool changed = choice(index, names);
    ImGui::PopID();
    return changed;
}

bool slider(float& value, float low, float high, const char* format, ImGuiSliderFlags flags) {
    return barSlider(ImGuiDataType_Float, value, low, high, format, flags);
}

bool slider(int& value, int low, int high) {
    return barSlider(ImGuiDataType_S32, value, low, high, "%d", 0);
}

std::string_view fileNameOf(std::string_view path) {
    constexpr bool kOnWindows = std::filesystem::path::preferred_separator != '/';
    const std::string_view name = path.substr(path.find_last_of(kOnWindows ? "/\\" : "/") + 1);
    return name.empty() ? path : name;
}

float shareOfLine(int count) {
    return std::floor((ImGui::GetContentRegionAvail().x - (count - 1) * ImGui::GetStyle().ItemSpacing.x) /
                      count);
}

void fittedImage(const gl::Texture& texture, glm::vec2 room, bool bottomRowFirst) {
    if (texture.id() == 0) return;
    const glm::vec2 size = texture.size();
    const float top = bottomRowFirst ? 1 : 0;
    ImGui::Image(idOf(texture), toIm(size * std::max(std::min(room.x / size.x, room.y / size.y), 0.0F)),
                 {0, top}, {1, 1 - top});
}

void paintKnob(glm::vec2 centre, glm::vec2 along, ImU32 disc, ImU32 arrows) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddCircleFilled(toIm(centre), em(kKnobEms), disc);
    const glm::vec2 across(-along.y, along.x);
    for (const float side : {-1.0F, 1.0F}) {
        const auto at = [&](float x, float y) {
            return toIm(centre + side * (em(x) * along + em(y) * across));
        };
        list.AddTriangleFilled(at(0.15F, -0.28F), at(0.55F, 0), at(0.15F, 0.28F), arrows);
    }
}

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

void beginArea(const Rect& area) {
    ImGui::SetNextWindowPos(toIm(area.corner));
    ImGui::SetNextWindowSize(toIm(area.size));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    ImGui::Begin("drawing", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
}

void centreNextWindow() {
    ImGui::SetNextWindowPos(toIm(fromIm(ImGui::GetIO().DisplaySize) / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
}

}  // namespace tamiss
