// The two ways a run can fail, and the channel for everything short of failure.
#pragma once

#include <fmt/core.h>

#include <functional>
#include <stdexcept>
#include <string_view>
#include <utility>

namespace tamiss {

/// The work could not be done: exit status 1. The message is one line that names the file and the cause.
class Error : public std::runtime_error {
public:
    template <typename... Args>
    explicit Error(fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

/// The request itself is wrong: exit status 2.
class UsageError : public Error {
public:
    using Error::Error;
};

/// Receives a warning or a step of progress, one line at a time.
using Report = std::function<void(std::string_view)>;

}  // namespace tamiss
