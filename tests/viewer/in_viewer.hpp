// The viewer's state and commands, without a window.
#pragma once

#include <thread>

#include "gl/headless_context.hpp"
#include "support/shell.hpp"
#include "viewer/input/commands.hpp"
#include "viewer/viewer_state.hpp"

namespace tamiss::test {

class InViewer : public testing::Test, public Shell {
protected:
    void SetUp() override {
        viewport.canvas.size = {96, 96};
        state.exporter.choices.folder = path().string();
        settle();
    }

    void settle() {
        for (keepModelCurrent(state); state.model.loading(); keepModelCurrent(state))
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
        state.history.commit(state.document);
    }

    void command(std::string_view name) { CommandRunner(state).run(name); }
    std::string lastNotice() {
        return state.notices.current().empty() ? "" : state.notices.current().back().text;
    }
    std::vector<glm::u8vec4> pixels(const Settings& with) {
        return viewport.stage.picture(with, viewport.canvas).pixels;
    }

    gl::HeadlessContext context;
    ViewerState state{context.driver(), documentOf({.model = "cube", .style = "plain"})};
    Settings& settings = state.document.settings;
    Viewport& viewport = state.viewport;
};

}  // namespace tamiss::test
