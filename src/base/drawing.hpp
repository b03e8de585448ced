// A picture as strokes rather than pixels.
#pragma once

#include <glm/vec2.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tamiss {

enum class StrokeKind { Hatch, Outline };

/// What an outline depicts.
enum class LineKind : uint32_t {
    Contour,  ///< A smooth surface turns away.
    Crease,
    Border,        ///< A surface ends.
    Intersection,  ///< Two surfaces pass through each other.
    Material,      ///< Two materials meet.
    Texture,       ///< An edge in a colour texture or a normal map.
    Fold,          ///< A tight valley or ridge of a smooth surface.
    Suggestive,    ///< It would be a contour from a little to the side.
    Glint,         ///< A mark that says "glass".
    Section,       ///< The plane of a section cuts a surface.
};

/// As the JSON and the shaders call them.
constexpr auto kLineKindNames =
    std::to_array<std::string_view>({"contour", "crease", "border", "intersection", "material", "texture",
                                     "fold", "suggestive", "glint", "section"});

struct StrokePoint {
    glm::vec2 position;  ///< In pixels from the top-left corner.
    float width;         ///< As drawn here, with taper and pressure.
    float opacity;
};

/// One visible segment. The segments of one stroke share its id.
struct DrawnStroke {
    uint64_t id = 0;
    StrokeKind kind = StrokeKind::Hatch;
    int layer = 0;
    std::vector<StrokePoint> points;
    LineKind line = LineKind::Contour;  ///< Of an outline.
    bool hidden = false;                ///< An outline that lies behind a surface.
    uint32_t color = 0;                 ///< Of its ink, as 0xRRGGBB.
    uint32_t part = UINT32_MAX;         ///< Among the drawing's parts, unless it lies on none.
    bool dot = false;  ///< It is round, and its two points are a bar of the same width and area.
};

struct Drawing {
    glm::ivec2 size{0};
    std::vector<DrawnStroke> strokes;
    std::vector<std::string> parts;  ///< Their names, which may be any bytes.
};

}  // namespace tamiss
