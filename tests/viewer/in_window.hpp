// The viewer in this process, in a real window, a frame at a time.
#pragma once

#include "viewer/real_window.hpp"
#include "viewer/recovery.hpp"

#include <GLFW/glfw3.h>

namespace tamiss::test {

class InWindow : public RealWindow {
protected:
    void SetUp() override {
        RealWindow::SetUp();
        if (IsSkipped() || HasFatalFailure()) return;
        setenv("DISPLAY", display.c_str(), 1);
        Request request{.model = "cube", .style = "plain", .canvas = {.size = kDrawing}, .sizeGiven = true};
        request.viewGiven = true;
        request.settings.cameraZoom = 1.5F;
        running = std::make_unique<RecoveringViewer>(request);
        state().exporter.choices.folder = path().string();
    }

    ViewerState& state() { return running->viewer().state(); }
    Settings& settings() { return state().document.settings; }
    std::vector<Event>& events() { return running->viewer().window().events; }

    /// An event keeps the viewer from waiting for one.
    void step() {
        events().push_back({.kind = Event::Kind::Move, .value = glm::vec2(-1)});
        running->step();
    }

    /// Takes in all events first.
    void settle() {
        while (events().size() > 1) running->step();
        do {
            step();
        } while (state().model.loading());
        for (int frame = 0; frame < 3; ++frame) step();
    }

    // These only queue their events, as when a user is quicker than the frames.
    void queueDrag(glm::vec2 from, glm::vec2 to, int button = GLFW_MOUSE_BUTTON_LEFT) {
        events().insert(
            events().end(),
            {{.kind = Event::Kind::Move, .value = from},
             {.kind = Event::Kind::Button, .code = button, .action = GLFW_PRESS, .time = ++clicks_},
             {.kind = Event::Kind::Move, .value = to},
             {Event::Kind::Button, button, GLFW_RELEASE}});
    }
    void queueClick(glm::vec2 at) { queueDrag(at, at); }
    void queueKey(int key, int modifiers = 0) {
        // The modifiers are let go first, or they would still be held for what is typed next.
        events().push_back({Event::Kind::Key, key, GLFW_PRESS, modifiers});
        events().push_back({Event::Kind::Key, key, GLFW_RELEASE});
    }
    void queueText(std::string_view text) {
        for (const char letter : text) events().push_back({Event::Kind::Text, letter});
    }

    std::string notices() {
        std::string texts;
        for (const Notice& notice : state().notices.current()) texts += notice.text + '\n';
        return texts;
    }

    std::unique_ptr<RecoveringViewer> running;

private:
    double clicks_ = 0;  ///< As seconds, so that no two make a double click.
};

}  // namespace tamiss::test
