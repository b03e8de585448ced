// The value of every setting. table.inc declares them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace tamiss {

// Each enumeration lists its values in the order of the names in its row of the table.
enum class Technique { Tamiss, Rptam, Tam, StrokeMap, LineWidth, Shaded };
enum class UpAxis { Auto, PlusX, MinusX, PlusY, MinusY, PlusZ, MinusZ };
enum class Rows { Loose, Even };
enum class Mapping { Auto, Uv };
enum class SolidsMode { Auto, Declared, All };
enum class GatherMode { Sparse, Dense };
enum class GatherSource { Rptam, Tam };
enum class LightFrame { Camera, World };
enum class WaveShape { Sine, Zigzag };
enum class DebugView { None, Ids, Fragments, Curves, Tone, Level, Charts, Field, Table };
enum class SvgMode { Art, Plotter };
enum class PageSize { A5, A4, A3, A2, A1, A0, Letter, Legal, Tabloid, Custom };
enum class TamLighting { Pixel, Vertex };

/// The path of an image in UTF-8, or empty.
struct FilePath : std::string {
    FilePath() = default;
    explicit FilePath(std::string path) : std::string(std::move(path)) {}
};

/// 0xRRGGBB, in sRGB.
enum class Color : uint32_t {};

/// A number, or "off" or "auto".
using OptionalFloat = std::optional<float>;

struct Settings {
#define SETTING(type, member, key, initial, ...) type member = initial;
#include "settings/table.inc"
#undef SETTING

    bool operator==(const Settings&) const = default;
};

}  // namespace tamiss
