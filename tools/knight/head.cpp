// Carves the head in its own coordinates: x down the face from the poll, y down into the jaw, z sideways.
#include "head.hpp"

#include <array>

#include "drawing.hpp"

namespace tamiss::knight {
namespace {

Chart sideView(const std::function<float(vec2)>& function) {
    return {vec2(-10, -8), vec2(52, 32), 0.3F, function};
}

/// Sawn to the profile, tapered to the muzzle, and bevelled to leave the flat of the nose.
Field carveSkull() {
    // clang-format off
    const Outline profile{
        {-4, 4}, {2, -0.5}, {10, -2.1}, {17, -1.3}, {24, -0.1}, {31, -0.5}, {36.5, 0.2},  // forehead and nose
        {40, 3.6}, {42.2, 8.4}, {41.2, 12}, {40, 14}, {39.4, 16.4}, {36.6, 17.6},         // lips
        {33.2, 18.3}, {29.3, 16.3}, {24, 17}, {18, 20}, {11, 22}, {2, 20}, {-4, 12}};     // chin and jaw
    // clang-format on
    const Stroke hollowOfFace{{14, 7}, {22, 6.6}, {28, 7.4}, {34, 10}};
    const Stroke hollowOfJaw{{17, 18}, {23, 14.5}, {27, 13}, {32, 12}};
    const Chart halfWidth = sideView([&](vec2 p) {
        const float taper = glm::mix(9.6F, 6.1F, ramp(10, 29, p.x)) - 1.8F * ramp(10, -3, p.x);
        const float muzzle = 1.1F * bell((p.x - 35) / 4.5F) - 1.0F * ramp(36, 44, p.x);
        const float hollows = 0.55F * hollowOfFace.swell(p, 2.2F) + 0.4F * hollowOfJaw.swell(p, 2);
        return (taper + muzzle) * (1 - 0.22F * ramp(8, 22, p.y)) - hollows;
    });
    return [halfWidth, depth = profile.depthChart(0.4F)](vec3 p) {
        const float blank = board(depth(p), p.z, halfWidth(p), glm::mix(2.8F, 5.8F, ramp(24, 42, p.x)));
        const float noseHalfWidth = glm::mix(7.2F, 3.2F, ramp(8, 27, p.x));
        const float bevel = 0.8F * (p.z - noseHalfWidth) - 0.6F * p.y;
        return intersect(blank, bevel, 1.2F);
    };
}

/// A round plate that stands proud of the neck and sinks into the face.
Field carveCheek() {
    // clang-format off
    const Outline profile{
        {4, 4}, {13, 6}, {20, 7.5}, {25, 8.5},                          // under the eye
        {24.4, 14}, {21, 22}, {13.5, 26.4}, {5, 25}, {0, 18}, {0, 9}};  // round the jaw
    // clang-format on
    return [depth = profile.depthChart(0.4F)](vec3 p) {
        const vec2 fromCrown = vec2(p) - vec2(9.5F, 16);
        const float dome = 11.7F - 0.016F * glm::dot(fromCrown, fromCrown) - 0.08F * fromCrown.x;
        const float halfWidth = dome - 2.4F * ramp(15, 2, p.y) * ramp(22, 8, p.x);
        const float rounding = glm::mix(2.2F, 2.8F, ramp(12, 26, p.y));
        return board(depth(p), p.z, std::max(halfWidth, 3.0F), rounding);
    };
}

/// An almond between two arcs, with its pupil drilled as on a marble, under an arched brow.
float carveEye(float head, vec3 p) {
    static const Frame frame({13.6F, 5.1F, 8.3F}, {0.25F, -0.24F, 1}, {1, -0.1F, 0});
    const vec3 q = frame.toLocal(p);
    const float arch = q.y + 3.1F - 0.07F * q.x * q.x;
    const float brow = oval(vec3(q.x + 0.2F, arch, q.z + 0.9F), vec3(6.8F, 1.8F, 2.8F));
    const float lids = oval(q - vec3(0, -0.1F, -1.4F), vec3(6.2F, 4.1F, 3.1F));
    const float socket = join(join(head, lids, 1.8F), brow, 1.8F);

    const float upperLid = std::hypot(q.x - 0.3F, q.y - 2.8F) - 5.2F;
    const float lowerLid = std::hypot(q.x + 0.3F, q.y + 4.2F) - 6.1F;
    const float almond = intersect(upperLid, lowerLid, 0.9F);
    const float eyeball = oval(q - vec3(0, -0.2F, -1.5F), vec3(4.7F, 2.9F, 3.0F));
    const float opening = ramp(0.45F, -0.45F, almond) * ramp(-3, -1.5F, q.z);
    const float pupil = oval(q - vec3(0.5F, -0.35F, 1.35F), vec3(1.45F, 1.35F, 2.5F));
    return cut(glm::mix(socket, eyeball, opening), pupil, 0.6F);
}

/// A comma, its tail running back up the nose.
float carveNostril(float head, vec3 p) {
    static const Frame frame({35.8F, 4.6F, 4.2F}, {0.5F, -0.3F, 0.85F}, {1, 0.55F, 0});
    vec3 q = frame.toLocal(p);
    q.y -= 0.05F * q.x * q.x;
    q.y /= 1 + 0.18F * std::tanh(q.x / 3);
    head = join(head, oval(q - vec3(-0.4F, 0, -0.4F), vec3(4.9F, 3.4F, 2.7F)), 1.8F);
    return cut(head, oval(q - vec3(-0.2F, 0, 1.6F), vec3(3.4F, 1.75F, 2.8F)), 1.6F);
}

float carveMouth(float head, vec3 p) {
    const float fromCorner = p.x - 31;
    const float line = 11.9F + 0.5F * std::sin(0.42F * (fromCorner - 4.5F)) + 0.02F * fromCorner;
    const float opening = 0.5F + 0.35F * ramp(1, 10, fromCorner);
    const float gap = std::hypot(std::min(fromCorner, 0.0F), p.y - line, 0.35F) - opening;
    const float lips = head - 0.45F * bell(gap / 2.2F);
    // The cut stops at a wall of teeth, so that no daylight shows between the lips.
    return cut(lips, intersect(gap, -head - glm::mix(1.0F, 2.6F, ramp(-1, 9, fromCorner)), 1), 2.2F);
}

/// The channel between the two jawbones.
float carveUnderJaw(float head, vec3 p) {
    static const Frame frame({22, 20.9F, 0}, {0, 0, 1}, {1, -0.6F, 0});
    return cut(head, oval(frame.toLocal(p), vec3(9, 2.8F, 2.4F)), 3);
}

/// A spindle that curls forward at the tip, hollowed by a smaller one.
float carveEar(float head, vec3 p) {
    static const Frame frame({2.0F, 2.4F, 5.5F}, {0.66F, -0.1F, 0.7F}, {-0.38F, -0.92F, 0.19F});
    vec3 q = frame.toLocal(p);
    const float fromWidest = q.x - 4.7F;
    q.z -= 0.014F * fromWidest * fromWidest;
    const float leaf = std::hypot(fromWidest, std::hypot(q.y, q.z, 0.6F) + 10) - 13.55F;
    const float hollow = std::hypot(fromWidest - 1, std::hypot(q.y, 0.7F * (q.z - 1.6F), 0.5F) + 9) - 11;
    const float ear = intersect(leaf, q.z - 1.6F, 1.2F);
    return cut(join(head, ear, 2), hollow, 1.3F);
}

/// Three pointed locks that fall from between the ears.
float carveForelock(float head, vec3 p) {
    const float forehead = -1.5F + 0.012F * (p.x - 10) * (p.x - 10) + 0.035F * p.z * p.z;
    const auto lock = [&](float middle, float splay, float lift) {
        const vec3 q(p.x - middle, p.y - forehead + lift, p.z - splay * (p.x + 4));
        return std::hypot(q.x, std::hypot(q.y, q.z, 0.6F) + 21) - 23.4F;
    };
    return join(head, join(lock(5, 0, 0.6F), lock(3.2F, 0.28F, 0.1F), 0.9F), 1.1F);
}

constexpr std::array features{carveEye, carveNostril, carveMouth, carveUnderJaw, carveForelock, carveEar};

}  // namespace

Field carveHead() {
    constexpr vec2 poll(-7, 90.5F);
    constexpr float pitch = glm::radians(37.0F);
    const vec2 downFace(-std::cos(pitch), -std::sin(pitch));
    const vec2 intoJaw(-downFace.y, downFace.x);
    return [=, skull = carveSkull(), cheek = carveCheek()](vec3 world) {
        const vec2 fromPoll = vec2(world) - poll;
        // One side is carved and mirrored, softly so that no seam runs down the face.
        const vec3 p(glm::dot(fromPoll, downFace), glm::dot(fromPoll, intoJaw), softAbs(world.z, 0.5F));
        float head = join(skull(p), cheek(p), 1.4F);
        for (const auto carve : features) head = carve(head, p);
        return head;
    };
}

}  // namespace tamiss::knight
