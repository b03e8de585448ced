// A scene made ready for hatching, in the layout that the GPU reads.
#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec4.hpp>

#include <optional>
#include <string>

#include "base/error.hpp"
#include "scene/model_space.hpp"
#include "scene/roster.hpp"
#include "surface/mesh/clusters.hpp"
#include "surface/mesh/shadow_casters.hpp"
#include "surface/mesh/short_edges.hpp"
#include "surface/motion.hpp"
#include "surface/shading/material_attributes.hpp"

namespace tamiss {

/// The bits of SurfaceVertex::flags.
constexpr uint32_t kOnFlatFace = 1;
constexpr uint32_t kOnGround = 2;
constexpr uint32_t kOnCap = 4;  ///< The face that a section leaves on a closed part.

/// Five texels of four floats or integers each; shaders/include/visible_surface.glsl fetches them.
struct SurfaceVertex {
    glm::vec3 position;
    float weight;  ///< The chart's share of the tone.
    glm::vec3 normal;
    float cavity;      ///< From 0 under an open sky to 1 where none of it is seen.
    glm::vec3 alongU;  ///< The smoothed derivative of position.
    float u;
    glm::vec3 alongV;
    float v;
    uint32_t chart;
    uint32_t region;
    uint32_t flags;
    uint32_t source;  ///< Added to the instance's firstMember, it gives the member.
};

constexpr uint32_t kTrianglesPerCluster = 128;

/// Where one of a prototype's meshes lies among the surface's triangles and clusters.
struct TriangleRange {
    uint32_t first = 0;
    uint32_t count = 0;     ///< These cover the prototype once.
    uint32_t lapCount = 0;  ///< These follow, and repeat triangles where charts overlap.
    uint32_t firstCluster = 0;
    uint32_t clusterCount = 0;
};

/// Geometry that is stored once, however often it appears.
struct Prototype {
    TriangleRange whole;
    /// A level that would save little is the one before it.
    std::array<TriangleRange, kShortEdges.size()> simplified{};
    std::array<TriangleRange, kCasterErrors.size()> casters{};
    uint32_t chartCount = 0;
    bool closed = false;  ///< Its back faces are culled.
    Solidity solidity = Solidity::Solid;
    bool deforms = false;  ///< It then has no clusters and no coarser meshes.
};

/// A prototype as one welded mesh, on which outlines are traced.
struct OutlineMesh {
    std::vector<glm::vec3> points;
    std::vector<Triangle> triangles;
    std::vector<uint32_t> twins;  ///< For each half-edge, as in WeldedMesh.
    std::vector<EdgeKind> edges;
    MeshPaint paint;                ///< Empty if the model is plain, or materials were not asked for.
    std::vector<uint32_t> sources;  ///< For each triangle, as in SurfaceVertex.

    uint32_t from(uint32_t edge) const { return vertexAtCorner(triangles, edge); }
    uint32_t to(uint32_t edge) const { return from(nextHalfEdge(edge)); }
    uint32_t sourceOf(uint32_t triangle) const { return sources.empty() ? 0 : sources[triangle]; }
    bool isSmooth(uint32_t edge) const {
        return edges[edge] == EdgeKind::Smooth || edges[edge] == EdgeKind::Tangent;
    }
};

/// A prototype's triangles as the file has them. Parts that touch are not welded, and none is turned.
struct SourceMesh {
    std::vector<glm::vec3> positions;
    std::vector<Triangle> triangles;
    std::vector<uint32_t> parts;    ///< For each triangle.
    std::vector<uint32_t> sources;  ///< For each vertex, as in SurfaceVertex.
};

struct PrototypeInstance {
    uint32_t prototype = 0;
    glm::mat4 worldFromPrototype{1};
    uint32_t firstMember = 0;  ///< In the roster.
};

struct ClipSummary {
    std::string name;
    float duration = 0;  ///< In seconds.
};

/// Stands upright and fills the unit sphere, over all the poses of its clip.
struct Surface {
    std::vector<SurfaceVertex> vertices;
    std::vector<MaterialAttributes> materialAttributes;  ///< One for each vertex, or empty.
    TextureSet textureSet;
    float typicalGrey = 1;    ///< As in PaintSurvey; that of a plain model is its only one.
    glm::vec3 plainColor{1};  ///< In sRGB, of a model that is all one colour.
    std::vector<Triangle> triangles;
    std::vector<uint32_t> nextLap;  ///< For each triangle, the next that repeats it, or 0.
    std::vector<ClusterBounds> clusters;
    std::vector<Prototype> prototypes;
    std::vector<OutlineMesh> outlineMeshes;    ///< One for each prototype.
    std::vector<SourceMesh> sourceMeshes;      ///< The same.
    std::vector<PrototypeInstance> instances;  ///< Sorted by prototype.
    Roster roster;
    size_t modelTriangles = 0;  ///< In the scene as it came, counting every instance.
    ModelSpace space;
    std::vector<ClipSummary> clips;  ///< All that the scene has.
    std::optional<size_t> clip;      ///< The one that poses it.
    std::optional<Motion> motion;    ///< For poseSurface alone.
};

struct SurfaceOptions {
    glm::vec3 up{0, 1, 0};  ///< The signed axis of the scene that is to point up.
    bool ownUvs = false;
    float detail = 0.06F;
    float creaseAngle = 40;
    bool cavities = false;
    bool materials = false;
    bool indication = false;
    std::string clip;  ///< As the setting animation.clip.

    bool operator==(const SurfaceOptions&) const = default;
};

struct Reports {
    Report warn = [](std::string_view) {};
    Report progress = [](std::string_view) {};
    /// For a model without a clip, this is shown the surface early, on any thread. It then has only what
    /// lines need: its instances, outline meshes and textures, and its prototypes without their triangles.
    std::function<void(const Surface&)> outlined = [](const Surface&) {};
};

/// The same scene and options always give the same surface. It is posed at time 0. Throws an
/// Error if no triangle has an area, and a UsageError if there is no such clip.
Surface prepareSurface(const Scene& scene, const SurfaceOptions& options, const Reports& reports = {});

/// For each instance, whether the clip carries or deforms it.
std::vector<bool> movingInstancesOf(const Surface& surface);

/// Moves the surface to a time in its clip, which repeats. Does nothing if no clip was chosen. Only
/// positions, normals, derivatives and placements change. Nothing is allocated.
void poseSurface(Surface& surface, double seconds);

}  // namespace tamiss
