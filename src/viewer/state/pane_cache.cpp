#include "viewer/state/pane_cache.hpp"

#include <algorithm>

#include "app/console.hpp"
#include "settings/changes.hpp"

namespace tamiss {
namespace {

void copy(const gl::Texture& from, gl::Texture& to) {
    if (to.size() != from.size()) to = gl::Texture("pane", GL_RGBA8, from.size());
    glCopyImageSubData(from.id(), GL_TEXTURE_2D, 0, 0, 0, 0, to.id(), GL_TEXTURE_2D, 0, 0, 0, 0,
                       from.size().x, from.size().y, 1);
}

}  // namespace

void Easel::invalidate() {
    failedWith_.reset();
    for (Sheet& sheet : sheets_) sheet.state = State::Stale;
}

void Easel::update(Stage& stage, const Settings& settings, const Canvas& canvas) {
    timer_.collect();
    if (failedWith_ == settings && sameCanvas(failedOn_, canvas)) return;
    const Panes panes = layOutPanes(settings, canvas.size);
    if (sheets_.size() != panes.size()) invalidate();
    sheets_.resize(panes.size());
    try {
        drawPanes(stage, panes, settings, canvas);
        failure_.clear();
        failedWith_.reset();
    } catch (const std::exception& error) {
        if (std::exchange(failure_, error.what()) != error.what()) tell(failure_);
        failedWith_ = settings;
        failedOn_ = canvas;
    }
}

void Easel::drawPanes(Stage& stage, const Panes& panes, const Settings& settings, const Canvas& canvas) {
    const PassObserver time = [&](std::string_view pass) { timer_.endPass(pass); };
    bool drew = false;
    for (size_t i = 0; i < panes.size(); ++i) {
        Sheet& sheet = sheets_[i];
        wanted_ = settings;
        narrowTo(panes[i], wanted_);
        const Canvas size = canvasOf(panes[i], canvas);
        const bool comparable = sheet.state != State::Stale && sameCanvas(sheet.canvas, size);
        const bool same = comparable && sheet.settings == wanted_;
        if (same && sheet.state == State::Unchecked && !stage.mayHaveLostStrokes())
            sheet.state = State::Whole;
        if (same && sheet.state == State::Whole) continue;
        if (!std::exchange(drew, true)) {
            timer_.beginFrame();
            counts_ = {};
        }
        takeMotion(sheet.settings, wanted_);
        const bool steady = comparable && !same && sheet.settings == wanted_;
        sheet.state = State::Stale;  // in case of an error
        const FrameCounts counts =
            steady ? stage.drawWithoutWaiting(wanted_, size, time) : stage.draw(wanted_, size, time);
        if (wanted_.technique == Technique::Tamiss) counts_ = counts;
        copy(stage.texture(), sheet.texture);
        sheet.settings = wanted_;
        sheet.canvas = size;
        sheet.state = steady ? State::Unchecked : State::Whole;
    }
}

bool Easel::unsettled() const {
    return !failedWith_ && std::ranges::count(sheets_, State::Unchecked, &Sheet::state) > 0;
}

}  // namespace tamiss
