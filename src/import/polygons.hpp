// The polygons of the plain formats, held in double precision until they are centred.
#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <cstdint>
#include <span>
#include <vector>

#include "import/source.hpp"

namespace tamiss::importing {

/// Checks the limits as it grows.
class Polygons {
public:
    void addVertex(const glm::dvec3& position);
    /// For the vertex just added. Unless every vertex gets one, none counts.
    void addVertexUv(const glm::vec2& uv) { vertexUvs_.push_back(uv); }

    /// Likewise. Each of red, green and blue is between 0 and 1, or all are between 0 and 255.
    void addVertexColour(const glm::dvec3& colour) { vertexColours_.emplace_back(colour); }
    /// For the faces that follow, as in VertexColour.
    void useMaterial(uint32_t material) { material_ = material; }

    /// Ignores a point or a line. The vertices may be added later. `uvs` is empty or has one per corner.
    void addFace(std::span<const int64_t> corners, std::span<const glm::vec2> uvs = {});

    size_t vertexCount() const { return positions_.size(); }

    /// A binary PLY file with the faces centred at size 1: of all that assimp reads, it takes least memory.
    Source toSource() &&;

private:
    void normalise();
    std::vector<VertexColour> greyVertices() const;
    void moveToVertices(std::vector<VertexColour>& colours);

    std::vector<glm::dvec3> positions_;
    std::vector<glm::vec2> vertexUvs_;
    std::vector<uint32_t> corners_;
    std::vector<glm::vec2> cornerUvs_;
    std::vector<uint32_t> faceSizes_;
    std::vector<glm::vec3> vertexColours_;
    std::vector<uint32_t> faceMaterials_;  ///< Empty until one is used.
    uint32_t material_ = 0;
};

}  // namespace tamiss::importing
