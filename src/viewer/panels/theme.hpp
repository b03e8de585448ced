// The viewer's colours and spacing.
#pragma once

#include <imgui.h>
#include <glm/vec2.hpp>

namespace tamiss {

constexpr ImU32 kAccent = IM_COL32(236, 176, 88, 255);
constexpr ImU32 kAlarm = IM_COL32(255, 138, 120, 255);

void applyTheme(float scale);

/// A length in lines of text, which follows the scale.
inline float em(float count) {
    return count * ImGui::GetFontSize();
}

inline ImVec2 toIm(glm::vec2 v) {
    return {v.x, v.y};
}

inline glm::vec2 fromIm(ImVec2 v) {
    return {v.x, v.y};
}

}  // namespace tamiss
