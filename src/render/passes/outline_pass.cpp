#include "render/passes/outline_pass.hpp"

#include <algorithm>
#include <bit>

#include "render/shader_constants.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kOutlineVisibility{{"outline/outline_visibility.comp"}};
const ProgramRecipe kShape{{"outline/outline_shape.comp"}};
const ProgramRecipe kOutline{{"outline/outline.vert", "outline/outline.frag"}};

/// As outline_shape.comp writes it.
struct OutlinePoint {
    glm::vec2 position;
    float width;
    float opacity;
    glm::vec2 right;
    float onStreaks;
    float meanOpacity;
};

}  // namespace

void OutlinePass::makeRoom(size_t samples) {
    if (samples * sizeof(float) <= weights_.bytes()) return;
    const size_t capacity = std::bit_ceil(samples + samples / 2);
    samples_ = gl::TexelBuffer("outline samples", capacity * sizeof(OutlineSample));
    weights_ = gl::Buffer("outline weights", capacity * sizeof(float));
    points_ = gl::TexelBuffer("outline points", capacity * sizeof(OutlinePoint));
}

void OutlinePass::draw(const Frame& frame, const OutlineSamples& lines, Brush& brush, Target& ink) {
    const auto count = static_cast<GLint>(lines.samples().size());
    if (count == 0) return;
    makeRoom(count);
    samples_.writeItems<OutlineSample>(lines.samples());

    const int subdivisions = std::min((frame.canvas.scale + 1) / 2, 6);
    const gl::Inputs inputs =
        frame.inputs + brush.inputs(frame.settings) +
        gl::Inputs{
            {"sampleCount", count}, {"outlineSamples", &samples_.texels}, {"Weights", &weights_},
            {"Points", &points_},   {"outlinePoints", &points_.texels},   {"subdivisions", subdivisions}};
    const size_t groups = (count + kGroupSize - 1) / kGroupSize;
    gl::dispatch(frame.program(kOutlineVisibility), inputs, groups, GL_SHADER_STORAGE_BARRIER_BIT);
    gl::dispatch(frame.program(kShape), inputs, groups,
                 GL_TEXTURE_FETCH_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT);
    gl::draw({.target = ink.framebuffer(frame.canvas.pixels()),
              .program = frame.program(kOutline),
              .vertices = frame.noVertices,
              .inputs = inputs,
              .blend = gl::Blend::Add},
             [&] { glDrawArrays(GL_TRIANGLE_STRIP, 0, 2 * ((count - 1) * subdivisions + 1)); });
}

std::vector<DrawnStroke> OutlinePass::read(const Canvas& canvas, const OutlineSamples& lines) const {
    std::vector<DrawnStroke> strokes;
    if (lines.samples().empty()) return strokes;
    const std::vector<OutlinePoint> points = points_.read<OutlinePoint>(lines.samples().size());
    // The first and the last point are gaps.
    for (size_t i = 1; i + 1 < points.size(); ++i) {
        if (points[i].width <= 0) continue;
        if (points[i - 1].width <= 0)
            strokes.push_back({lines.idOf(lines.samples()[i]), StrokeKind::Outline});
        strokes.back().points.push_back(
            canvas.exported({points[i].position, points[i].width, points[i].meanOpacity}));
    }
    std::erase_if(strokes, [](const DrawnStroke& stroke) { return stroke.points.size() < 2; });
    return strokes;
}

}  // namespace tamiss
