// Writes the frames of a request one by one: a still, a turntable, a zoom, a flight or a clip.
#pragma once

#include <list>

#include "app/console.hpp"
#include "app/request.hpp"
#include "app/stage.hpp"
#include "output/video.hpp"

namespace tamiss {

constexpr float kUsualVideoSeconds = 4;

/// Throws if the outputs cannot be written. It is quick, so that a slip costs no time.
void checkOutputs(const Request& request);

/// The pattern with its number in place of each {frame}.
std::string pathOfFrame(std::string pattern, int frame);

/// At the frame rate of the settings; at least one.
int framesIn(float seconds, const Settings& settings);

/// Whether the frames follow the keyframes, as they do unless another motion is asked for.
bool flies(const Request& request);

/// A frame depends only on the request and its number, so machines can share the work.
Settings settingsOfFrame(const Request& request, Stage& stage, int frame);

/// Replaces camera.zoom=auto by the one zoom and pan that hold all the request's frames, whatever its range.
void resolveAutoZoom(Request& request, Stage& stage);

class Recording {
public:
    explicit Recording(Request request);

    bool done() const { return next_ > last_; }

    /// Writes the next frame, and after the last one the videos. `note` hears what there is to say about a
    /// file.
    void step(Stage& stage, const Report& note);

    float shareDone() const {
        return static_cast<float>(next_ - first_) / static_cast<float>(last_ + 1 - first_);
    }

    /// Such as "frame 12 of 120, 0:41 left".
    std::string progress() const;

private:
    Request request_;
    int first_;
    int last_;
    int next_;
    std::list<Video> videos_;
    Stopwatch sinceFirstFrame_;
};

}  // namespace tamiss
