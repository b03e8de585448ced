#include "interior/cross_section.hpp"

#include <glm/trigonometric.hpp>

#include <array>

namespace tamiss {
namespace {

/// In degrees, as engineering drawings prefer them. None runs along the edges of a square part.
constexpr auto kRulingAngles = std::to_array<float>({45, 135, 75, 165, 105, 15});

/// Each of the largest bodies is compared with all that are larger. The rest take turns.
constexpr size_t kMostComparedBodies = 3000;
/// In model radii: bodies this close are neighbours.
constexpr float kNeighbourGap = 0.02F;
/// Pairing loose ends takes their square in time.
constexpr size_t kMostLooseEnds = 2000;

/// The regions that a tag can tell apart, and how many halvings of a body's size they span.
constexpr float kRegions = 4096;
constexpr float kSizeOctaves = 10;

/// An open mesh shows no material in the cut, so its line is lighter than a cap's border.
constexpr float kOpenCutStrength = 0.75F;

bool crosses(const glm::vec4& plane, const Aabb& box) {
    const float reach = glm::dot(glm::abs(glm::vec3(plane)), box.high - box.low) / 2;
    constexpr float kRounding = 1e-6F;
    return std::abs(heightAbove(plane, (box.low + box.high) / 2.0F)) <= reach + kRounding;
}

}  // namespace

/// Right and up as the cut face is seen from the side that is cut away.
struct CrossSection::PlaneFrame {
    explicit PlaneFrame(const glm::vec4& cut)
        : plane(cut), right(anyTangent(cut)), up(glm::cross(glm::vec3(cut), right)) {}

    glm::vec2 inPlane(const glm::vec3& point) const { return {glm::dot(point, right), glm::dot(point, up)}; }
    glm::vec3 inWorld(const glm::vec2& point) const {
        return point.x * right + point.y * up - plane.w * glm::vec3(plane);
    }

    glm::vec4 plane;
    glm::vec3 right;
    glm::vec3 up;
};

CrossSection::CrossSection(const PlacedSources& sources) {
    for (const SourceMesh& mesh : sources.meshes) bodies_.push_back(findBodies(mesh));
    for (uint32_t instance = 0; instance < sources.instances.size(); ++instance) {
        const auto& [prototype, worldFromPrototype, firstMember] = sources.instances[instance];
        // A room is closed too, but it is the air in it that the mesh encloses.
        const bool isMatter = sources.prototypes[prototype].solidity == Solidity::Solid;
        const std::vector<uint32_t>& origins = sources.meshes[prototype].sources;
        for (uint32_t body = 0; body < bodies_[prototype].size(); ++body) {
            const Body& own = bodies_[prototype][body];
            placed_.push_back({instance, body, own.box.transformed(worldFromPrototype),
                               own.closed && isMatter,
                               firstMember + (origins.empty() ? 0 : origins[own.triangles.at(0).x])});
        }
    }
    std::ranges::stable_sort(placed_, std::greater(),
                             [](const PlacedBody& body) { return body.box.diagonalSquared(); });
    chooseAngles();
}

/// Greedy colouring. It looks at whole bodies rather than at their caps, so no angle changes as the plane
/// moves.
void CrossSection::chooseAngles() {
    for (size_t i = 0; i < placed_.size(); ++i) {
        PlacedBody& own = placed_[i];
        own.angle = i % kRulingAngles.size();
        if (!own.capped || i >= kMostComparedBodies) continue;
        const Aabb reach{own.box.low - kNeighbourGap, own.box.high + kNeighbourGap};
        std::array<float, kRulingAngles.size()> contacts{};
        for (const PlacedBody& other : std::span(placed_).first(i)) {
            if (other.capped && reach.overlaps(other.box))
                contacts[other.angle] +=
                    lengthSquared(glm::min(reach.high, other.box.high) - glm::max(reach.low, other.box.low));
        }
        own.angle = std::ranges::min_element(contacts) - contacts.begin();
    }
}

void CrossSection::findEdges(const SourceMesh& mesh, const Body& body, const glm::mat4& worldFromPrototype,
                             const PlaneFrame& frame) {
    const glm::vec4 plane = frame.plane * worldFromPrototype;
    // From the end that is kept, so that the two triangles of an edge get exactly the same point.
    const auto crossing = [&](const glm::vec3& kept, const glm::vec3& removed) {
        const float share =
            heightAbove(plane, kept) / (heightAbove(plane, kept) - heightAbove(plane, removed));
        return frame.inPlane(placedBy(worldFromPrototype, kept + share * (removed - kept)));
    };
    edges_.clear();
    for (const Triangle& corners : body.triangles) {
        const Corners face = cornersOf(mesh.positions, corners);
        const glm::bvec3 removed(heightAbove(plane, face[0]) > 0, heightAbove(plane, face[1]) > 0,
                                 heightAbove(plane, face[2]) > 0);
        if (removed.x == removed.y && removed.y == removed.z) continue;
        const int lone = removed.y == removed.z ? 0 : removed.x == removed.z ? 1 : 2;
        const auto towards = [&](int other) {
            return removed[lone] ? crossing(face[other], face[lone]) : crossing(face[lone], face[other]);
        };
        edges_.push_back({towards((lone + 1) % 3), towards((lone + 2) % 3)});
    }
}

/// Joins each end that no other edge takes up to the nearest such end, or the fill would leak out.
void CrossSection::closeCracks() {
    looseEnds_.clear();
    for (const auto& [from, to] : edges_) looseEnds_.insert(looseEnds_.end(), {from, to});
    std::ranges::sort(looseEnds_, {}, [](const glm::vec2& end) { return std::pair(end.x, end.y); });
    size_t count = 0;
    for (const glm::vec2 end : looseEnds_) {
        if (count > 0 && looseEnds_[count - 1] == end) {
            --count;
        } else {
            looseEnds_[count++] = end;
        }
    }
    for (; count > 0; count -= 2) {
        const glm::vec2 end = looseEnds_[count - 1];
        const auto others = std::span(looseEnds_).first(count - 1).last(std::min(count - 1, kMostLooseEnds));
        glm::vec2& nearest = *std::ranges::min_element(
            others, {}, [&](const glm::vec2& other) { return glm::distance(other, end); });
        edges_.push_back({end, nearest});
        std::rotate(&nearest, &nearest + 1, &others.back() + 1);
    }
}

void CrossSection::addCap(uint32_t number, const PlaneFrame& frame, const Cut& cut) {
    const PlacedBody& body = placed_[number];
    const float angle = glm::radians(kRulingAngles[body.angle] - cut.layerAngle);
    const glm::vec2 along(std::cos(angle), std::sin(angle));
    const glm::vec2 across(-along.y, along.x);
    const float stretch = cut.spacing / kRuledSpacing;
    const float smallness = (2 - std::log2(body.box.diagonalSquared() + 1e-30F) / 2) / kSizeOctaves;
    SurfaceVertex vertex{
        .weight = 1,
        .normal = frame.plane,
        .alongU = stretch * (along.x * frame.right + along.y * frame.up),
        .alongV = stretch * (across.x * frame.right + across.y * frame.up),
        .chart = number,
        .region = static_cast<uint32_t>(std::clamp(smallness * kRegions, 0.0F, kRegions - 1)),
        .flags = kOnFlatFace | kOnCap,
        .source = body.member};
    for (const glm::vec2& corner : fill_.triangulate(edges_)) {
        vertex.position = frame.inWorld(corner);
        vertex.u = glm::dot(corner, along) / stretch;
        vertex.v = glm::dot(corner, across) / stretch;
        caps_.push_back(vertex);
    }
}

void CrossSection::cut(const PlacedSources& sources, const Cut& cut) {
    caps_.clear();
    lines_.points.clear();
    lines_.lines.clear();
    const PlaneFrame frame(cut.plane);
    for (uint32_t number = 0; number < placed_.size(); ++number) {
        const PlacedBody& placed = placed_[number];
        const auto& [prototype, worldFromPrototype, firstMember] = sources.instances[placed.instance];
        const Body& body = bodies_[prototype][placed.body];
        if (!sources.prototypes[prototype].deforms && !crosses(cut.plane * worldFromPrototype, body.box))
            continue;
        findEdges(sources.meshes[prototype], body, worldFromPrototype, frame);
        if (placed.capped && body.hasCracks) closeCracks();
        if (placed.capped) addCap(number, frame, cut);
        for (const auto& [from, to] : edges_) {
            lines_.lines.push_back({static_cast<uint32_t>(lines_.points.size()), 2, number,
                                    placed.capped ? 1 : kOpenCutStrength,
                                    std::sqrt(placed.box.diagonalSquared()), placed.member});
            lines_.points.insert(lines_.points.end(), {frame.inWorld(from), frame.inWorld(to)});
        }
    }
}

}  // namespace tamiss
