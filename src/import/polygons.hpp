// The polygons of the plain formats, which number their vertices throughout the file.
#pragma once

#include <span>

#include "import/reader.hpp"

namespace tamiss::importing {

/// Checks the limits as it grows.
class Polygons {
public:
    void addVertex(const glm::dvec3& position);

    // For the vertex just added. Unless every vertex gets one, none counts.
    void addVertexUv(const glm::vec2& uv) { vertices_.uvSets[0].push_back(uv); }
    void addVertexNormal(const glm::vec3& normal) { vertices_.normals.push_back(normal); }
    /// In sRGB. Each of red, green and blue is between 0 and 1, or all are between 0 and 255.
    void addVertexColor(const glm::dvec3& color) { vertices_.colors.emplace_back(color, 1); }

    /// For the faces that follow.
    void useNodeAndMaterial(uint32_t node, uint32_t material) { use_ = {node, material}; }

    /// Ignores a point or a line. The vertices may be added later. `uvs` and `normals` are empty or have one
    /// per corner.
    void addFace(std::span<const int64_t> corners, std::span<const glm::vec2> uvs = {},
                 std::span<const glm::vec3> normals = {});

    size_t vertexCount() const { return vertices_.positions.size(); }

    /// Adds a mesh for each node and material.
    FileScene addTo(FileScene scene) &&;

private:
    using Use = std::pair<uint32_t, uint32_t>;
    struct Faces {
        std::vector<uint32_t> sizes;
        std::vector<uint32_t> corners;
        std::vector<glm::vec2> uvs;
        std::vector<glm::vec3> normals;
    };

    FileMesh pickVertices(Faces& faces, std::vector<uint32_t>& latestCopies) const;

    FileMesh vertices_{.uvSets = std::vector<std::vector<glm::vec2>>(1)};
    std::map<Use, Faces> faces_;
    Use use_{0, kNoMaterial};
    uint64_t triangleCount_ = 0;
    uint64_t faceCount_ = 0;
    uint64_t highestCorner_ = 0;
    uint64_t faceWithHighest_ = 0;
};

}  // namespace tamiss::importing
