// Keeps the pictures that the window shows, and draws them again only when they would change.
#pragma once

#include "app/comparison.hpp"
#include "viewer/state/framing.hpp"
#include "viewer/state/pass_timer.hpp"

namespace tamiss {

/// Makes `to` anew if its size differs.
void copyPicture(const gl::Texture& from, gl::Texture& to);

class PaneCache {
public:
    /// No error but a lost context escapes: the picture stays as it was, and `failure` says why.
    void update(Stage& stage, const Settings& settings, const Canvas& canvas, bool dragging = false);

    /// For when the surface has changed.
    void invalidate();

    /// Of the pane with this index, bottom row first. Empty before it is first drawn.
    const gl::Texture& picture(size_t pane) const { return cached_[pane].texture; }

    /// Whether `update` has work left even if nothing changes.
    bool unsettled() const;

    /// Whether a pane has failed before it had anything to show.
    bool lacksPicture() const;

    const std::string& failure() const { return failure_; }
    const FrameCounts& counts() const { return counts_; }
    const Framing& framing() const { return framing_; }
    const PassTimer& timer() const { return timer_; }

private:
    /// A pane that was drawn without waiting is unchecked: it may lack strokes.
    enum class Status { Stale, Unchecked, Whole };

    struct CachedPane {
        Status status = Status::Stale;
        bool everDrawn = false;
        Settings settings;
        Canvas canvas;
        gl::Texture texture;
    };

    void drawPanes(Stage& stage, const Panes& panes, const Settings& settings, const Canvas& canvas);

    std::vector<CachedPane> cached_;
    Settings wanted_;  ///< A member, so that its texts keep their memory.
    std::string failure_;
    std::optional<Settings> failedWith_;  ///< Not to be tried again until something changes.
    Canvas failedOn_;
    FrameCounts counts_;
    Framing framing_;
    PassTimer timer_;
};

}  // namespace tamiss
