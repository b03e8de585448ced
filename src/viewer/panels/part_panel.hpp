// The controls of the part that has been clicked, and the list of all rules for parts.
#pragma once

#include "viewer/panels/setting_rows.hpp"
#include "viewer/state/part_choice.hpp"

namespace tamiss {

/// A part must be chosen.
void showPart(PartChoice& part, Document& document, const SettingRows& rows);

void showPartRules(PartChoice& part, PartRules& rules);

}  // namespace tamiss
