// Messages that appear over the drawing for a while. They go to the console too.
#pragma once

#include <string>
#include <vector>

#include "gl/errors.hpp"

namespace tamiss {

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
    void hint(const std::string& text);

    void clear() { notices_.clear(); }

    /// Those that have not expired, oldest first.
    const std::vector<Notice>& current();
    double nextExpiry() const;

    /// Turns what `work` throws into a complaint, and returns false if it threw. A lost context goes on
    /// up, since nothing more can be shown in it.
    template <typename Work>
    bool attempt(const Work& work) {
        try {
            work();
            return true;
        } catch (const gl::ContextLost&) {
            throw;
        } catch (const std::bad_alloc&) {
            complain("out of memory");
        } catch (const std::exception& error) {
            complain(error.what());
        }
        return false;
    }

private:
    void add(Notice notice);

    std::vector<Notice> notices_;
};

}  // namespace tamiss
