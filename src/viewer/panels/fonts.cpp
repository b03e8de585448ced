#include "viewer/panels/fonts.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <cmath>

#include "base/embedded.hpp"
#include "base/utf8.hpp"

namespace tamiss {
namespace {

constexpr float kTextPixels = 18;
constexpr float kLargeTextPixels = 28;
constexpr std::array<ImWchar, 3> kAscii{0x20, 0x7E, 0};

// Like the rest of ImGui's state, these belong to its one context. Its characters have 16 bits.
std::bitset<0x10000> glyphsAskedFor;
std::vector<ImWchar> glyphsWanted;

void addFont(FontFile& file, float pixels, const ImWchar* ranges, bool merges) {
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.FontNo = file.face;
    config.MergeMode = merges;
    config.OversampleH = 2;
    config.RasterizerMultiply = 1.25F;
    ImGui::GetIO().Fonts->AddFontFromMemoryTTF(file.bytes.data(), static_cast<int>(file.bytes.size()),
                                               std::round(pixels), &config, ranges);
}

}  // namespace

Fonts::Fonts() {
    // Western letters, then punctuation, and the mark for what cannot be shown.
    sources_.push_back({{std::string(findEmbedded("fonts/sans.ttf").value())},
                        {0x20, 0xFF, 0x2013, 0x203A, 0xFFFD, 0xFFFD, 0}});
    glyphsAskedFor.reset();
    glyphsWanted.clear();
}

bool Fonts::lackGlyphs() {
    return !glyphsWanted.empty();
}

void Fonts::borrow(ImWchar character) {
    auto source =
        std::ranges::find_if(sources_, [&](const Source& loaded) { return loaded.file.has(character); });
    if (source == sources_.end()) {
        // Asking takes a while, and a script that is missing is missing whole.
        const int block = character >> 7;
        if (std::ranges::count(blocksLacking_, block) > 0) return;
        std::optional<FontFile> found = systemFontWith(character);
        if (!found) return blocksLacking_.push_back(block);
        source = sources_.insert(source, {std::move(*found), {0}});
    }
    source->ranges.insert(source->ranges.begin(), 2, character);
}

void Fonts::build(float scale) {
    // Ours has room above and below its letters. Most others have less, and would look too large.
    constexpr float kBorrowedSize = 0.92F;
    ImGui::GetIO().Fonts->Clear();
    for (const ImWchar character : std::exchange(glyphsWanted, {})) borrow(character);
    for (Source& source : sources_) {
        const bool isBorrowed = &source != sources_.data();
        addFont(source.file, kTextPixels * scale * (isBorrowed ? kBorrowedSize : 1), source.ranges.data(),
                isBorrowed);
    }
    addFont(sources_[0].file, kLargeTextPixels * scale, kAscii.data(), false);
}

void wantGlyphsOf(std::string_view text) {
    while (!text.empty()) {
        const char32_t code = takeCharacter(text).value_or(0);
        if (code < 0x100 || code >= glyphsAskedFor.size() || glyphsAskedFor[code]) continue;
        glyphsAskedFor[code] = true;
        const auto character = static_cast<ImWchar>(code);
        if (ImGui::GetIO().Fonts->Fonts[0]->FindGlyphNoFallback(character) == nullptr)
            glyphsWanted.push_back(character);
    }
}

ImFont* largeFont() {
    return ImGui::GetIO().Fonts->Fonts[1];
}

}  // namespace tamiss
