// Keeps the viewer going, and the user's work safe, when the GPU is reset or lost.
#pragma once

#include <memory>

#include "viewer/viewer.hpp"

namespace tamiss {

/// A lost context takes its window with it, so the whole viewer is made again and handed the work of the
/// last.
class RecoveringViewer {
public:
    explicit RecoveringViewer(const Request& request);

    /// Returns when the window is closed.
    void run();

    /// As `Viewer::step`. On a lost GPU it saves the scene and starts another viewer. If that cannot be
    /// done, or the last one was lost only just now, it throws an Error that names the saved file.
    void step();

    Viewer& viewer() { return *viewer_; }

private:
    void restart();

    int pixelScale_;
    std::unique_ptr<Viewer> viewer_;
    bool restarted_ = false;
    double drawingSince_ = now();
};

}  // namespace tamiss
