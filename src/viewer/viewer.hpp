// The interactive viewer.
#pragma once

#include "viewer/gui.hpp"
#include "viewer/viewer_state.hpp"

namespace tamiss {

/// What outlives a window.
struct ViewerWork {
    Document document;
    History<Document> history;
    ExportChoices exports;
    bool showsPanel = true;
    glm::ivec2 windowSize{0};  ///< Zero for the usual one.
};

class Viewer {
public:
    /// Opens the window. Throws if there can be none.
    explicit Viewer(const Request& request);

    /// Goes on with the work of another. The model is read again.
    Viewer(const ViewerWork& work, int pixelScale);

    bool closing() const { return window_.closing() || state_.ui.quitting; }

    /// Handles input, draws a frame, and waits until there is a reason for another. Throws a gl::ContextLost
    /// if the GPU is lost, and an Error if the first model fails to load.
    void step();

    /// Keeps the work and the window for the next run. It is done after each gesture too, in case of a crash.
    void remember();

    Window& window() { return window_; }
    ViewerState& state() { return state_; }

private:
    glm::ivec2 usualSize() const;
    glm::ivec2 sizeFitting(glm::ivec2 drawing) const;
    int panelWidth() const;
    int canvasScale() const;
    void rescale();
    void drawFrame(glm::ivec2 size);
    void showArea(const Input& input, const Rect& area);
    void followStroke(const Input& input, const std::optional<glm::ivec2>& clicked);
    void showOverlays(const Rect& area);
    void act(const Input& input);
    void play(double seconds);
    void walk(const Input& input, double seconds);
    bool isInGesture() const;
    void commit();
    void finishGesture(const Input& input);
    void greetModel();
    bool isAnimated() const;
    void waitUntilNeeded();

    Window window_;
    Gui gui_{window_};
    ViewerState state_;
    int pixelScale_;
    float uiScale_ = 1;
    int framesOwed_;
    double lastFrame_ = now();
    bool wasPlaying_ = false;
    bool striding_ = false;
    bool remembersWindow_ = false;  ///< Not if its size was asked for.
    bool hintIsDue_ = false;
    std::string greetedModel_;
};

}  // namespace tamiss
