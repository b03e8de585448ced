#include "viewer/desktop/system_fonts.hpp"

#include <stb_truetype.h>

#include <cstdlib>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "viewer/desktop/program_output.hpp"

namespace tamiss {
namespace {

struct FontPlace {
    std::filesystem::path file;
    int face = 0;
};

#ifdef _WIN32

/// Those that every edition has, which together cover the living scripts.
std::vector<FontPlace> likelyFonts(char32_t /*character*/) {
    const char* windows = std::getenv("WINDIR");
    std::vector<FontPlace> places;
    for (const char* name : {"segoeui.ttf", "msyh.ttc", "YuGothR.ttc", "malgun.ttf", "Nirmala.ttf",
                             "Nirmala.ttc", "LeelawUI.ttf", "ebrima.ttf", "seguisym.ttf"})
        places.push_back(
            {std::filesystem::path(windows != nullptr ? windows : "C:/Windows") / "Fonts" / name});
    return places;
}

#else

/// Fontconfig ranks them by the character and by the user's language.
std::vector<FontPlace> likelyFonts(char32_t character) {
    constexpr size_t kMostTried = 4;
    const std::string pattern =
        fmt::format("sans:color=false:variable=false:charset={:x}", uint32_t{character});
    const ProgramOutput listed = outputOf({"fc-match", "--all", "--format=%{index} %{file}\n", pattern});
    std::vector<FontPlace> places;
    for (std::string_view line : split(listed.text, '\n')) {
        // The high half names an instance of a variable font.
        const int face = std::atoi(std::string(takePiece(line, ' ')).c_str()) & 0xFFFF;
        const bool isNew = places.empty() || places.back().file != line;
        if (isNew && places.size() < kMostTried) places.push_back({line, face});
    }
    return places;
}

#endif

}  // namespace

bool FontFile::has(char32_t character) const {
    constexpr size_t kHeaderBytes = 16;
    const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
    const int start = bytes.size() > kHeaderBytes ? stbtt_GetFontOffsetForIndex(data, face) : -1;
    stbtt_fontinfo font;
    return start >= 0 && stbtt_InitFont(&font, data, start) != 0 &&
           stbtt_FindGlyphIndex(&font, static_cast<int>(character)) != 0;
}

std::optional<FontFile> systemFontWith(char32_t character) {
    constexpr size_t kLargestFont = 1 << 27;
    for (const auto& [file, face] : likelyFonts(character)) {
        try {
            FontFile font{readFile(file, kLargestFont), face};
            if (font.has(character)) return font;
        } catch (const Error&) {
            continue;
        }
    }
    return std::nullopt;
}

}  // namespace tamiss
