// What floats over the drawing. Each `area` is in the window's pixels.
#pragma once

#include "viewer/input/commands.hpp"
#include "viewer/state/exporter.hpp"

namespace tamiss {

/// With why the drawing failed, if it did, and the progress of `loader`, if that is not null.
void showNotices(Notices& notices, const std::string& failure, const ModelLoader* loader, bool plotting,
                 const Rect& area);

/// The progress of a recording, with its last frame.
void showRecording(Exporter& exporter, const gl::Texture& frame);

// These return whether they stay open.
bool showSessionOffer(std::string_view model, const CommandRunner& commands, const Rect& area);
bool showTamSheet(TamPreview& preview, const Settings& settings, const Rect& area);
bool showKeys();

}  // namespace tamiss
