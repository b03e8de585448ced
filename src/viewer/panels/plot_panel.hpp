// The tab for a pen plotter: its figures and settings, and the sheet in place of the drawing.
#pragma once

#include "viewer/input/commands.hpp"
#include "viewer/panels/setting_rows.hpp"
#include "viewer/state/plot_preview.hpp"

namespace tamiss {

void showPlotControls(const PlotPreview& preview, const Settings& settings, const SettingRows& rows,
                      const CommandRunner& commands);

/// Acts on the pointer too. `area` is in the window's pixels.
void showSheet(PlotPreview& preview, const Settings& settings, const Rect& area);

}  // namespace tamiss
