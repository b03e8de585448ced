// The value of every setting. table.inc declares them.
#pragma once

#include <glm/vec3.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tamiss {

// Each enumeration lists its values in the order of the names in its row of the table.
enum class Technique { Tamiss, Rptam, Tam, StrokeMap, LineWidth, Shaded };
enum class UpAxis { Auto, PlusX, MinusX, PlusY, MinusY, PlusZ, MinusZ };
enum class SectionAxis { Off, PlusX, MinusX, PlusY, MinusY, PlusZ, MinusZ };
enum class HiddenLines { Off, Dashed, Faint };
enum class Rows { Loose, Even };
enum class Marks { Lines, Dots };
enum class Bearing { Shape, Slope };
enum class Mapping { Auto, Uv };
enum class SolidsMode { Auto, Declared, All };
enum class GatherMode { Sparse, Dense };
enum class GatherSource { Rptam, Tam };
enum class LightFrame { Camera, World };
enum class WaveShape { Sine, Zigzag };
enum class DebugView { None, Ids, Fragments, Curves, Tone, Level, Charts, Field, Table };
enum class SvgMode { Art, Plotter };
enum class PageSize { A5, A4, A3, A2, A1, A0, Letter, Legal, Tabloid, Custom };
enum class ModelUnit { Auto, Millimetre, Centimetre, Metre, Inch, Foot };
enum class TamLighting { Pixel, Vertex };

/// The path of an image in UTF-8, or empty.
struct FilePath : std::string {
    FilePath() = default;
    explicit FilePath(std::string path) : std::string(std::move(path)) {}
};

/// 0xRRGGBB, in sRGB.
enum class Color : uint32_t {};

/// A colour, or "auto".
using OptionalColor = std::optional<Color>;

/// A number, or "off" or "auto".
using OptionalFloat = std::optional<float>;

/// In the file's own axes and unit. Surveyed models lie too far from their origin for a float.
using OptionalPoint = std::optional<glm::dvec3>;

/// A view that a flight passes through. Its members are as the settings of a free camera.
struct Keyframe {
    float time = 0;  ///< In seconds.
    glm::dvec3 position{0};
    glm::dvec3 target{0};
    float viewAngle = 50;
    float roll = 0;

    bool operator==(const Keyframe&) const = default;
};

/// In the order of their times, which all differ.
using Keyframes = std::vector<Keyframe>;

struct Settings;

/// A [[part]] table. part_rules.hpp reads, changes and applies it.
struct PartRule {
    std::string match;  ///< As for --hide.
    std::optional<bool> hide;
    std::vector<std::string_view> keys;      ///< Those that it sets, sorted.
    std::shared_ptr<const Settings> values;  ///< Theirs, and the defaults of all others.
    std::string origin;                      ///< Its file and line, for messages.

    /// The origin does not count.
    bool operator==(const PartRule& other) const;
};

/// Later ones win.
using PartRules = std::vector<PartRule>;

struct Settings {
#define SETTING(type, member, key, initial, ...) type member = initial;
#include "settings/table.inc"
#undef SETTING

    bool operator==(const Settings&) const = default;
};

}  // namespace tamiss
