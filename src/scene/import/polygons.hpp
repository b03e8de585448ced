// The polygons of the plain formats, held in double precision until they are centred.
#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <cstdint>
#include <span>
#include <vector>

#include "scene/import/source.hpp"

namespace tamiss::importing {

/// Checks the limits as it grows.
class Polygons {
public:
    void addVertex(const glm::dvec3& position);
    /// For the vertex just added. Unless every vertex gets one, none counts.
    void addVertexUv(const glm::vec2& uv) { vertexUvs_.push_back(uv); }

    /// Ignores a point or a line. The vertices may be added later. `uvs` is empty or has one per corner.
    void addFace(std::span<const int64_t> corners, std::span<const glm::vec2> uvs = {});

    size_t vertexCount() const { return positions_.size(); }

    /// A binary PLY file with the faces centred at size 1: of all that assimp reads, it takes least memory.
    Source toSource() &&;

private:
    void normalise();
    void moveUvsToVertices();

    std::vector<glm::dvec3> positions_;
    std::vector<glm::vec2> vertexUvs_;
    std::vector<uint32_t> corners_;
    std::vector<glm::vec2> cornerUvs_;
    std::vector<uint32_t> faceSizes_;
};

}  // namespace tamiss::importing
