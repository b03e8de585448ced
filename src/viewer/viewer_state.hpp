// Everything that the viewer holds, and what changes the model and the style.
#pragma once

#include "app/recording.hpp"
#include "viewer/panels/file_browser.hpp"
#include "viewer/state/history.hpp"
#include "viewer/state/model_loader.hpp"
#include "viewer/state/notices.hpp"
#include "viewer/state/pane_cache.hpp"
#include "viewer/state/tam_preview.hpp"

namespace tamiss {

/// What undo restores.
struct Document {
    std::string model;
    std::string style;
    Settings styled;  ///< The defaults with the style on top: what a control is reset to.
    Settings settings;

    bool operator==(const Document&) const = default;
};

/// The panel's choices for the files that it writes.
struct ExportChoices {
    std::string folder;
    int size = 0;
    bool transparent = false;
    int format = 0;
    float seconds = kUsualVideoSeconds;
    float turntable = 360;
    float zoomFactor = 1;
};

struct ViewerState {
    ViewerState(gl::Driver& driver, const Request& request);

    Document document;
    Settings& settings = document.settings;
    History<Document> history;

    Stage stage;
    PaneCache panes;
    TamPreview tamPreview;
    Canvas canvas;                   ///< Of the drawing as the window shows it.
    std::optional<LoadOrder> shown;  ///< What the stage holds.
    std::optional<ModelLoader> loader;
    bool mustRead = false;     ///< The file was opened, and may have changed since it was last read.
    bool mustReframe = false;  ///< The view is still that of the model before.

    ExportChoices exports;
    std::optional<Recording> recording;
    std::string recordingPath;

    Notices notices;
    FileBrowser browser;
    std::string toClipboard;  ///< Waits for the window to take it.
    bool playing = false;
    bool showsPanel = true;
    std::optional<bool> unfolding;  ///< Waits for the panel to open or close all its groups.
    bool showsKeys = false;
    bool showsTamSheet = false;
    bool quitting = false;
};

/// A built-in name or a path. It loads in the background.
void openModel(ViewerState& state, const std::string& model);

/// A built-in name or a path. If it throws, nothing has changed.
void chooseStyle(ViewerState& state, const std::string& style);

/// A .toml file is a style or saved settings; anything else is a model.
void openFile(ViewerState& state, const std::filesystem::path& path);

/// Starts, replaces and finishes loads until the stage holds what the document asks for. A failure becomes a
/// notice and turns the document back to what is shown; that of the first model is thrown.
void keepModelCurrent(ViewerState& state);

/// Turns the document back to the model that is shown.
void abandonLoad(ViewerState& state);

/// Counted from 0; nothing for the file's own pose.
void chooseClip(ViewerState& state, std::optional<size_t> index);

/// A model with clips starts the first if none is chosen.
void togglePlayback(ViewerState& state);

/// Plays the clip, or turns the model if there is none.
void advancePlayback(ViewerState& state, double seconds);

}  // namespace tamiss
