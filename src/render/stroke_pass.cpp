#include "render/stroke_pass.hpp"

#include <bit>

#include "base/random.hpp"
#include "pattern/brush.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kStroke{{"stroke.vert", "stroke.geom", "stroke.frag"}};
const ProgramRecipe kStrokeExport{{"stroke.vert", "stroke_export.geom"},
                                  {"positionWidthOpacity", "keyAndIndex"}};

/// As stroke_export.geom writes it.
struct PathPoint {
    glm::vec2 position;
    float width;
    float opacity;
    glm::uvec3 key;
    uint32_t index;
};

/// 53 bits, which every JSON reader holds exactly.
uint64_t idOf(const glm::uvec3& key) {
    return scramble(scramble(uint64_t{key.y} << 32 | key.z) + key.x) >> 11;
}

}  // namespace

StrokePass::StrokePass() {
    const GreyImage brush = builtInBrush();
    brush_ = gl::Texture("brush", GL_R8, brush.size, std::bit_width<unsigned>(brush.size.x));
    brush_.upload(GL_RED, GL_FLOAT, brush.pixels.data());
    glGenerateTextureMipmap(brush_.id());
    brush_.setSampling(GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR, GL_REPEAT);
}

void StrokePass::draw(const Frame& frame, const StrokeTable& table, Target& ink) const {
    const gl::Framebuffer& target = ink.framebuffer(frame.canvas.pixels());
    gl::clearColor(target, 0, glm::vec4(0));
    brush_.bind(0);
    gl::apply({.target = target,
               .program = frame.program(kStroke),
               .vertices = table.segmentVertices,
               .blend = gl::Blend::Add});
    glDrawTransformFeedback(GL_POINTS, table.segmentFeedback.id());
}

std::vector<DrawnStroke> StrokePass::read(const Frame& frame, const StrokeTable& table) {
    const gl::Framebuffer nowhere("stroke export", glm::ivec2(1));
    gl::apply({.target = nowhere,
               .program = frame.program(kStrokeExport),
               .vertices = table.segmentVertices,
               .rasterize = false});
    const auto emitPoints = [&] { glDrawTransformFeedback(GL_POINTS, table.segmentFeedback.id()); };
    const GLuint count = gl::Query("path points", GL_PRIMITIVES_GENERATED).count(emitPoints);
    const gl::Buffer points("path points", count * sizeof(PathPoint));
    gl::TransformFeedback("path points", points).record(emitPoints);

    const auto scale = static_cast<float>(frame.canvas.scale);
    std::vector<DrawnStroke> strokes;
    for (const PathPoint& point : points.read<PathPoint>(count)) {
        if (point.index == 0)
            strokes.push_back({.id = idOf(point.key), .layer = static_cast<int>(point.key.x & 3)});
        const glm::vec2 fromTop(point.position.x, static_cast<float>(frame.canvas.size.y) - point.position.y);
        strokes.back().points.push_back({fromTop * scale, point.width * scale, point.opacity});
    }
    return strokes;
}

}  // namespace tamiss
