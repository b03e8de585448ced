#include "app/stage.hpp"

namespace tamiss {

void Stage::setSurface(Surface surface, std::unique_ptr<LineSearch> search) {
    heldSettings_.reset();
    renderer_.setSurface(surface, std::move(search));
    points_ = ModelPoints(surface);
    triangles_ = surface.modelTriangles;
    clips_ = surface.clips;
    animated_ = surface.clip ? std::optional(std::move(surface)) : std::nullopt;
    poseTime_ = 0;
}

void Stage::pose(float seconds) {
    if (!animated_ || seconds == poseTime_) return;
    heldSettings_.reset();
    poseSurface(*animated_, seconds);
    renderer_.setPose(*animated_);
    poseTime_ = seconds;
}

const ModelPoints& Stage::pointsAt(float seconds) {
    if (!animated_) return points_;
    pose(seconds);
    points_ = ModelPoints(*animated_);
    return points_;
}

const ModelSpace& Stage::spaceAt(float seconds) {
    pose(seconds);
    return space();
}

std::optional<glm::vec3> Stage::pointAt(const Settings& settings, const Canvas& canvas, glm::ivec2 pixel) {
    heldSettings_.reset();
    pose(settings.animationTime);
    const std::optional<glm::vec3> point = renderer_.pointAt(settings, canvas, pixel);
    driver_.check();
    return point;
}

std::optional<Member> Stage::partAt(const Settings& settings, const Canvas& canvas, glm::ivec2 pixel) {
    heldSettings_.reset();
    pose(settings.animationTime);
    const std::optional<Member> member = renderer_.memberAt(settings, canvas, pixel);
    driver_.check();
    return member;
}

FrameCounts Stage::draw(const Settings& settings, const Canvas& canvas, const PassObserver& afterPass) {
    heldSettings_.reset();
    pose(settings.animationTime);
    const FrameCounts counts = renderer_.draw(settings, canvas, afterPass);
    hold(settings, canvas, true);
    return counts;
}

void Stage::hold(const Settings& settings, const Canvas& canvas, bool isPainted) {
    driver_.check();
    heldSettings_ = settings;
    heldCanvas_ = canvas;
    isPainted_ = isPainted;
}

FrameCounts Stage::drawWithoutWaiting(const Settings& settings, const Canvas& canvas,
                                      const PassObserver& afterPass) {
    heldSettings_.reset();
    pose(settings.animationTime);
    const FrameCounts counts = renderer_.drawWithoutWaiting(settings, canvas, afterPass);
    driver_.check();
    return counts;
}

void Stage::drawUnlessHeld(const Settings& settings, const Canvas& canvas) {
    if (heldSettings_ == settings && sameCanvas(heldCanvas_, canvas)) return;
    if (settings.technique != Technique::Tamiss || settings.debugView != DebugView::None) {
        draw(settings, canvas);
        return;
    }
    heldSettings_.reset();
    pose(settings.animationTime);
    renderer_.drawUnpainted(settings, canvas);
    hold(settings, canvas, false);
}

const gl::Texture& Stage::texture() {
    if (heldSettings_ && !std::exchange(isPainted_, true)) renderer_.paint();
    return renderer_.picture();
}

Image Stage::picture(const Settings& settings, const Canvas& canvas) {
    drawUnlessHeld(settings, canvas);
    texture();
    Image image = renderer_.readPicture();
    driver_.checkResults();
    return image;
}

Image Stage::wash(const Settings& settings, const Canvas& canvas) {
    drawUnlessHeld(settings, canvas);
    Image image = renderer_.readWash();
    driver_.checkResults();
    return image;
}

Drawing Stage::strokes(const Settings& settings, const Canvas& canvas) {
    drawUnlessHeld(settings, canvas);
    Drawing drawing = renderer_.readStrokes();
    driver_.checkResults();
    return drawing;
}

std::optional<StrokeTrace> Stage::trace(const Settings& settings, const Canvas& canvas,
                                        const WantedStroke& wanted) {
    drawUnlessHeld(settings, canvas);
    std::optional<StrokeTrace> found = renderer_.trace(wanted);
    driver_.checkResults();
    return found;
}

}  // namespace tamiss
