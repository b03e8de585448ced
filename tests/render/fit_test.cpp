// The routing, summing and fitting passes on made-up fragments, against least squares in double precision.
#include <glm/matrix.hpp>
#include <glm/packing.hpp>

#include <bit>
#include <cstddef>
#include <map>

#include "base/random.hpp"
#include "render/passes/accumulate_pass.hpp"
#include "render/passes/route_pass.hpp"
#include "render/test_scenes.hpp"
#include "render/viewpoint.hpp"

namespace tamiss::test {
namespace {

using Cubic = glm::dmat2x4;

glm::dvec4 powersOf(double t) {
    return {1, t, t * t, t * t * t};
}

struct Piece {
    glm::vec2 middle;
    glm::vec2 halfSpan;
    float t;
    float halfT;
};

struct Stroke {
    std::vector<Piece> pieces;
    double first;
    double last;

    double tauOf(double t) const { return 2 * (t - first) / (last - first) - 1; }

    /// Each piece as its two Gauss points: tau, x and y.
    std::vector<glm::dvec3> samples() const {
        std::vector<glm::dvec3> all;
        for (const Piece& piece : pieces) {
            for (const double side : {-1 / std::sqrt(3.0), 1 / std::sqrt(3.0)})
                all.emplace_back(tauOf(piece.t + side * piece.halfT),
                                 glm::dvec2(piece.middle) + side * glm::dvec2(piece.halfSpan));
        }
        return all;
    }

    /// One piece fixes only a line.
    Cubic leastSquares() const {
        glm::dmat4 normal(0);
        Cubic right(0);
        for (const glm::dvec3& sample : samples()) {
            normal += glm::outerProduct(powersOf(sample.x), powersOf(sample.x));
            right += glm::outerProduct(powersOf(sample.x), glm::dvec2(sample.y, sample.z));
        }
        if (pieces.size() == 1) normal[2][2] = normal[3][3] = 1e9;
        return glm::inverse(normal) * right;
    }
};

/// The stretch from `first` to 1 of a random curve about 100 px long, far from the origin.
Stroke randomStroke(Random& random, double first, int pieceCount, float noise) {
    const auto vector = [&](float size) {
        return glm::dvec2(random.uniform(-size, size), random.uniform(-size, size));
    };
    const double angle = random.uniform(0, 6.28F);
    const glm::dmat4x2 curve(vector(500) + 1000.0, 100.0 * glm::dvec2(std::cos(angle), std::sin(angle)),
                             vector(15), vector(8));
    Stroke stroke{.first = first, .last = 1};
    const double half = (1 - first) / pieceCount / 2;
    for (int i = 0; i < pieceCount; ++i) {
        const double t = first + (2 * i + 1) * half;
        stroke.pieces.push_back({curve * powersOf(t) + vector(noise),
                                 curve * glm::dvec4(0, 1, 2 * t, 3 * t * t) * half, static_cast<float>(t),
                                 static_cast<float>(half)});
    }
    return stroke;
}

class FitTest : public RenderTest, public testing::WithParamInterface<GatherMode> {
protected:
    void SetUp() override {
        lookStraightOn(settings);
        settings.cameraZoom = 3;
        settings.gatherMode = GetParam();
        settings.strokeMinLength = 1;
        canvas.size = {2000, 2000};
    }

    /// Stroke i has the key (0, i, 0). Their fragments are interleaved, as in a real frame.
    void upload(const std::vector<Stroke>& all, const StrokeBuffers& buffers, float wallDepth) const {
        std::array<std::vector<glm::uvec4>, 4> parts;
        const auto bits = [](glm::vec4 value) { return glm::floatBitsToUint(value); };
        for (size_t round = 0; round < all.front().pieces.size(); ++round) {
            for (uint32_t i = 0; i < all.size(); ++i) {
                const Piece& piece = all[i].pieces[round];
                parts[0].emplace_back(0, i, 0, 0);
                parts[1].push_back(bits({piece.middle, wallDepth, piece.t}));
                parts[2].push_back(bits({piece.halfSpan, 0, piece.halfT}));
                parts[3].emplace_back(std::bit_cast<uint32_t>(piece.t), std::bit_cast<uint32_t>(piece.t),
                                      glm::packHalf2x16({1, 1}), 0);
            }
        }
        for (size_t i = 0; i < parts.size(); ++i) buffers.fragments.parts[i].writeItems<glm::uvec4>(parts[i]);
        const auto count = static_cast<uint32_t>(parts[0].size());
        buffers.counters.write(&count, sizeof count, offsetof(StrokeCounters, fragments));
    }

    /// On a wall that fills the picture and hides nothing.
    std::map<uint32_t, Segment> fit(const std::vector<Stroke>& all, StrokeBuffers& buffers) {
        const Surface surface = prepareSurface(sceneOf(makeWall()), {});
        const GpuSurface wall(surface);
        Programs programs;
        const gl::VertexArray noVertices("none");
        Frame frame{settings, canvas, viewOf(settings, {}, canvas.size), {}, {}, programs, noVertices};
        FrameUniforms uniforms;
        VisibilityPass visibility;
        Looks looks(surface.roster);
        frame.inputs = uniforms.fill(frame) + wall.inputs() + visibility.inputs() + looks.inputs(settings);
        visibility.draw(frame, wall);

        buffers.beginFrame();
        upload(all, buffers, -0.5F);
        routeFragments(frame, buffers);
        if (GetParam() == GatherMode::Dense) accumulateSums(frame, buffers);
        FitPass().run(frame, buffers);

        std::map<uint32_t, Segment> segments;
        for (const Segment& segment : buffers.table.segments.read<Segment>(buffers.table.strokeCapacity())) {
            if (segment.opacity == 0) continue;
            EXPECT_TRUE(segments.emplace(segment.key.y, segment).second);
        }
        return segments;
    }

    double worstError(double first, int pieceCount, float noise, uint32_t slots = 1024) {
        Random random(7);
        std::vector<Stroke> all;
        all.reserve(120);
        for (int i = 0; i < 120; ++i) all.push_back(randomStroke(random, first, pieceCount, noise));
        StrokeBuffers buffers({.slots = slots});
        const std::map<uint32_t, Segment> segments = fit(all, buffers);
        EXPECT_EQ(segments.size(), all.size());

        double worst = 0;
        for (const auto& [index, segment] : segments) {
            const Cubic miss = Cubic(segment.x, segment.y) - all.at(index).leastSquares();
            for (int step = -8; step <= 8; ++step)
                worst = std::max(worst, glm::length(powersOf(step / 8.0) * miss));
            EXPECT_EQ(glm::vec2(segment.rangeAndRuler), glm::vec2(-1, 1));
        }
        return worst;
    }
};

TEST_P(FitTest, WholeStrokesMatchTheReference) {
    EXPECT_LT(worstError(0, GetParam() == GatherMode::Dense ? 100 : 25, 0.5F), 0.1);
}

TEST_P(FitTest, SliversAndLoneFragmentsMatchTheReference) {
    EXPECT_LT(worstError(0.85, 4, 0), 0.5);
    EXPECT_LT(worstError(0.96, 2, 0), 0.5);
    EXPECT_LT(worstError(0.96, 1, 0), 0.5);
}

TEST_P(FitTest, StrokesThatCollideInAHalfFullTableKeepTheirOwnSums) {
    EXPECT_LT(worstError(0, 25, 0, 256), 0.1);
}

INSTANTIATE_TEST_SUITE_P(Samples, FitTest, testing::Values(GatherMode::Sparse, GatherMode::Dense));

class BlendedSumsTest : public FitTest {};

TEST_P(BlendedSumsTest, MatchTheReference) {
    Random random(3);
    const Stroke stroke = randomStroke(random, 0.2, 60, 0.5F);
    StrokeBuffers buffers({.slots = 4});
    fit({stroke}, buffers);
    const uint32_t slot = buffers.table.liveSlots.read<uint32_t>(1).front();

    glm::dvec2 corner(HUGE_VAL);
    for (const Piece& piece : stroke.pieces) corner = glm::min(corner, glm::dvec2(piece.middle));
    std::array<glm::dvec4, 4> expected{};
    for (const glm::dvec3& sample : stroke.samples()) {
        const glm::dvec4 powers = powersOf(sample.x);
        const glm::dvec2 local = glm::dvec2(sample.y, sample.z) - corner;
        expected[0] += powers / 2.0;
        expected[1] +=
            glm::dvec4(powers.w * glm::dvec3(powers.y, powers.z, powers.w), glm::dot(local, local)) / 2.0;
        expected[2] += powers * local.x / 2.0;
        expected[3] += powers * local.y / 2.0;
    }
    for (size_t i = 0; i < expected.size(); ++i) {
        const glm::vec4 sum =
            buffers.table.sumTargets.value().sums[i].read<glm::vec4>(GL_RGBA, GL_FLOAT).at(slot);
        for (int k = 0; k < 4; ++k)
            EXPECT_NEAR(sum[k], expected[i][k], 0.01 + 1e-5 * std::abs(expected[i][k])) << i << ' ' << k;
    }
}

INSTANTIATE_TEST_SUITE_P(Samples, BlendedSumsTest, testing::Values(GatherMode::Dense));

}  // namespace
}  // namespace tamiss::test
