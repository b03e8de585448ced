#include "lines/intersection_segments.hpp"

#include <optional>

#include "lines/feature_edges.hpp"

namespace tamiss {
namespace {

constexpr uint32_t kTrianglesPerLeaf = 6;
constexpr float kNeedleHeight = 1e-6F;

/// The sine of 8 degrees. Surfaces that meet at less, as a decal meets its wall, show no edge.
constexpr float kGrazingSine = 0.14F;

/// In steps, of which comparing two boxes takes one. The price of a segment also bounds the memory.
constexpr int kStepsPerTrianglePair = 8;
constexpr int kStepsPerSegment = 100;

glm::vec3 placedPoint(const PlacedTriangles& placed, uint32_t point) {
    return placedBy(placed.worldFromMesh, placed.mesh.points[point]);
}

struct PlacedTriangle {
    const PlacedTriangles* owner;
    uint32_t index;
    glm::dmat3 corners;
    glm::dvec3 normal;

    PlacedTriangle(const PlacedTriangles& placed, uint32_t place, const Corners& inWorld)
        : owner(&placed),
          index(placed.triangles.tree.items()[place]),
          corners(inWorld),
          normal(glm::normalize(glm::cross(corners[1] - corners[0], corners[2] - corners[0]))) {}

    double heightOf(const glm::dvec3& point) const {
        const double height = glm::dot(point - corners[0], normal);
        return std::abs(height) < kTouchDistance ? 0 : height;
    }
};

/// An edge that lies in another triangle's plane makes a new line unless it is one already, or its surface
/// only touches the plane and turns back, as a log does on the ground.
bool edgeMakesLine(const PlacedTriangle& triangle, int corner, double apexHeight,
                   const PlacedTriangle& plane) {
    const OutlineMesh& mesh = triangle.owner->mesh;
    const uint32_t edge = 3 * triangle.index + corner;
    if (isFeatureEdge(mesh, edge)) return false;
    return apexHeight *
               plane.heightOf(placedPoint(*triangle.owner, mesh.to(nextHalfEdge(mesh.twins[edge])))) <=
           0;
}

using Chord = std::array<glm::dvec3, 2>;

/// Where the plane of one triangle cuts another, in order along `direction`.
std::optional<Chord> chordOf(const PlacedTriangle& triangle, const PlacedTriangle& plane,
                             const glm::dvec3& direction) {
    glm::dvec3 heights;
    for (int k = 0; k < 3; ++k) heights[k] = plane.heightOf(triangle.corners[k]);
    Chord chord;
    int count = 0;
    for (int k = 0; k < 3; ++k) {
        const int next = (k + 1) % 3;
        const double apexHeight = heights[(k + 2) % 3];
        if (heights[k] == 0 && heights[next] == 0 &&
            (apexHeight == 0 || !edgeMakesLine(triangle, k, apexHeight, plane)))
            return {};
        if (heights[k] == 0) {
            chord[count++] = triangle.corners[k];
        } else if (heights[k] * heights[next] < 0) {
            const double share = heights[k] / (heights[k] - heights[next]);
            chord[count++] = glm::mix(triangle.corners[k], triangle.corners[next], share);
        }
    }
    if (count < 2) return {};
    if (glm::dot(chord[1] - chord[0], direction) < 0) std::swap(chord[0], chord[1]);
    return chord;
}

/// Both chords lie on the line in which the planes meet, and the segment is their overlap (Möller 1997).
std::optional<IntersectionSegment> segmentOf(const PlacedTriangle& a, const PlacedTriangle& b) {
    const glm::dvec3 direction = glm::cross(a.normal, b.normal);
    const double sine = glm::length(direction);
    if (!(sine > kGrazingSine)) return {};
    const std::optional<Chord> inA = chordOf(a, b, direction);
    if (!inA) return {};
    const std::optional<Chord> inB = chordOf(b, a, direction);
    if (!inB) return {};
    const glm::dvec3 start = glm::dot((*inA)[0] - (*inB)[0], direction) > 0 ? (*inA)[0] : (*inB)[0];
    const glm::dvec3 end = glm::dot((*inA)[1] - (*inB)[1], direction) < 0 ? (*inA)[1] : (*inB)[1];
    if (glm::dot(end - start, direction) < kNeedleHeight * sine) return {};
    return IntersectionSegment{{start, end}, static_cast<float>(sine), {a.index, b.index}};
}

/// A quick test in floats, which most pairs fail.
bool reachesPlane(const Corners& corners, const Corners& plane) {
    const glm::vec3 normal = areaNormal(plane);
    const auto heightOf = [&](int k) { return glm::dot(corners[k] - plane[0], normal); };
    const auto [low, high] = std::minmax({heightOf(0), heightOf(1), heightOf(2)});
    const float gap = std::max(low, -high);
    return gap <= 0 || gap * gap < 4 * kTouchDistance * kTouchDistance * lengthSquared(normal);
}

/// A triangle by its place in its tree.
struct Candidate {
    uint32_t place;
    Corners inWorld;
};

void testPair(const PlacedTriangles& first, const Candidate& a, const PlacedTriangles& second,
              const Candidate& b, SegmentSearch& search) {
    search.stepsLeft -= kStepsPerTrianglePair;
    if (!reachesPlane(a.inWorld, b.inWorld) || !reachesPlane(b.inWorld, a.inWorld)) return;
    if (const auto segment = segmentOf({first, a.place, a.inWorld}, {second, b.place, b.inWorld})) {
        search.segments.push_back(*segment);
        search.stepsLeft -= kStepsPerSegment;
    }
}

Aabb boxRound(const Corners& at) {
    return {glm::min(at[0], glm::min(at[1], at[2])) - kTouchDistance,
            glm::max(at[0], glm::max(at[1], at[2])) + kTouchDistance};
}

bool sharePoint(const Triangle& a, const Triangle& b) {
    const auto inB = [&](uint32_t point) { return point == b.x || point == b.y || point == b.z; };
    return inB(a.x) || inB(a.y) || inB(a.z);
}

struct SearchWithinMesh {
    const PlacedTriangles& placed;
    SegmentSearch& search;

    const Aabb& boxOfFirst(uint32_t node) const { return placed.triangles.boxes[node]; }
    const Aabb& boxOfSecond(uint32_t node) const { return boxOfFirst(node); }

    bool mayMeet(uint32_t a, uint32_t b) const {
        Aabb normals = placed.triangles.normalBoxes[a];
        normals.add(placed.triangles.normalBoxes[b]);
        return --search.stepsLeft > 0 && normals.diagonalSquared() > kGrazingSine * kGrazingSine;
    }

    void meet(const BoxTree::Node& first, const BoxTree::Node& second) const {
        const std::vector<TriangleTree::Face>& faces = placed.triangles.faces;
        const auto candidateAt = [&](uint32_t place) {
            return Candidate{place, cornersOf(placed.mesh.points, faces[place].corners)};
        };
        search.stepsLeft -= first.count;
        const Aabb& secondBox = boxOfSecond(&second - placed.triangles.tree.nodes().data());
        for (uint32_t a = first.first; a < first.first + first.count; ++a) {
            if (!faces[a].box.overlaps(secondBox)) continue;
            for (uint32_t b = &first == &second ? a + 1 : second.first; b < second.first + second.count;
                 ++b) {
                if (!faces[a].box.overlaps(faces[b].box) || sharePoint(faces[a].corners, faces[b].corners))
                    continue;
                if (lengthSquared(glm::cross(faces[a].normal, faces[b].normal)) > kGrazingSine * kGrazingSine)
                    testPair(placed, candidateAt(a), placed, candidateAt(b), search);
            }
        }
    }
};

/// The triangles of a leaf, without its needles.
struct PlacedLeaf {
    PlacedLeaf(const PlacedTriangles& placed, const BoxTree::Node& leaf) {
        for (uint32_t place = leaf.first; place < leaf.first + leaf.count; ++place) {
            const TriangleTree::Face& face = placed.triangles.faces[place];
            if (face.normal == glm::vec3(0)) continue;
            triangles[count].place = place;
            for (int k = 0; k < 3; ++k) triangles[count].inWorld[k] = placedPoint(placed, face.corners[k]);
            boxes[count] = boxRound(triangles[count].inWorld);
            ++count;
        }
    }

    std::array<Candidate, kTrianglesPerLeaf> triangles;
    std::array<Aabb, kTrianglesPerLeaf> boxes;
    uint32_t count = 0;
};

struct SearchBetweenMeshes {
    const PlacedTriangles& first;
    const PlacedTriangles& second;
    SegmentSearch& search;

    Aabb boxOfFirst(uint32_t node) const {
        return first.triangles.boxes[node].transformed(first.worldFromMesh);
    }
    Aabb boxOfSecond(uint32_t node) const {
        return second.triangles.boxes[node].transformed(second.worldFromMesh);
    }
    bool mayMeet(uint32_t, uint32_t) const { return (search.stepsLeft -= 4) > 0; }

    void meet(const BoxTree::Node& leafA, const BoxTree::Node& leafB) const {
        search.stepsLeft -= leafA.count + leafB.count;
        const PlacedLeaf a(first, leafA);
        const PlacedLeaf b(second, leafB);
        for (uint32_t i = 0; i < a.count; ++i) {
            for (uint32_t j = 0; j < b.count; ++j) {
                if (a.boxes[i].overlaps(b.boxes[j]))
                    testPair(first, a.triangles[i], second, b.triangles[j], search);
            }
        }
    }
};

}  // namespace

TriangleTree::TriangleTree(const OutlineMesh& mesh) : faces(mesh.triangles.size()) {
    std::vector<glm::vec3> centres;
    centres.reserve(faces.size());
    for (const Triangle& corners : mesh.triangles)
        centres.push_back(cornersOf(mesh.points, corners) * glm::vec3(1.0F / 3));
    tree = BoxTree(centres, kTrianglesPerLeaf);
    for (size_t place = 0; place < faces.size(); ++place)
        faces[place].corners = mesh.triangles[tree.items()[place]];
    refit(mesh);
}

void TriangleTree::refit(const OutlineMesh& mesh) {
    for (Face& face : faces) {
        const Corners at = cornersOf(mesh.points, face.corners);
        face.box = boxRound(at);
        const glm::vec3 normal = areaNormal(at);
        const bool isNeedle =
            lengthSquared(normal) < kNeedleHeight * kNeedleHeight * face.box.diagonalSquared();
        face.normal = isNeedle ? glm::vec3(0) : normalizeOr(normal, glm::vec3(0));
    }
    tree.fit(boxes, [&](uint32_t place) { return faces[place].box; });
    tree.fit(normalBoxes, [&](uint32_t place) {
        const glm::vec3& normal = faces[place].normal;
        return normal == glm::vec3(0) ? Aabb{} : Aabb{normal, normal};
    });
}

void SegmentSearch::findWithin(const OutlineMesh& mesh, const TriangleTree& triangles) {
    const glm::mat4 identity(1);
    const PlacedTriangles placed{mesh, triangles, identity};
    SearchWithinMesh search{placed, *this};
    TreeWalk(triangles.tree, triangles.tree, search).within();
}

void SegmentSearch::findBetween(const PlacedTriangles& first, const PlacedTriangles& second) {
    SearchBetweenMeshes search{first, second, *this};
    TreeWalk(first.triangles.tree, second.triangles.tree, search).between();
}

}  // namespace tamiss
