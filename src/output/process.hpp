// Runs another program, without a shell, and feeds its standard input.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace tamiss {

class Process {
public:
    /// Looks for the first argument on the PATH. What the program prints goes to the file `log`.
    /// Throws a std::system_error if it cannot start.
    Process(const std::vector<std::string>& arguments, const std::filesystem::path& log);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    /// Ends the program if it still runs.
    ~Process();

    /// False if the program no longer reads.
    bool write(std::string_view bytes) const;

    /// Closes the input and waits. True if the program succeeded.
    bool finish();

private:
    // A process id and a file descriptor, or two Windows handles.
    intptr_t process_ = 0;
    intptr_t input_ = 0;
};

/// So that this system's command line passes it on as one argument, unchanged.
std::string quotedArgument(std::string_view argument);

}  // namespace tamiss
