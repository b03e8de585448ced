#include "viewer/easel.hpp"

#include "app/console.hpp"

namespace tamiss {
namespace {

void copy(const gl::Texture& from, gl::Texture& to) {
    if (to.size() != from.size()) to = gl::Texture("pane", GL_RGBA8, from.size());
    glCopyImageSubData(from.id(), GL_TEXTURE_2D, 0, 0, 0, 0, to.id(), GL_TEXTURE_2D, 0, 0, 0, 0,
                       from.size().x, from.size().y, 1);
}

bool onlyMoved(const Settings& before, const Settings& after) {
    Settings moved = before;
    for (float Settings::*moving :
         {&Settings::cameraAzimuth, &Settings::cameraElevation, &Settings::cameraZoom, &Settings::cameraPanX,
          &Settings::cameraPanY, &Settings::lightAzimuth, &Settings::lightElevation,
          &Settings::animationTime})
        moved.*moving = after.*moving;
    return moved == after;
}

}  // namespace

void Easel::invalidate() {
    failedWith_.reset();
    for (Sheet& sheet : sheets_) sheet.settings.reset();
}

void Easel::update(Stage& stage, const Settings& settings, const Canvas& canvas) {
    timer_.collect();
    if (failedWith_ == settings && sameCanvas(failedOn_, canvas)) return;
    const std::vector<Pane> panes = layOutPanes(settings, canvas.size);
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

void Easel::drawPanes(Stage& stage, const std::vector<Pane>& panes, const Settings& settings,
                      const Canvas& canvas) {
    const bool wasUnchecked = std::exchange(unchecked_, false);
    const PassObserver time = [&](std::string_view pass) { timer_.endPass(pass); };
    bool drew = false;
    for (size_t i = 0; i < panes.size(); ++i) {
        Sheet& sheet = sheets_[i];
        const Settings wanted = settingsOf(panes[i], settings);
        const Canvas size = canvasOf(panes[i], canvas);
        const bool sameSize = sameCanvas(sheet.canvas, size);
        if (sameSize && sheet.settings == wanted) continue;
        if (!std::exchange(drew, true)) {
            timer_.beginFrame();
            counts_ = {};
        }
        const bool steady =
            panes.size() == 1 && sameSize && sheet.settings && onlyMoved(*sheet.settings, wanted);
        const FrameCounts counts =
            steady ? stage.drawWithoutWaiting(wanted, size, time) : stage.draw(wanted, size, time);
        unchecked_ = steady;
        if (wanted.technique == Technique::Tamiss) counts_ = counts;
        copy(stage.texture(), sheet.texture);
        sheet.settings = wanted;
        sheet.canvas = size;
    }

    if (!drew && wasUnchecked && stage.mendLastFrame()) copy(stage.texture(), sheets_.front().texture);
}

}  // namespace tamiss
