#include "viewer/recovery.hpp"

#include "app/reproduce.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

/// A GPU that is lost again this soon is lost through the drawing itself, and hanging it over and over can
/// bring down the desktop.
constexpr double kSecondsOnTrial = 30;

/// Says where the scene is: in a file, or if no folder takes one, in a command line.
std::string rescueScene(ViewerState& state) {
    const Document& document = state.document;
    const std::string stem = fs::path(document.model).stem().string() + "-recovered";
    std::error_code ignored;
    for (const fs::path& folder :
         {fs::path(state.exporter.choices.folder), fs::temp_directory_path(ignored)}) {
        const fs::path path = unusedPath(folder, stem, ".toml");
        if (state.notices.attempt([&] { state.exporter.saveScene(path); }))
            return fmt::format("the scene is saved in {}", path.string());
    }
    return "this gives the view again: " +
           commandFor(document.model, document.settings, state.viewport.canvas);
}

}  // namespace

RecoveringViewer::RecoveringViewer(const Request& request)
    : pixelScale_(request.canvas.scale), viewer_(std::make_unique<Viewer>(request)) {}

void RecoveringViewer::run() {
    while (!viewer_->closing()) step();
    viewer_->remember();
    // A load may take a moment to stop.
    viewer_->window().hide();
}

void RecoveringViewer::step() {
    if (!viewer_->state().model.shown()) drawingSince_ = now();
    try {
        viewer_->step();
    } catch (const gl::ContextLost&) {
        // Saved first, since a driver in this state may end the process at any call.
        const std::string rescue = rescueScene(viewer_->state());
        if (restarted_ && now() - drawingSince_ < kSecondsOnTrial)
            throw Error("the GPU was reset again, and the viewer cannot go on; {}", rescue);
        const bool wasRecording = viewer_->state().exporter.recording().has_value();
        try {
            restart();
        } catch (const Error& error) {
            throw Error("the GPU was reset, and then: {}; {}", error.what(), rescue);
        }
        viewer_->state().notices.complain(
            fmt::format("the GPU was reset, so the viewer has started again{}; {}",
                        wasRecording ? " and stopped recording" : "", rescue));
    }
}

void RecoveringViewer::restart() {
    const ViewerState& lost = viewer_->state();
    const ViewerWork work{lost.document, lost.history, lost.exporter.choices, lost.ui.showsPanel,
                          viewer_->window().size()};
    viewer_.reset();  // Only one window may exist at a time.
    viewer_ = std::make_unique<Viewer>(work, pixelScale_);
    restarted_ = true;
}

}  // namespace tamiss
