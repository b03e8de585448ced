#include "render/passes/stroke_pass.hpp"

#include "base/random.hpp"
#include "render/passes/fit_pass.hpp"
#include "render/settings_block.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kStroke{{"stroke/stroke.vert", "stroke/stroke.geom", "stroke/stroke.frag"}};
const ProgramRecipe kStrokeExport{{"stroke/stroke.vert", "stroke/stroke_export.geom"},
                                  {"positionWidthOpacity", "keyAndMember", "colorAndFlags"}};

/// As stroke_export.geom writes it.
struct PathPoint {
    glm::vec2 position;
    float width;
    float opacity;
    glm::uvec3 key;
    uint32_t member;
    uint32_t colorAndFlags;

    bool isFirst() const { return (colorAndFlags >> 24 & 1) != 0; }
    bool isDot() const { return (colorAndFlags >> 25 & 1) != 0; }
};

/// 53 bits, which every JSON reader holds exactly.
uint64_t idOf(const glm::uvec3& key) {
    return scramble(scramble(uint64_t{key.y} << 32 | key.z) + key.x) >> 11;
}

}  // namespace

void drawStrokes(const Frame& frame, const StrokeBuffers& strokes, Brush& brush, Target& ink) {
    const gl::Framebuffer& target = ink.framebuffer(frame.canvas.pixels());
    gl::clearColor(target, 0, glm::vec4(0));
    gl::draw({.target = target,
              .program = frame.program(kStroke),
              .vertices = strokes.table.segmentVertices,
              .inputs = frame.inputs + brush.inputs(frame.settings),
              .blend = gl::Blend::Add},
             [&] { drawSegments(frame, strokes); });
}

std::vector<DrawnStroke> readHatching(const Frame& frame, const StrokeBuffers& strokes, Brush& brush) {
    const gl::Framebuffer nowhere("stroke export", glm::ivec2(1));
    const gl::DrawState state{.target = nowhere,
                              .program = frame.program(kStrokeExport),
                              .vertices = strokes.table.segmentVertices,
                              .inputs = frame.inputs + brush.inputs(frame.settings),
                              .rasterize = false};
    const auto emitPoints = [&] { drawSegments(frame, strokes); };
    const GLuint count =
        gl::Query("path points", GL_PRIMITIVES_GENERATED).count([&] { gl::draw(state, emitPoints); });
    const gl::Buffer points("path points", count * sizeof(PathPoint));
    const gl::TransformFeedback feedback("path points", points);
    gl::draw(state, [&] { feedback.record(emitPoints); });

    std::vector<DrawnStroke> drawn;
    for (const PathPoint& point : points.read<PathPoint>(count)) {
        if (point.isFirst())
            drawn.push_back({.id = idOf(point.key),
                             .layer = static_cast<int>(point.key.x & 3),
                             .color = colorOfNib(point.colorAndFlags),
                             .part = point.member,
                             .dot = point.isDot()});
        drawn.back().points.push_back(frame.canvas.exported({point.position, point.width, point.opacity}));
    }
    return drawn;
}

}  // namespace tamiss
