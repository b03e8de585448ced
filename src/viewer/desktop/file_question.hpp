// What a file dialog is asked, whether it is the desktop's or our own.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace tamiss {

struct FileQuestion {
    enum class Kind { Open, Save, Folder };

    Kind kind = Kind::Open;
    std::string title;
    std::vector<std::string_view> extensions;  ///< In lower case. Saving adds the first if the name has none.
    std::function<void(const std::filesystem::path&)> answer;
    std::string suggestedName;
    std::filesystem::path folder;  ///< Where to start. Empty for where the last answer lay.
};

}  // namespace tamiss
