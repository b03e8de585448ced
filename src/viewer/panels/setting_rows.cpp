#include "viewer/panels/setting_rows.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "app/relevance.hpp"
#include "viewer/input/commands.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

constexpr float kResetEms = 1.1F;

/// "wave_shape" gives "Wave shape", and "angle2" gives "Angle 2".
Label labelOf(std::string_view name) {
    if (name == "fov") return {"Field of view"};
    if (name == "svg") return {"SVG"};
    if (name == "tam") return {"Tonal art map"};
    Label label{std::string(1, static_cast<char>(std::toupper(name[0])))};
    for (size_t i = 1; i < name.size(); ++i) {
        if (std::isdigit(name[i]) != 0 && name[i - 1] >= 'a') label.append(" ");
        label.append(name[i] == '_' ? " " : name.substr(i, 1));
    }
    return label;
}

float widthBeforeReset() {
    return -std::round(em(kResetEms) + ImGui::GetStyle().ItemSpacing.x);
}

/// About three digits. A slider rounds its value to what it shows.
const char* formatFor(float value, const Allowed& allowed) {
    const double size = allowed.low > 0 ? value : allowed.high / 4;
    return size < 0.1 ? "%.3f" : size < 2.4 ? "%.2f" : size < 20 ? "%.1f" : "%.0f";
}

void editNumber(float& value, const Allowed& allowed) {
    const auto low = static_cast<float>(allowed.low);
    const auto high = static_cast<float>(allowed.high);
    constexpr float kWidestSlider = 1000;
    if (low > 0 || high - low <= kWidestSlider) {
        slider(value, low, high, formatFor(value, allowed));
    } else if (ImGui::DragFloat("##value", &value, 0.5F, low, high, "%.0f")) {
        value = value >= low ? std::min(value, high) : low;
    }
}

void editOptionalNumber(OptionalFloat& value, const Setting& setting) {
    const Allowed& allowed = setting.allowed;
    bool on = value.has_value();
    if (ImGui::Checkbox("##on", &on)) {
        const double middle =
            allowed.low > 0 ? std::sqrt(allowed.low * allowed.high) : (allowed.low + allowed.high) / 2;
        value =
            on ? OptionalFloat(std::get<OptionalFloat>(setting.get({})).value_or(std::round(middle * 4) / 4))
               : std::nullopt;
    }
    ImGui::SameLine();
    ImGui::SetNextItemWidth(widthBeforeReset());
    value ? editNumber(*value, allowed) : faintText(allowed.unset);
}

void editColor(Color& color) {
    const glm::u8vec4 pixel = toPixel(color);
    std::array<float, 3> rgb{pixel.r / 255.0F, pixel.g / 255.0F, pixel.b / 255.0F};
    if (!ImGui::ColorEdit3("##value", rgb.data(),
                           ImGuiColorEditFlags_DisplayHex | ImGuiColorEditFlags_NoOptions))
        return;
    uint32_t packed = 0;
    for (const float channel : rgb) packed = packed << 8 | std::lround(255 * std::clamp(channel, 0.0F, 1.0F));
    color = Color(packed);
}

void editFile(ViewerState& state, const std::string& path, const Setting& setting) {
    if (!beginCombo("##value", path.empty() ? "none" : fileNameOf(path))) return;
    const auto choose = [&state, &setting](const std::filesystem::path& file) {
        setting.set(state.settings, file.string());
    };
    if (plainSelectable(0, "none", path.empty())) choose({});
    if (plainSelectable(1, "Choose an image…", false)) {
        state.browser.ask({.title = std::string(setting.help),
                           .extensions = {".png", ".jpg", ".jpeg", ".bmp", ".tga", ".gif"},
                           .answer = choose});
    }
    ImGui::EndCombo();
}

void edit(ViewerState& state, const Setting& setting) {
    const SettingValue before = setting.get(state.settings);
    SettingValue value = before;
    const Allowed& allowed = setting.allowed;
    ImGui::SetNextItemWidth(widthBeforeReset());
    switch (setting.kind) {
        case SettingKind::Switch: ImGui::Checkbox("##value", &std::get<bool>(value)); break;
        case SettingKind::Integer:
            slider(std::get<int>(value), static_cast<int>(allowed.low), static_cast<int>(allowed.high));
            break;
        case SettingKind::Number: editNumber(std::get<float>(value), allowed); break;
        case SettingKind::OptionalNumber: editOptionalNumber(std::get<OptionalFloat>(value), setting); break;
        case SettingKind::Choice: choice(std::get<int>(value), allowed.choices); break;
        case SettingKind::Color: editColor(std::get<Color>(value)); break;
        case SettingKind::File: editFile(state, std::get<std::string>(value), setting); break;
        case SettingKind::Text: ImGui::InputText("##value", &std::get<std::string>(value)); break;
    }
    if (value != before) setting.set(state.settings, value);
}

bool resetButton() {
    ImGui::SameLine(ImGui::GetContentRegionMax().x - std::round(em(kResetEms)));
    ImGui::PushStyleColor(ImGuiCol_Button, IM_COL32(0, 0, 0, 0));
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
    const bool pressed = ImGui::Button("×", {std::round(em(kResetEms)), 0});
    ImGui::PopStyleVar();
    ImGui::PopStyleColor();
    return pressed;
}

bool isShownIn(const ViewerState& state, std::string_view group, const Setting& setting) {
    return setting.group() == group &&
           relevanceOf(setting, state.settings, state.document.model) != Relevance::None;
}

}  // namespace

void showSetting(ViewerState& state, const Setting& setting, std::string_view label) {
    const Settings& styled = state.document.styled;
    const bool changed = setting.get(state.settings) != setting.get(styled);
    ImGui::PushID(&setting);
    ImGui::BeginDisabled(relevanceOf(setting, state.settings, state.document.model) != Relevance::Active);
    ImGui::BeginGroup();
    rowLabel(label, changed);
    edit(state, setting);
    ImGui::EndGroup();
    if (tooltipIsDue()) tooltip(setting.help, fmt::format("{}: {}", setting.key, allowedText(setting)));
    if (changed) {
        if (resetButton()) setting.set(state.settings, setting.get(styled));
        const std::string value = tooltipIsDue() ? valueText(setting, styled) : "";
        tooltip(Label{"Reset to ", value.empty() ? "none" : value});
    }
    ImGui::EndDisabled();
    ImGui::PopID();
}

bool isRelevant(const ViewerState& state, std::string_view group) {
    return std::ranges::any_of(allSettings(),
                               [&](const Setting& setting) { return isShownIn(state, group, setting); });
}

void showGroup(ViewerState& state, std::string_view group, bool withHeading) {
    for (const Setting& setting : allSettings()) {
        if (!isShownIn(state, group, setting)) continue;
        if (std::exchange(withHeading, false)) faintText(labelOf(group));
        showSetting(state, setting, labelOf(setting.name()));
    }
}

void commandButton(ViewerState& state, const char* label, std::string_view command, float width,
                   bool enabled) {
    const Command& found = findCommand(command);
    ImGui::BeginDisabled(!enabled);
    if (ImGui::Button(label, {width, 0})) run(state, found);
    ImGui::EndDisabled();
    tooltip(found.name, found.keys);
}

}  // namespace tamiss
