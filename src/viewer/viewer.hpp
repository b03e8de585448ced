// The interactive viewer.
#pragma once

#include "viewer/gui.hpp"
#include "viewer/viewer_state.hpp"

namespace tamiss {

class Viewer {
public:
    /// Opens the window. Throws if there can be none.
    explicit Viewer(const Request& request);

    /// Returns when the window is closed. Throws if the first model fails to load.
    void run();

    /// Handles input, draws a frame, and waits until there is a reason for another.
    void step();

    Window& window() { return window_; }
    ViewerState& state() { return state_; }

private:
    int panelWidth() const;
    int canvasScale() const;
    void rescale();
    void drawFrame(glm::ivec2 size);
    void showOverlays(const Rect& area);
    void act(const Input& input);
    void commit();
    void finishGesture(const Input& input);
    void updateTitle();
    void waitUntilNeeded();

    Window window_;
    Gui gui_{window_};
    ViewerState state_;
    int pixelScale_;
    float uiScale_ = 1;
    int framesOwed_;
    double lastFrame_ = now();
    bool wasPlaying_ = false;
    std::string titledModel_;
};

}  // namespace tamiss
