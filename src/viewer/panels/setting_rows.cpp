#include "viewer/panels/setting_rows.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "app/comparison.hpp"
#include "app/relevance.hpp"
#include "viewer/panels/fonts.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

constexpr float kResetEms = 1.1F;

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

void editOptionalColor(OptionalColor& color, Color automatic) {
    bool on = color.has_value();
    if (ImGui::Checkbox("##own", &on)) color = on ? OptionalColor(automatic) : std::nullopt;
    ImGui::SameLine();
    ImGui::SetNextItemWidth(widthBeforeReset());
    color ? editColor(*color) : faintText("auto");
}

void editPoint(OptionalPoint& point) {
    if (!point) return faintText("off");
    glm::dvec3 typed = *point;
    ImGui::InputScalarN("##value", ImGuiDataType_Double, &typed.x, 3, nullptr, nullptr, "%.6g");
    if (std::isfinite(typed.x + typed.y + typed.z)) point = typed;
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

}  // namespace

Label labelOf(std::string_view name) {
    if (name == "fov") return {"Field of view"};
    if (name == "two_point") return {"Two-point"};
    if (name == "gcode") return {"G-code"};
    if (name == "dpi") return {"DPI"};
    if (name == "svg") return {"SVG"};
    if (name == "tam") return {"Tonal art map"};
    Label label{std::string(1, static_cast<char>(std::toupper(name[0])))};
    for (size_t i = 1; i < name.size(); ++i) {
        if (std::isdigit(name[i]) != 0 && name[i - 1] >= 'a') label.append(" ");
        label.append(name[i] == '_' ? " " : name.substr(i, 1));
    }
    return label;
}

void SettingRows::editFile(const std::string& path, const Setting& setting) const {
    if (!beginCombo("##value", path.empty() ? "none" : fileNameOf(path))) return;
    const auto choose = [&settings = document_.settings, &setting](const std::filesystem::path& file) {
        setting.set(settings, file.string());
    };
    if (plainSelectable(0, "none", path.empty())) choose({});
    if (plainSelectable(1, "Choose an image…", false)) {
        dialogs_.ask({.title = std::string(setting.help),
                      .extensions = {".png", ".jpg", ".jpeg", ".bmp", ".tga", ".gif"},
                      .answer = choose});
    }
    ImGui::EndCombo();
}

std::optional<SettingValue> SettingRows::edit(const Setting& setting, const Settings& shown) const {
    const SettingValue before = setting.get(shown);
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
        case SettingKind::File: editFile(std::get<std::string>(value), setting); break;
        case SettingKind::Text:
            // Half a name would only be refused.
            wantGlyphsOf(std::get<std::string>(value));
            if (!ImGui::InputText("##value", &std::get<std::string>(value),
                                  ImGuiInputTextFlags_EnterReturnsTrue))
                return std::nullopt;
            break;
        case SettingKind::Point: editPoint(std::get<OptionalPoint>(value)); break;
        case SettingKind::OptionalRgb:
            editOptionalColor(std::get<OptionalColor>(value), shown.inkColor);
            break;
        case SettingKind::Flight:
        case SettingKind::Rules: break;
    }
    return value == before ? std::nullopt : std::optional(std::move(value));
}

bool SettingRows::isShownIn(std::string_view group, const Setting& setting) const {
    return setting.group() == group &&
           relevanceOf(setting, document_.settings, document_.model) != Relevance::None;
}

SettingRows::Outcome SettingRows::showRow(const Row& row) const {
    const Setting& setting = row.setting;
    ImGui::PushID(&setting);
    ImGui::BeginDisabled(!row.isActive);
    ImGui::BeginGroup();
    rowLabel(row.label, row.resetTo != nullptr);
    Outcome outcome{edit(setting, row.shown)};
    ImGui::EndGroup();
    if (tooltipIsDue()) tooltip(setting.help, fmt::format("{}: {}", setting.key, allowedText(setting)));
    if (row.resetTo != nullptr) {
        outcome.isReset = resetButton();
        const std::string value = tooltipIsDue() ? valueText(setting, *row.resetTo) : "";
        tooltip(Label{"Reset to ", value.empty() ? "none" : value});
    }
    ImGui::EndDisabled();
    ImGui::PopID();
    return outcome;
}

void SettingRows::show(const Setting& setting, std::string_view label) const {
    Settings& settings = document_.settings;
    const Outcome outcome = showRow({setting, label, settings,
                                     setting.same(settings, document_.styled) ? nullptr : &document_.styled,
                                     relevanceOf(setting, settings, document_.model) == Relevance::Active});
    if (outcome.isReset) setting.copy(settings, document_.styled);
    if (!outcome.edited) return;
    const SettingValue before = setting.get(settings);
    if (setting.traits.invalidates == Invalidates::Frame) framing_.pin(settings);
    // Switching off the automatic zoom has just given it the right number.
    if (setting.get(settings) == before) setting.set(settings, *outcome.edited);
}

void SettingRows::showIfRelevant(const Setting& setting) const {
    if (isShownIn(setting.group(), setting)) show(setting, labelOf(setting.name()));
}

void SettingRows::showExplained(const Setting& setting) const {
    show(setting, labelOf(setting.name()));
    const bool isActive = relevanceOf(setting, document_.settings, document_.model) == Relevance::Active;
    faintText(Label{setting.key, ": ", setting.help,
                    isActive ? "" : ". It has no effect with the present settings."});
}

bool SettingRows::isRelevant(std::string_view group) const {
    return std::ranges::any_of(allSettings(),
                               [&](const Setting& setting) { return isShownIn(group, setting); });
}

void SettingRows::showGroup(std::string_view group, bool withHeading) const {
    for (const Setting& setting : allSettings()) {
        if (!isShownIn(group, setting)) continue;
        if (std::exchange(withHeading, false)) faintText(labelOf(group));
        show(setting, labelOf(setting.name()));
    }
}

}  // namespace tamiss
