#include "render/passes/stroke_trace.hpp"

#include <glm/geometric.hpp>

#include <algorithm>

#include "render/passes/fit_pass.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kSegmentCount{{"stroke/stroke.vert"}};

/// In pixels: a stroke further from a pixel than this is not the one that is meant.
constexpr float kPickingReach = 12;

std::vector<Segment> readSegments(const Frame& frame, const StrokeBuffers& strokes) {
    // With dense samples, only the draw knows how many there are.
    const gl::Framebuffer nowhere("segment count", glm::ivec2(1));
    const gl::DrawState state{.target = nowhere,
                              .program = frame.program(kSegmentCount),
                              .vertices = strokes.table.segmentVertices,
                              .inputs = frame.inputs,
                              .rasterize = false};
    const GLuint count = gl::Query("segments", GL_PRIMITIVES_GENERATED).count([&] {
        gl::draw(state, [&] { drawSegments(frame, strokes); });
    });
    return strokes.table.segments.read<Segment>(count);
}

StrokeTrace traceOfSegment(const Segment& segment, float height) {
    return {.key = segment.key, .cubic = {segment.x, glm::vec4(height, 0, 0, 0) - segment.y}};
}

std::optional<glm::uvec3> keyNear(const std::vector<Segment>& segments, glm::vec2 pixel, float height) {
    constexpr int kProbes = 64;
    std::optional<glm::uvec3> key;
    float nearest = kPickingReach;
    for (const Segment& segment : segments) {
        const StrokeTrace curve = traceOfSegment(segment, height);
        for (int i = 0; i <= kProbes; ++i) {
            const float tau =
                glm::mix(segment.rangeAndRuler.x, segment.rangeAndRuler.y, static_cast<float>(i) / kProbes);
            const float distance = glm::distance(curve.at(tau), pixel);
            if (distance >= nearest) continue;
            nearest = distance;
            key = segment.key;
        }
    }
    return key;
}

}  // namespace

/// basisAt in shaders/include/segment.glsl is its twin.
glm::vec2 StrokeTrace::at(float tau) const {
    const float held = std::clamp(tau, -1.0F, 1.0F);
    const float beyond = tau - held;
    return glm::vec4(1, tau, held * (held + 2 * beyond), held * held * (held + 3 * beyond)) * cubic;
}

std::optional<StrokeTrace> traceStroke(const Frame& frame, const StrokeBuffers& strokes,
                                       const WantedStroke& wanted) {
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    const auto height = static_cast<float>(frame.canvas.size.y);
    const std::vector<Segment> segments = readSegments(frame, strokes);
    const auto* pixel = std::get_if<glm::vec2>(&wanted);
    const std::optional<glm::uvec3> key =
        pixel != nullptr ? keyNear(segments, *pixel, height) : std::get<glm::uvec3>(wanted);
    const auto first =
        std::ranges::find_if(segments, [&](const Segment& segment) { return segment.key == key; });
    if (first == segments.end()) return std::nullopt;

    StrokeTrace trace = traceOfSegment(*first, height);
    for (const Segment& segment : segments) {
        if (segment.key == trace.key) trace.spans.emplace_back(segment.rangeAndRuler);
    }
    std::ranges::sort(trace.spans, {}, [](glm::vec2 span) { return span.x; });

    const size_t count = std::min(strokes.newestCounts().fragments, strokes.fragments.capacity);
    const auto identities = strokes.fragments.parts[0].read<glm::uvec4>(count);
    const auto middles = strokes.fragments.parts[1].read<glm::vec4>(count);
    for (size_t i = 0; i < count; ++i) {
        if (glm::uvec3(identities[i]) == trace.key)
            trace.samples.emplace_back(middles[i].x, height - middles[i].y);
    }
    return trace;
}

}  // namespace tamiss
