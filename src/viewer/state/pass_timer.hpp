// Times the passes of each frame on the GPU, without ever waiting for it.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "gl/objects.hpp"

namespace tamiss {

struct PassTime {
    std::string_view name;
    float milliseconds = 0;
};

class PassTimer {
public:
    PassTimer();

    void beginFrame() { endPass({}); }
    /// The name must outlive the timer.
    void endPass(std::string_view name);

    /// Takes in the frames that the GPU has finished. Call it between frames.
    void collect();

    /// Of the newest frame that is known. Passes of one name are added up.
    const std::vector<PassTime>& passes() const { return passes_; }

    /// In milliseconds, oldest first.
    const std::vector<float>& frames() const { return frames_; }

    static constexpr size_t kFramesKept = 120;

private:
    struct Stamp {
        std::string_view pass;  ///< Empty at the start of a frame.
        gl::Query query{"pass end", GL_TIMESTAMP};
    };

    bool isFull() const { return issued_ - collected_ == stamps_.size(); }
    void finishFrame();

    /// A ring, with room for several frames of six panes.
    std::array<Stamp, 256> stamps_;
    size_t issued_ = 0;
    size_t collected_ = 0;
    GLuint64 lastTime_ = 0;
    std::vector<PassTime> unfinished_;
    std::vector<PassTime> passes_;
    std::vector<float> frames_;
};

}  // namespace tamiss
