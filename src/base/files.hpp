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

/// Throws the Error that `writeFile` would, as far as that can be known beforehand.
void checkWritable(const std::filesystem::path& path);

/// Where the path leads, through any links. The file need not exist.
std::filesystem::path resolvedPath(const std::filesystem::path& path);

/// With its dot, such as ".png".
std::string lowerCaseExtension(const std::filesystem::path& path);

}  // namespace tamiss
