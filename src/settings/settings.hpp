// The value of every setting. table.inc declares them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace tamiss {

// Each enumeration lists its values in the order of the names in its row of the table.
enum class Technique { Tamiss, Rptam, Shaded };
enum class UpAxis { Auto, PlusX, MinusX, PlusY, MinusY, PlusZ, MinusZ };
enum class Rows { Loose, Even };
enum class Mapping { Auto, Uv };
enum class GatherMode { Sparse, Dense };
enum class GatherSource { Rptam };

/// 0xRRGGBB, in sRGB.
enum class Color : uint32_t {};

/// A number, or "off".
using OptionalFloat = std::optional<float>;

struct Settings {
#define SETTING(type, member, key, initial, allowed, help) type member = initial;
#include "settings/table.inc"
#undef SETTING

    bool operator==(const Settings&) const = default;
};

}  // namespace tamiss
