#include "viewer/pass_timer.hpp"

#include <algorithm>

namespace tamiss {
namespace {

GLuint64 read(const gl::Query& query, GLenum what) {
    GLuint64 value = 0;
    glGetQueryObjectui64v(query.id(), what, &value);
    return value;
}

}  // namespace

void PassTimer::beginFrame() {
    pending_.emplace_back();
    endPass("start");
}

void PassTimer::endPass(std::string_view name) {
    pending_.back().push_back({std::string(name), gl::Query("pass end", GL_TIMESTAMP)});
    glQueryCounter(pending_.back().back().query.id(), GL_TIMESTAMP);
}

void PassTimer::collect() {
    const auto isReady = [](const Stamp& stamp) { return read(stamp.query, GL_QUERY_RESULT_AVAILABLE) != 0; };
    for (; !pending_.empty() && std::ranges::all_of(pending_.front(), isReady); pending_.pop_front())
        record(pending_.front());
}

void PassTimer::record(const std::vector<Stamp>& stamps) {
    passes_.clear();
    float total = 0;
    GLuint64 last = read(stamps.front().query, GL_QUERY_RESULT);
    for (size_t i = 1; i < stamps.size(); ++i) {
        const GLuint64 time = std::max(read(stamps[i].query, GL_QUERY_RESULT), last);
        const float milliseconds = static_cast<float>(time - std::exchange(last, time)) / 1e6F;
        auto pass = std::ranges::find(passes_, stamps[i].pass, &PassTime::name);
        if (pass == passes_.end()) pass = passes_.insert(pass, {stamps[i].pass});
        pass->milliseconds += milliseconds;
        total += milliseconds;
    }
    if (frames_.size() == kFramesKept) frames_.erase(frames_.begin());
    frames_.push_back(total);
}

}  // namespace tamiss
