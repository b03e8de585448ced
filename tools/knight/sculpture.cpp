// The turned base, the neck and the mane, and how they and the head go together.
#include "sculpture.hpp"

#include <numbers>

#include "drawing.hpp"
#include "head.hpp"

namespace tamiss::knight {
namespace {

/// The height at which the horse ends, hidden inside the collar.
constexpr float sunkIntoBase = 18.5F;

Chart bodySideView(const std::function<float(vec2)>& function) {
    return {vec2(-28, 12), vec2(34, 104), 0.4F, function};
}

Field turnBase() {
    // Radius and height. Control points crowd together where the tool leaves a crisp edge.
    // clang-format off
    const Outline profile{
        {-12, 0}, {0, 0}, {12, 0}, {24, 0}, {26, 0}, {27.2, 0}, {27.2, 1.1},  // underside
        {27.2, 2.2}, {27.2, 3.3}, {26.1, 3.4}, {25.1, 3.9},                   // plinth
        {26.2, 4.8}, {26.9, 6.8}, {25.8, 9.1}, {23.6, 9.9},                   // torus
        {22.5, 9.9}, {22.4, 10.8}, {22.3, 11.7}, {20.9, 11.8},                // fillet
        {18.9, 12.8}, {18.1, 15}, {19, 16.4},                                 // cove
        {20.6, 16.6}, {21.7, 18}, {21, 19.7}, {19.4, 20},                     // collar
        {17, 20}, {10, 20}, {0, 20}, {-12, 20}};
    // clang-format on
    return [depth = profile.depthChart(0.2F)](vec3 p) { return -depth({std::hypot(p.x, p.z), p.y}); };
}

Field carveNeck() {
    // clang-format off
    const Outline profile{
        {13, 0}, {14, 14}, {13.5, 24}, {15.5, 35}, {20.5, 50},                 // back
        {22, 66}, {17, 81}, {7, 90}, {-4, 91},                                 // crest
        {-10, 84}, {-8, 72}, {-4, 62}, {-8, 54},                               // throat
        {-17, 46}, {-22, 36}, {-19.5, 27}, {-15.5, 21}, {-14, 12}, {-11, 0}};  // chest
    // clang-format on
    const Stroke jugularGroove{{2, 78}, {3, 61}, {-3, 50}, {-10, 40}, {-11, 26}};
    const Stroke neckMuscle{{4, 90}, {12, 70}, {8, 52}, {-3, 38}, {-6, 26}};
    const Chart halfWidth = bodySideView([&](vec2 p) {
        const float taper = glm::mix(16.4F, 8.7F, ramp(18, 74, p.y)) - 2.2F * ramp(36, 10, p.y);
        const float crestward = 1 - glm::mix(0.42F, 0.17F, ramp(20, 66, p.y)) * ramp(-6, 24, p.x);
        return taper * crestward + 0.8F * neckMuscle.swell(p, 5) - 1.7F * jugularGroove.swell(p, 3);
    });
    return [halfWidth, depth = profile.depthChart(0.5F)](vec3 p) {
        const float rounding = glm::mix(17.0F, 10.5F, ramp(25, 75, p.y));
        return intersect(board(depth(p), p.z, halfWidth(p), rounding), sunkIntoBase - p.y, 1);
    };
}

/// Hogged, as on the Parthenon: a standing crest, cut into locks that sweep back and down.
Field carveMane() {
    // clang-format off
    const Stroke crest{
        {-13, 87}, {-5, 90.5}, {7, 89.5}, {17, 81}, {22, 66}, {20.5, 50}, {15.5, 35}, {13.5, 24}, {13, 18}};
    // clang-format on
    const Chart along = bodySideView([&](vec2 p) { return crest.locate(p).along; });
    const Chart across = bodySideView([&](vec2 p) { return crest.locate(p).across; });
    return [along, across](vec3 p) {
        constexpr float lockPitch = 5;
        const float down = along(p);
        const float out = across(p);
        const float growth = ramp(-2, 20, down);
        const float decline = ramp(52, 98, down);
        const float height = 2.5F + 4.6F * growth - 1.3F * decline;
        const float root = -0.5F - 4.2F * ramp(2, 24, down) + 1.0F * decline;
        const float rise = (out - root) / (height - root);

        const float rootHalfWidth = 4.6F + 4.1F * growth + 2.2F * ramp(40, 95, down);
        const float flank = 0.84F * (std::abs(p.z) - glm::mix(rootHalfWidth, 2.9F, rise));
        const float hair = intersect(flank, out - height, 3);

        const float sweep = (1 - 0.7F * decline) * (0.42F * out + 0.035F * out * out);
        const float phase = std::numbers::pi_v<float> * (down - sweep) / lockPitch;
        const float parting = 1 - softAbs(std::sin(phase), 0.2F);
        const float locks = intersect(hair + 1.2F * parting, root - out + 0.8F * parting, 1.8F);
        return intersect(locks, std::max(3 - down, sunkIntoBase - p.y), 2);
    };
}

}  // namespace

Field carveKnight() {
    return [base = turnBase(), neck = carveNeck(), mane = carveMane(), head = carveHead()](vec3 p) {
        // Each part is asked only where it can matter.
        constexpr float belowHorse = 14;
        constexpr float belowHead = 45;
        if (p.y < belowHorse) return base(p);
        const float body = join(neck(p), mane(p), 1.2F);
        return join(body, p.y < belowHead ? base(p) : head(p), 1.8F);
    };
}

}  // namespace tamiss::knight
