// Runs one of the desktop's small programs, without a shell, and takes what it prints. Not for Windows.
#pragma once

#include <atomic>
#include <string>
#include <vector>

namespace tamiss {

struct ProgramOutput {
    int status = -1;  ///< -1 if it could not start, or did not end by itself.
    std::string text;
};

/// Looks for the first argument on the PATH, and waits for it. It is ended if `unwanted` comes true.
ProgramOutput outputOf(const std::vector<std::string>& arguments, const std::atomic<bool>& unwanted = false);

}  // namespace tamiss
