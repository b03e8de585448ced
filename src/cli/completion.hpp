// What packaging/tamiss.bash asks for with --complete.
#pragma once

#include <string>
#include <string_view>

namespace tamiss {

/// A line for each way to finish `word` after the word `previous`. The first line is "files" if the shell is
/// to add the names of files, and "words" if not.
std::string completions(std::string_view previous, std::string_view word);

}  // namespace tamiss
