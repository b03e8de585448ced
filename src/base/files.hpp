// Whole-file reading and writing, with errors that name the file and the cause.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace tamiss {

/// Refuses a file of more than `maxBytes` before reading it.
std::string readFile(const std::filesystem::path& path, std::uintmax_t maxBytes);

/// Writes the file whole or not at all: on failure, what was at `path` stays.
void writeFile(const std::filesystem::path& path, std::string_view bytes);

/// With its dot, such as ".png".
std::string lowerCaseExtension(const std::filesystem::path& path);

}  // namespace tamiss
