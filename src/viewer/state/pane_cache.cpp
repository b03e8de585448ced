#include "viewer/state/pane_cache.hpp"

#include <algorithm>

#include "app/console.hpp"
#include "settings/changes.hpp"

namespace tamiss {

void copyPicture(const gl::Texture& from, gl::Texture& to) {
    if (to.size() != from.size()) to = gl::Texture("pane", GL_RGBA8, from.size());
    glCopyImageSubData(from.id(), GL_TEXTURE_2D, 0, 0, 0, 0, to.id(), GL_TEXTURE_2D, 0, 0, 0, 0,
                       from.size().x, from.size().y, 1);
}

void PaneCache::invalidate() {
    framing_.invalidate();
    failedWith_.reset();
    for (CachedPane& cached : cached_) cached.status = Status::Stale;
}

void PaneCache::update(Stage& stage, const Settings& settings, const Canvas& canvas, bool dragging) {
    timer_.collect();
    if (failedWith_ == settings && sameCanvas(failedOn_, canvas)) return;
    const Panes panes = layOutPanes(settings, canvas.size);
    if (cached_.size() != panes.size()) invalidate();
    cached_.resize(panes.size());
    try {
        drawPanes(stage, panes, framing_.resolved(stage, settings, canvas.size, dragging), canvas);
        failure_.clear();
        failedWith_.reset();
    } catch (const gl::ContextLost&) {
        throw;
    } catch (const std::exception& error) {
        if (failure_ != error.what()) tell(error.what());
        failure_ = error.what();
        failedWith_ = settings;
        failedOn_ = canvas;
    }
}

void PaneCache::drawPanes(Stage& stage, const Panes& panes, const Settings& settings, const Canvas& canvas) {
    const PassObserver time = [&](std::string_view pass) { timer_.endPass(pass); };
    bool drew = false;
    for (size_t i = 0; i < panes.size(); ++i) {
        CachedPane& cached = cached_[i];
        wanted_ = settings;
        narrowTo(panes[i], wanted_);
        const Canvas size = canvasOf(panes[i], canvas);
        const bool comparable = cached.status != Status::Stale && sameCanvas(cached.canvas, size);
        const bool same = comparable && cached.settings == wanted_;
        if (same && cached.status == Status::Unchecked && !stage.mayHaveLostStrokes())
            cached.status = Status::Whole;
        if (same && cached.status == Status::Whole) continue;
        if (!drew) {
            drew = true;
            timer_.beginFrame();
            counts_ = {};
        }
        takeMotion(cached.settings, wanted_);
        const bool steady = comparable && !same && cached.settings == wanted_;
        cached.status = Status::Stale;  // in case of an error
        const FrameCounts counts =
            steady ? stage.drawWithoutWaiting(wanted_, size, time) : stage.draw(wanted_, size, time);
        if (wanted_.technique == Technique::Tamiss) counts_ = counts;
        copyPicture(stage.texture(), cached.texture);
        stage.driver().check();
        cached.settings = wanted_;
        cached.canvas = size;
        cached.everDrawn = true;
        cached.status = steady ? Status::Unchecked : Status::Whole;
    }
}

bool PaneCache::lacksPicture() const {
    return std::ranges::any_of(cached_, [](const CachedPane& cached) { return !cached.everDrawn; });
}

bool PaneCache::unsettled() const {
    return !failedWith_ && std::ranges::count(cached_, Status::Unchecked, &CachedPane::status) > 0;
}

}  // namespace tamiss
