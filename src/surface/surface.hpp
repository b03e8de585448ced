// A scene made ready for hatching, in the layout that the GPU reads.
#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec4.hpp>

#include "base/error.hpp"
#include "scene/scene.hpp"

namespace tamiss {

/// Five texels of four floats or integers each; shaders/include/visible_surface.glsl fetches them.
struct SurfaceVertex {
    glm::vec3 position;
    float weight;  ///< The chart's share of the tone.
    glm::vec3 normal;
    float cavity;
    glm::vec3 alongU;  ///< The smoothed derivative of position.
    float u;
    glm::vec3 alongV;
    float v;
    uint32_t chart;
    uint32_t sheet;
    glm::uvec2 unused;
};

/// Geometry that is stored once, however often it appears.
struct Part {
    uint32_t firstTriangle = 0;
    uint32_t triangleCount = 0;  ///< These cover the part once.
    uint32_t lapCount = 0;       ///< These follow, and repeat triangles where charts overlap.
    uint32_t chartCount = 0;
    bool closed = false;
};

struct PartInstance {
    uint32_t part = 0;
    glm::mat4 worldFromPart{1};
};

/// Stands upright and fills the unit sphere.
struct Surface {
    std::vector<SurfaceVertex> vertices;
    std::vector<Triangle> triangles;
    std::vector<uint32_t> nextLap;  ///< For each triangle, the next that repeats it, or 0.
    std::vector<Part> parts;
    std::vector<PartInstance> instances;  ///< Sorted by part.
    size_t modelTriangles = 0;            ///< In the scene as it came, counting every instance.
};

struct SurfaceOptions {
    glm::vec3 up{0, 1, 0};  ///< The signed axis of the scene that is to point up.
    bool ownUvs = false;
    float detail = 0.06F;
    float creaseAngle = 40;

    bool operator==(const SurfaceOptions&) const = default;
};

struct Reports {
    Report warn = [](std::string_view) {};
    Report progress = [](std::string_view) {};
};

/// The same scene and options always give the same surface. Throws an Error if no triangle has an area.
Surface prepareSurface(const Scene& scene, const SurfaceOptions& options, const Reports& reports = {});

}  // namespace tamiss
