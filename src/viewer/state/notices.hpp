// Messages that appear over the drawing for a while. They go to the console too.
#pragma once

#include <string>
#include <vector>

#include "viewer/state/failure.hpp"

namespace tamiss {

constexpr double kNoticeSeconds = 5;

struct Notice {
    std::string text;
    bool isError = false;
    double expiry = 0;  ///< Infinite for an error, which stays until it is dismissed.
};

class Notices {
public:
    void inform(const std::string& text);
    void complain(const std::string& text);

    /// Without the console.
    void hint(const std::string& text, double seconds = kNoticeSeconds);

    void clear() { notices_.clear(); }
    /// Clears the complaints that name this file.
    void withdraw(std::string_view file);

    /// Those that have not expired, oldest first.
    const std::vector<Notice>& current();
    double nextExpiry() const;

    /// Turns what `work` throws into a complaint, and returns false if it threw.
    template <typename Work>
    bool attempt(const Work& work) {
        const std::string failure = failureOf(work);
        if (!failure.empty()) complain(failure);
        return failure.empty();
    }

private:
    void add(Notice notice);

    std::vector<Notice> notices_;
};

}  // namespace tamiss
