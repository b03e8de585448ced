// Small pieces from which the panel and the dialogs are made.
#pragma once

#include <fmt/format.h>

#include <span>
#include <string>
#include <string_view>

#include "gl/objects.hpp"
#include "output/label.hpp"
#include "settings/settings.hpp"
#include "viewer/panels/theme.hpp"

namespace tamiss {

/// Text for one frame. Unless it is very long, it takes no memory from the heap.
class Label {
public:
    Label() = default;
    Label(std::initializer_list<std::string_view> pieces) {
        for (const std::string_view piece : pieces) append(piece);
    }

    void append(std::string_view text) { bytes_.append(text); }
    operator std::string_view() const { return {bytes_.data(), bytes_.size()}; }

    const char* terminated() {
        bytes_.reserve(bytes_.size() + 1);
        bytes_[bytes_.size()] = '\0';
        return bytes_.data();
    }

private:
    fmt::memory_buffer bytes_;
};

template <typename... Values>
Label formatted(fmt::format_string<Values...> format, Values&&... values) {
    fmt::memory_buffer bytes;
    fmt::format_to(std::back_inserter(bytes), format, std::forward<Values>(values)...);
    return {{bytes.data(), bytes.size()}};
}

/// "27,000"
Label grouped(size_t number);

/// Any bytes as text that can be drawn. All text from outside goes through here, so that it gets its glyphs.
Label shownText(std::string_view bytes);

/// Shows any bytes as they are: neither % nor ## means anything.
void plainText(std::string_view text);
void wrappedText(std::string_view text, ImU32 color);
void faintText(std::string_view text);
bool plainSelectable(int id, std::string_view text, bool selected, ImGuiSelectableFlags flags = 0);

/// Tooltips wait until the pointer rests. Call once a frame.
void allowTooltips(bool allowed);

/// Whether the last item is to show one now.
bool tooltipIsDue();

/// For the last item. The footnote is faint.
void tooltip(std::string_view text, std::string_view footnote = {});

/// Starts a row with its label, and gives the next item the width that is left.
constexpr float kLabelEms = 7.2F;
constexpr float kShortLabelEms = 3;
void rowLabel(std::string_view label, bool highlighted = false, float ems = kLabelEms);

/// True on Enter.
bool textField(const char* id, const char* hint, std::string& text);
void focusNextField();

bool keyPressed(ImGuiKey key, bool repeats);

/// For a row's control. End it with ImGui::EndCombo.
bool beginCombo(const char* id, std::string_view shown);

/// A combo that lists these names. True when `index` has changed.
bool choice(int& index, std::span<const std::string_view> names);

/// A whole row. True when `index` has changed.
bool choiceRow(const char* label, int& index, std::span<const std::string_view> names);

/// Filled like a bar, with no knob in front of its number. Logarithmic if the range spans decades. The value
/// never leaves the range, even when it is typed.
bool slider(float& value, float low, float high, const char* format, ImGuiSliderFlags flags = 0);
bool slider(int& value, int low, int high);

/// The last part of a path.
std::string_view fileNameOf(std::string_view path);

/// The width of one of `count` items that share a line.
float shareOfLine(int count);

/// ImTextureID is a pointer or an integer, depending on the version.
inline ImTextureID idOf(const gl::Texture& texture) {
    return (ImTextureID) static_cast<intptr_t>(texture.id());
}

/// As large as fits in `room`.
void fittedImage(const gl::Texture& texture, glm::vec2 room, bool bottomRowFirst);

/// A disc with two arrows, for something that is dragged along the unit vector `along`.
constexpr float kKnobEms = 0.8F;
void paintKnob(glm::vec2 centre, glm::vec2 along, ImU32 disc, ImU32 arrows);

ImU32 toImColor(Color color);

/// Starts the bare window beside the panel. End it with ImGui::End.
void beginArea(const Rect& area);

/// For all three of the pointer's buttons.
bool invisibleButton(const char* id, const Rect& rect);

/// Centres the next window in the main one.
void centreNextWindow();

}  // namespace tamiss
