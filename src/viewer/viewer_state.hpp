// The owners of the viewer's state, and what takes several of them. A panel is given only the owners it uses.
#pragma once

#include "viewer/panels/file_dialogs.hpp"
#include "viewer/panels/search_box.hpp"
#include "viewer/state/exporter.hpp"
#include "viewer/state/history.hpp"
#include "viewer/state/memory.hpp"
#include "viewer/state/model_state.hpp"
#include "viewer/state/part_choice.hpp"
#include "viewer/state/plot_preview.hpp"
#include "viewer/state/style_state.hpp"

namespace tamiss {

/// What the window is doing besides showing the document. Undo leaves it alone.
struct UiState {
    FileDialogs dialogs;
    SearchBox search;
    PartChoice part;
    std::optional<glm::ivec2> drawingSize;  ///< Waits for the window to take it, as far as the screen allows.
    std::string toClipboard;                ///< Waits for the window to take it.
    bool playing = false;
    double secondsPlayed = 0;
    bool showsPanel = true;
    std::optional<bool> unfolding;  ///< Waits for the panel to open or close all its groups.
    bool showsAllSettings = false;
    bool showsThumbnails = false;
    bool offersLastSession = false;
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
    StyleState styles{document, notices};
    Exporter exporter{document, model, viewport, notices};
    PlotPreview plot;
    Memory memory;
    UiState ui;
};

/// A .toml file is a scene if it names a model, and else a style; anything else is a model.
void openFile(ViewerState& state, const std::filesystem::path& path);

/// As `ModelState::keepCurrent`, and suits the next recording to a new clip.
void keepModelCurrent(ViewerState& state);

/// Of the first pane. Bare paper chooses none.
void choosePartAt(ViewerState& state, glm::ivec2 pixel);

void showTab(ViewerState& state, ViewMode mode);

/// A model with clips starts the first if none is chosen.
void togglePlayback(ViewerState& state);

}  // namespace tamiss
