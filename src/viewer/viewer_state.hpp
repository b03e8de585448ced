// The owners of the viewer's state, and what takes several of them. A panel is given only the owners it uses.
#pragma once

#include "viewer/panels/file_browser.hpp"
#include "viewer/state/exporter.hpp"
#include "viewer/state/history.hpp"
#include "viewer/state/model_state.hpp"

namespace tamiss {

/// What the window is doing besides showing the document. Undo leaves it alone.
struct UiState {
    FileBrowser browser;
    std::string toClipboard;  ///< Waits for the window to take it.
    bool playing = false;
    double secondsPlayed = 0;
    bool showsPanel = true;
    std::optional<bool> unfolding;  ///< Waits for the panel to open or close all its groups.
    bool showsKeys = false;
    bool showsTamSheet = false;
    bool quitting = false;
};

struct ViewerState {
    ViewerState(gl::Driver& driver, Document first);

    Document document;
    History<Document> history{document};
    Notices notices;
    Viewport viewport;
    ModelState model{document, viewport, notices};
    Exporter exporter{document, model, viewport, notices};
    UiState ui;
};

/// A .toml file is a style or saved settings; anything else is a model.
void openFile(ViewerState& state, const std::filesystem::path& path);

/// As `ModelState::keepCurrent`, and suits the next recording to a new clip.
void keepModelCurrent(ViewerState& state);

/// A model with clips starts the first if none is chosen.
void togglePlayback(ViewerState& state);

}  // namespace tamiss
