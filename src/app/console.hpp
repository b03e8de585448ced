// Messages for whoever started the program. All go to stderr, which leaves stdout to results.
#pragma once

#include <chrono>
#include <cstdio>

#include "surface/surface.hpp"

namespace tamiss {

/// A console that has gone away is no reason to stop.
inline void tell(std::string_view message) {
    std::fprintf(stderr, "tamiss: %.*s\n", static_cast<int>(message.size()), message.data());
}

class Stopwatch {
public:
    double milliseconds() const {
        return std::chrono::duration<double, std::milli>(Clock::now() - start_).count();
    }

private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_ = Clock::now();
};

/// Warnings at once; progress only when the work proves slow, and then at most once a second.
inline Reports consoleReports() {
    return {.warn = [](std::string_view text) { tell(fmt::format("warning: {}", text)); },
            .progress =
                [quiet = Stopwatch()](std::string_view step) mutable {
                    if (quiet.milliseconds() < 1000) return;
                    tell(fmt::format("{}...", step));
                    quiet = {};
                }};
}

}  // namespace tamiss
