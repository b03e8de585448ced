// The <mesh> of a 3MF object.
#pragma once

#include "import/3mf/properties.hpp"

namespace tamiss::importing {

class ObjectMesh {
public:
    ObjectMesh(const Element& object, const Element& mesh, const PropertyGroups& properties);

    size_t triangleCount() const { return triangles_.size(); }

    /// The triangles from `first` up to `end`, as a mesh for each material. Those with none get `material`.
    std::vector<FileMesh> read(size_t first, size_t end, uint32_t material) const;

private:
    const PropertyGroups& properties_;
    std::optional<uint32_t> group_;
    uint32_t index_;
    std::vector<glm::dvec3> positions_;
    std::vector<Element> triangles_;
};

}  // namespace tamiss::importing
