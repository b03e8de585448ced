// The fonts that are installed, for the characters that our own lacks.
#pragma once

#include <optional>
#include <string>

namespace tamiss {

struct FontFile {
    std::string bytes;
    int face = 0;  ///< A file may hold several.

    /// False too if it is of a kind that cannot be drawn here, such as one of bitmaps.
    bool has(char32_t character) const;
};

std::optional<FontFile> systemFontWith(char32_t character);

}  // namespace tamiss
