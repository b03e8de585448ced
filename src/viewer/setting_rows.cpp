#include "viewer/setting_rows.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "viewer/commands.hpp"
#include "viewer/relevance.hpp"
#include "viewer/widgets.hpp"

namespace tamiss {
namespace {

constexpr float kResetEms = 1.1F;

/// "wave_length" gives "Wave length", and "angle2" gives "Angle 2".
std::string labelOf(std::string_view name) {
    if (name == "fov") return "Field of view";
    if (name == "tam") return "Tonal art map";
    std::string label;
    for (const char c : name) {
        if (c >= '0' && c <= '9' && !label.empty() && label.back() >= 'a') label += ' ';
        label += c == '_' ? ' ' : label.empty() ? static_cast<char>(std::toupper(c)) : c;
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
    value ? editNumber(*value, allowed) : ImGui::TextDisabled("off");
}

void editChoice(int& index, const Allowed& allowed) {
    if (!beginCombo("##value", allowed.choices[index])) return;
    const int before = index;
    for (int i = 0; i < std::ssize(allowed.choices); ++i) {
        if (plainSelectable(i, allowed.choices[i], i == before)) index = i;
    }
    ImGui::EndCombo();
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

void editFile(Studio& studio, const std::string& path, const Setting& setting) {
    if (!beginCombo("##value", path.empty() ? "none" : std::filesystem::path(path).filename().string()))
        return;
    const auto choose = [&studio, &setting](const std::filesystem::path& file) {
        setting.set(studio.settings, file.string());
    };
    if (plainSelectable(0, "none", path.empty())) choose({});
    if (plainSelectable(1, "Choose an image…", false)) {
        studio.browser.ask({.title = std::string(setting.help),
                            .extensions = {".png", ".jpg", ".jpeg", ".bmp", ".tga", ".gif"},
                            .answer = choose});
    }
    ImGui::EndCombo();
}

void edit(Studio& studio, const Setting& setting) {
    const SettingValue before = setting.get(studio.settings);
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
        case SettingKind::Choice: editChoice(std::get<int>(value), allowed); break;
        case SettingKind::Color: editColor(std::get<Color>(value)); break;
        case SettingKind::File: editFile(studio, std::get<std::string>(value), setting); break;
        case SettingKind::Text: ImGui::InputText("##value", &std::get<std::string>(value)); break;
    }
    if (value != before) setting.set(studio.settings, value);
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

std::vector<const Setting*> relevantIn(const Studio& studio, std::string_view group) {
    std::vector<const Setting*> found;
    for (const Setting& setting : allSettings()) {
        if (setting.group() == group &&
            relevanceOf(setting, studio.settings, studio.setup.model) != Relevance::None)
            found.push_back(&setting);
    }
    return found;
}

}  // namespace

void showSetting(Studio& studio, const Setting& setting, std::string_view label) {
    const Settings& styled = studio.setup.styled;
    const bool changed = setting.get(studio.settings) != setting.get(styled);
    ImGui::PushID(&setting);
    ImGui::BeginDisabled(relevanceOf(setting, studio.settings, studio.setup.model) != Relevance::Active);
    ImGui::BeginGroup();
    rowLabel(label, changed);
    edit(studio, setting);
    ImGui::EndGroup();
    tooltip(setting.help, fmt::format("{}: {}", setting.key, allowedText(setting)));
    if (changed) {
        if (resetButton()) setting.set(studio.settings, setting.get(styled));
        const std::string value = valueText(setting, styled);
        tooltip(fmt::format("Reset to {}", value.empty() ? "none" : value));
    }
    ImGui::EndDisabled();
    ImGui::PopID();
}

bool anyRelevant(const Studio& studio, const std::vector<std::string_view>& groups) {
    return std::ranges::any_of(groups,
                               [&](std::string_view group) { return !relevantIn(studio, group).empty(); });
}

void showGroups(Studio& studio, const std::vector<std::string_view>& groups) {
    const auto shown =
        std::ranges::count_if(groups, [&](std::string_view group) { return anyRelevant(studio, {group}); });
    for (const std::string_view group : groups) {
        const std::vector<const Setting*> settings = relevantIn(studio, group);
        if (shown > 1 && !settings.empty()) faintText(labelOf(group));
        for (const Setting* setting : settings) showSetting(studio, *setting, labelOf(setting->name()));
    }
}

void commandButton(Studio& studio, const char* label, std::string_view command, float width, bool enabled) {
    const Command& found = findCommand(command);
    ImGui::BeginDisabled(!enabled);
    if (ImGui::Button(label, {width, 0})) run(studio, found);
    ImGui::EndDisabled();
    tooltip(found.name, found.keys);
}

}  // namespace tamiss
