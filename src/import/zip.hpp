// Reads a zip archive in memory.
#pragma once

#include <initializer_list>
#include <map>
#include <string>
#include <string_view>

namespace tamiss::importing {

/// The entries that end in one of `extensions`, by their paths in lower case. The limit on the size of a file
/// holds for their sum.
std::map<std::string, std::string> unzip(std::string_view bytes,
                                         std::initializer_list<std::string_view> extensions);

}  // namespace tamiss::importing
