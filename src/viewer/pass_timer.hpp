// Times the passes of each frame on the GPU, without ever waiting for it.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "gl/objects.hpp"

namespace tamiss {

struct PassTime {
    std::string name;
    float milliseconds = 0;
};

class PassTimer {
public:
    void beginFrame();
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
        std::string pass;
        gl::Query query;
    };

    void record(const std::vector<Stamp>& stamps);

    std::deque<std::vector<Stamp>> pending_;
    std::vector<PassTime> passes_;
    std::vector<float> frames_;
};

}  // namespace tamiss
