#include "viewer/viewer_state.hpp"

#include "app/flight.hpp"
#include "base/files.hpp"
#include "settings/settings_file.hpp"
#include "viewer/state/playback.hpp"

namespace tamiss {

ViewerState::ViewerState(gl::Driver& driver, Document first) : document(std::move(first)), viewport(driver) {
    exporter.choices.folder = resolvedPath(".").string();
}

void openFile(ViewerState& state, const std::filesystem::path& path) {
    state.notices.clear();
    const std::string absolute = std::filesystem::absolute(path).string();
    if (!isSettingsFile(path)) return state.model.open(absolute);
    // A view from the file is meant for the model that is on its way.
    if (chooseStyle(state.document, absolute)) state.model.keepView();
}

void keepModelCurrent(ViewerState& state) {
    state.model.keepCurrent();
    if (state.model.shown()) state.exporter.choices.suitToClip(state.viewport.stage.clipSeconds());
}

void togglePlayback(ViewerState& state) {
    const Stage& stage = state.viewport.stage;
    state.ui.playing = !state.ui.playing;
    state.ui.secondsPlayed = 0;
    if (state.ui.playing && !state.model.loading() && !stage.clips().empty() && !stage.clipIndex() &&
        flightSeconds(state.document.settings) == 0)
        chooseClip(state.document.settings, stage.clips(), 0);
}

}  // namespace tamiss
