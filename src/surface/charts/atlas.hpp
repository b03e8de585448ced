// Surface coordinates for a mesh, as charts that may overlap each other on the surface.
#pragma once

#include "surface/mesh/region_mesh.hpp"

namespace tamiss {

struct ChartVertex {
    uint32_t vertex;  ///< In the region mesh.
    uint32_t chart;
    glm::vec2 uv;
    float weight;      ///< The chart's share of the tone here. The shares at a corner add up to 1.
    glm::vec3 alongU;  ///< The smoothed derivative of position, from which the level of detail is chosen.
    glm::vec3 alongV;
    uint32_t source = 0;  ///< Which of the prototype's meshes it belongs to.
};

struct ChartTriangle {
    uint32_t triangle;  ///< In the region mesh.
    Triangle corners;   ///< Chart vertices, all of one chart.
};

struct Atlas {
    std::vector<ChartVertex> vertices;
    std::vector<ChartTriangle> triangles;
    std::vector<uint32_t> chartRegions;  ///< The region that each chart lies in.

    uint32_t addChart(uint32_t region) {
        chartRegions.push_back(region);
        return static_cast<uint32_t>(chartRegions.size() - 1);
    }

    uint32_t addVertex(const ChartVertex& vertex) {
        vertices.push_back(vertex);
        return static_cast<uint32_t>(vertices.size() - 1);
    }

    uint32_t chartOf(const ChartTriangle& triangle) const { return vertices[triangle.corners.x].chart; }
};

/// A chart that projects onto a plane.
struct Projection {
    uint32_t chart;
    glm::vec3 alongU;
    glm::vec3 alongV;

    ChartVertex place(const RegionMesh& mesh, uint32_t vertex) const {
        const glm::vec3 position = mesh.vertices[vertex].position;
        return {vertex, chart, {glm::dot(position, alongU), glm::dot(position, alongV)}, 1, alongU, alongV};
    }
};

}  // namespace tamiss
