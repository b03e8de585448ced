// The panel's fonts. They hold our own letters, and borrow any others from the system as names need them.
#pragma once

#include <imgui.h>

#include <vector>

#include "viewer/desktop/system_fonts.hpp"

namespace tamiss {

/// Only one may exist at a time, as with ImGui's context.
class Fonts {
public:
    Fonts();

    /// Whether text has been shown that `build` might show better.
    static bool lackGlyphs();

    /// Between frames. Their texture must then be uploaded again.
    void build(float scale);

private:
    struct Source {
        FontFile file;
        std::vector<ImWchar> ranges;  ///< As ImGui takes them: firsts and lasts, and then 0.
    };

    void borrow(ImWchar character);

    std::vector<Source> sources_;     ///< Our own font comes first.
    std::vector<int> blocksLacking_;  ///< Of Unicode: those for which the system has been asked in vain.
};

/// Notes the characters that the fonts lack. They show from the next frame on.
void wantGlyphsOf(std::string_view text);

ImFont* largeFont();

}  // namespace tamiss
