#include "viewer/state/pass_timer.hpp"

#include <algorithm>

namespace tamiss {
namespace {

GLuint64 read(const gl::Query& query, GLenum what) {
    GLuint64 value = 0;
    glGetQueryObjectui64v(query.id(), what, &value);
    return value;
}

}  // namespace

PassTimer::PassTimer() {
    constexpr size_t kPassesAtMost = 16;
    unfinished_.reserve(kPassesAtMost);
    passes_.reserve(kPassesAtMost);
    frames_.reserve(kFramesKept);
}

void PassTimer::endPass(std::string_view name) {
    if (isFull()) return;
    Stamp& stamp = stamps_[issued_ % stamps_.size()];
    ++issued_;
    stamp.pass = name;
    glQueryCounter(stamp.query.id(), GL_TIMESTAMP);
}

void PassTimer::collect() {
    for (; collected_ < issued_; ++collected_) {
        const auto& [name, query] = stamps_[collected_ % stamps_.size()];
        if (read(query, GL_QUERY_RESULT_AVAILABLE) == 0) return;
        const GLuint64 time = std::max(read(query, GL_QUERY_RESULT), lastTime_);
        const float milliseconds = static_cast<float>(time - lastTime_) / 1e6F;
        lastTime_ = time;
        if (name.empty()) {
            finishFrame();
            continue;
        }
        auto pass = std::ranges::find(unfinished_, name, &PassTime::name);
        if (pass == unfinished_.end()) pass = unfinished_.insert(pass, {name});
        pass->milliseconds += milliseconds;
    }
    finishFrame();
}

void PassTimer::finishFrame() {
    if (unfinished_.empty()) return;
    passes_.swap(unfinished_);
    unfinished_.clear();
    if (frames_.size() == kFramesKept) frames_.erase(frames_.begin());
    float& total = frames_.emplace_back(0);
    for (const PassTime& pass : passes_) total += pass.milliseconds;
}

}  // namespace tamiss
