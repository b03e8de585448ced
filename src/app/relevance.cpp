#include "app/relevance.hpp"

#include <algorithm>

#include "app/comparison.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

bool holdsInAnyPane(TechniqueCondition condition, const Settings& settings) {
    return std::ranges::any_of(layOutPanes(settings, {1, 1}),
                               [&](const Pane& pane) { return condition(pane.technique, settings); });
}

}  // namespace

Relevance relevanceOf(const Setting& setting, const Settings& settings, std::string_view model) {
    const SettingTraits& traits = setting.traits;
    if (traits.usedIf != nullptr && !holdsInAnyPane(traits.usedIf, settings)) return Relevance::None;
    if (!traits.onlyForModel.empty() && traits.onlyForModel != model) return Relevance::None;
    if (traits.shownIf != nullptr && !traits.shownIf(settings)) return Relevance::None;
    if (traits.activeIf != nullptr && !traits.activeIf(settings)) return Relevance::Dormant;
    return Relevance::Active;
}

bool showsTam(const Settings& settings) {
    return holdsInAnyPane(usesTam, settings);
}

}  // namespace tamiss
