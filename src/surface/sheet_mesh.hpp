// The mesh cut apart along its feature edges, so that each vertex has one normal and lies on one sheet.
#pragma once

#include "surface/features.hpp"

namespace tamiss {

struct SheetVertex {
    glm::vec3 position;
    glm::vec3 normal;
    uint32_t sheet;
    uint32_t point;  ///< Shared by the vertices that a cut has parted.
};

struct SheetMesh {
    std::vector<SheetVertex> vertices;
    std::vector<Triangle> triangles;
    uint32_t pointCount = 0;

    uint32_t cornerVertex(uint32_t corner) const {
        return triangles[corner / 3][static_cast<int>(corner % 3)];
    }
    uint32_t sheetOf(size_t triangle) const { return vertices[triangles[triangle].x].sheet; }
};

/// Triangles and their corners keep their numbers.
SheetMesh cutIntoSheets(const WeldedMesh& mesh, const Features& features);

/// Halves the long edges of curved sheets, so that strokes can bend and charts can blend on coarse meshes.
/// The shape stays as it is, without cracks. Vertices keep their numbers, but triangles do not.
SheetMesh refineCurvedSheets(SheetMesh mesh, const std::vector<bool>& sheetIsFlat);

}  // namespace tamiss
