#include "viewer/panels/part_panel.hpp"

#include "app/relevance.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

Label labelOfName(const PartChoice::Name& name) {
    return {name.text, name.isMaterial ? " (material)" : ""};
}

/// False if the user is done with the part.
bool showPartName(PartChoice& part) {
    const float buttonWidth = std::round(em(4));
    rowLabel("Part", true, kShortLabelEms);
    ImGui::SetNextItemWidth(-buttonWidth - ImGui::GetStyle().ItemSpacing.x);
    if (beginCombo("##part", labelOfName(part.names()[part.meant]))) {
        for (size_t i = 0; i < part.names().size(); ++i) {
            if (plainSelectable(static_cast<int>(i), labelOfName(part.names()[i]), i == part.meant))
                part.meant = i;
        }
        ImGui::EndCombo();
    } else {
        tooltip(part.names()[part.meant].text,
                "Changes go to all of this name. The list has the groups above it, and its material.");
    }
    ImGui::SameLine();
    const bool isDone = ImGui::Button("Done", {buttonWidth, 0});
    tooltip("Goes back to the whole model", "Esc");
    return !isDone;
}

}  // namespace

void showPart(PartChoice& part, Document& document, const SettingRows& rows) {
    if (!showPartName(part)) return part.drop();
    PartRules& rules = document.settings.partRules;
    const Settings& look = part.look(document.settings);
    const auto showRow = [&](const Setting& setting, std::string_view label) {
        const Relevance relevance = relevanceOf(setting, look, document.model);
        if (relevance == Relevance::None) return;
        const SettingRows::Row row{setting, label, look,
                                   part.sets(rules, setting) ? &document.settings : nullptr,
                                   relevance == Relevance::Active};
        const SettingRows::Outcome outcome = rows.showRow(row);
        if (outcome.edited) part.set(rules, setting, *outcome.edited);
        if (outcome.isReset) part.reset(rules, setting);
    };

    bool hidden = part.hides(rules);
    rowLabel("Hidden", hidden);
    if (ImGui::Checkbox("##hidden", &hidden)) part.setHidden(rules, hidden);
    for (const auto& [key, label] : {std::pair("ink.color", "Ink"),
                                     {"hatch.spacing", "Spacing"},
                                     {"hatch.angle", "Angle"},
                                     {"stroke.width", "Stroke width"},
                                     {"tone.brightness", "Brightness"}})
        showRow(findSetting(key), label);
    ImGui::Spacing();

    static const std::vector<std::string_view> groups = allGroups();
    for (const std::string_view& group : groups) {
        const auto isInGroup = [&](const Setting& setting) {
            return setting.traits.byPart && setting.group() == group;
        };
        if (std::ranges::none_of(allSettings(), isInGroup) ||
            !ImGui::CollapsingHeader(labelOf(group).terminated()))
            continue;
        ImGui::PushID(&group);
        for (const Setting& setting : allSettings()) {
            if (isInGroup(setting)) showRow(setting, labelOf(setting.name()));
        }
        ImGui::PopID();
    }
}

void showPartRules(PartChoice& part, PartRules& rules) {
    for (size_t i = 0; i < rules.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        const bool isRemoved = ImGui::Button("×", {em(1.5F), 0});
        tooltip("Removes this rule");
        ImGui::SameLine();
        ImGui::AlignTextToFramePadding();
        if (plainSelectable(0, Label{rules[i].match, rules[i].hide.value_or(false) ? " (hidden)" : ""},
                            false))
            part.choose(rules[i].match);
        ImGui::PopID();
        if (isRemoved) rules.erase(rules.begin() + static_cast<ptrdiff_t>(i));
    }
}

}  // namespace tamiss
