// The parts of the side panel that write files.
#pragma once

#include "viewer/input/commands.hpp"
#include "viewer/panels/setting_rows.hpp"
#include "viewer/state/exporter.hpp"

namespace tamiss {

void showExports(Exporter& exporter, const SettingRows& rows, FileDialogs& dialogs,
                 const CommandRunner& commands);
void showRecorder(ExportChoices& choices, Settings& settings, FileDialogs& dialogs,
                  const CommandRunner& commands);

}  // namespace tamiss
