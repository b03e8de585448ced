#include "viewer/viewer_state.hpp"

#include "app/flight.hpp"
#include "app/scene_file.hpp"
#include "base/files.hpp"
#include "base/user_folders.hpp"
#include "settings/settings_file.hpp"
#include "viewer/state/playback.hpp"

namespace tamiss {

ViewerState::ViewerState(gl::Driver& driver, Document first)
    : document(std::move(first)), viewport(driver), memory(stateFolder(), document) {
    exporter.choices.folder = resolvedPath(".").string();
}

void openFile(ViewerState& state, const std::filesystem::path& path) {
    state.notices.clear();
    const std::string absolute = std::filesystem::absolute(path).lexically_normal().string();
    if (!isSettingsFile(path)) return state.model.open(absolute);
    const Report warn = [&](std::string_view text) {
        state.notices.inform(fmt::format("warning: {}", text));
    };
    if (const std::optional<Request> scene = requestOfScene(absolute, warn)) {
        state.model.open(documentOf(*scene));
        if (scene->sizeFromScene) state.ui.drawingSize = scene->canvas.size;
        return state.memory.keepRecent(absolute);
    }
    // A view from the file is meant for the model that is on its way.
    if (chooseStyle(state.document, absolute)) state.model.keepView();
}

void keepModelCurrent(ViewerState& state) {
    state.model.keepCurrent();
    if (state.model.shown()) state.exporter.choices.suitToClip(state.viewport.stage.clipSeconds());
}

void choosePartAt(ViewerState& state, glm::ivec2 pixel) {
    Viewport& viewport = state.viewport;
    const Roster& roster = viewport.stage.roster();
    const Settings& shown = viewport.panes.framing().shown(state.document.settings);
    state.ui.part.drop();
    // A rule for the only part would just override the panel.
    if (roster.members.size() < 2) return;
    const std::optional<Member> member = viewport.stage.partAt(shown, viewport.paneCanvas(shown), pixel);
    if (!member) return;
    state.ui.part.choose(roster, *member);
    state.ui.search.clear();
    if (!state.ui.part.isChosen())
        return state.notices.hint("That part has no name, so no rule can single it out.");
    if (!state.ui.showsPanel) state.notices.hint(roster.nameOf(*member));
}

void showTab(ViewerState& state, ViewMode mode) {
    state.viewport.mode = mode;
    state.ui.showsPanel = state.ui.showsPanel || mode != ViewMode::Draw;
    state.ui.search.clear();
    if (mode == ViewMode::Plot) state.ui.playing = false;
}

void togglePlayback(ViewerState& state) {
    if (state.viewport.mode == ViewMode::Plot) showTab(state, ViewMode::Draw);
    const Stage& stage = state.viewport.stage;
    state.ui.playing = !state.ui.playing;
    state.ui.secondsPlayed = 0;
    if (state.ui.playing && !state.model.loading() && !stage.clips().empty() && !stage.clipIndex() &&
        flightSeconds(state.document.settings) == 0)
        chooseClip(state.document.settings, stage.clips(), 0);
}

}  // namespace tamiss
