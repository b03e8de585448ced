// Meshes whose curvature is known, and ways to read a prepared surface.
#pragma once

#include <gtest/gtest.h>

#include <functional>

#include "scene/shapes.hpp"
#include "surface/surface.hpp"

namespace tamiss::test {

constexpr float kTurn = 6.2831853F;

using Region = std::function<glm::vec3(glm::vec2)>;

/// A jittered grid over the unit square with random diagonals and no UVs, closed where `wraps` says. Each
/// vertex is then moved, in a random direction, by `noise` times the mean edge.
Mesh irregularMesh(glm::ivec2 cells, glm::bvec2 wraps, const Region& region, float noise = 0);

/// Round the y axis.
Mesh irregularTorus(float tubeRadius, float noise = 0);
Mesh irregularTube(float radius, float noise = 0);

/// Two triangles from `corner` along both sides.
Mesh quad(const glm::vec3& corner, const glm::vec3& first, const glm::vec3& second);
Mesh box(const glm::vec3& low, const glm::vec3& high);
Mesh joined(Mesh first, const Mesh& second);
Mesh insideOut(Mesh mesh);

inline Surface prepare(const Mesh& mesh, const SurfaceOptions& options = {}) {
    return prepareSurface(sceneOf(mesh), options);
}

/// Those of the prototypes' whole meshes, laps included.
std::vector<Triangle> chartedTrianglesOf(const Surface& surface);

/// A triangle of a chart, with the strokes' direction worked out from its uv alone.
struct Facet {
    glm::vec3 centre;
    glm::vec3 normal;
    glm::vec3 stroke;
    float ink;  ///< Area times weight.
    uint32_t chart;
};

/// In the space of their prototypes, laps included.
std::vector<Facet> facetsOf(const Surface& surface);

float degreesBetweenLines(const glm::vec3& a, const glm::vec3& b);

/// The value that `share` of the ink stays under.
float quantile(const Surface& surface, float share, const std::function<float(const Facet&)>& measure);

/// The share of the charts' uv area that two different places on the surface both have.
float overlapOf(const Surface& surface);

size_t countEdges(const Surface& surface, EdgeKind kind);

/// Finite numbers, triangles within one chart, and weights that add up to 1 over the laps, in every mesh that
/// can be hatched.
testing::AssertionResult isSound(const Surface& surface);

}  // namespace tamiss::test
