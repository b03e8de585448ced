#include "settings/changes.hpp"

#include <algorithm>

#include "settings/part_rules.hpp"

namespace tamiss {

void takeMotion(Settings& settings, const Settings& from) {
    for (const Setting& setting : allSettings()) {
        if (setting.traits.invalidates == Invalidates::Frame) setting.copy(settings, from);
    }
}

bool sameSurface(const Settings& a, const Settings& b) {
    if (!hideAlike(a.partRules, b.partRules)) return false;
    return std::ranges::all_of(allSettings(), [&](const Setting& setting) {
        if (const Condition needs = setting.traits.invalidatesSurfaceWith) return needs(a) == needs(b);
        return setting.traits.invalidates != Invalidates::Surface || setting.same(a, b);
    });
}

}  // namespace tamiss
