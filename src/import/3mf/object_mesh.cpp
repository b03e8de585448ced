#include "import/3mf/object_mesh.hpp"

#include <unordered_map>

#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

/// Gathers the triangles of one material.
class MaterialMesh {
public:
    /// Corners share a vertex unless their colours or UVs differ.
    uint32_t add(uint32_t vertex, const glm::dvec3& position, const CornerLook& look) {
        const auto [latest, isNew] = latest_.try_emplace(vertex);
        Vertex& shared = latest->second;
        if (!isNew && shared.look.color == look.color && shared.look.uv == look.uv) return shared.index;
        shared = {static_cast<uint32_t>(mesh.positions.size()), look};
        mesh.positions.push_back(position);
        if (look.color || !mesh.colors.empty())
            mesh.colors.resize(mesh.positions.size(), look.color.value_or(glm::vec4(1)));
        if (look.uv) mesh.uvSets.resize(1);
        for (std::vector<glm::vec2>& uvs : mesh.uvSets)
            uvs.resize(mesh.positions.size(), look.uv.value_or(glm::vec2(0)));
        return shared.index;
    }

    FileMesh mesh;

private:
    struct Vertex {
        uint32_t index = 0;
        CornerLook look;
    };

    std::unordered_map<uint32_t, Vertex> latest_;
};

}  // namespace

ObjectMesh::ObjectMesh(const Element& object, const Element& mesh, const PropertyGroups& properties)
    : properties_(properties),
      group_(indexIn(object, "pid")),
      index_(indexIn(object, "pindex").value_or(0)),
      triangles_(childrenNamed(childNamed(mesh, "triangles"), "triangle")) {
    kTriangles.check(triangles_.size());
    for (const Element& vertex : childrenNamed(childNamed(mesh, "vertices"), "vertex"))
        positions_.push_back({numberIn(vertex, "x"), numberIn(vertex, "y"), numberIn(vertex, "z")});
    kVertices.check(positions_.size());
}

std::vector<FileMesh> ObjectMesh::read(size_t first, size_t end, uint32_t material) const {
    constexpr std::array<std::string_view, 3> kVertexNames{"v1", "v2", "v3"};
    constexpr std::array<std::string_view, 3> kIndexNames{"p1", "p2", "p3"};
    std::map<uint32_t, MaterialMesh> meshes;
    for (size_t t = first; t < end; ++t) {
        const Element& element = triangles_[t];
        const std::optional<uint32_t> ownIndex = indexIn(element, "p1");
        const std::optional<uint32_t> ownGroup = indexIn(element, "pid");
        const uint32_t group = (ownIndex && ownGroup ? ownGroup : group_).value_or(UINT32_MAX);
        const uint32_t index = ownIndex.value_or(index_);
        const uint32_t own = properties_.look(group, index).material;
        MaterialMesh& gathered = meshes[own != kNoMaterial ? own : material];
        Triangle corners;
        for (int k = 0; k < 3; ++k) {
            const std::optional<uint32_t> vertex = indexIn(element, kVertexNames[k]);
            if (!vertex || *vertex >= positions_.size())
                throw Error("a face refers to a vertex that is not in the file");
            corners[k] = gathered.add(
                *vertex, positions_[*vertex],
                properties_.look(group, ownIndex ? indexIn(element, kIndexNames[k]).value_or(index) : index));
        }
        gathered.mesh.triangles.push_back(corners);
    }
    std::vector<FileMesh> result;
    for (auto& [number, gathered] : meshes) result.emplace_back(std::move(gathered.mesh)).material = number;
    return result;
}

}  // namespace tamiss::importing
