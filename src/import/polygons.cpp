#include "import/polygons.hpp"

#include "base/srgb.hpp"
#include "import/limits.hpp"
#include "import/triangulate.hpp"

namespace tamiss::importing {
namespace {

constexpr uint32_t kNoCopy = UINT32_MAX;

/// Corners that have none get zeros.
template <typename Value>
void appendAt(size_t corner, std::span<const Value> added, std::vector<Value>& values) {
    if (added.empty()) return;
    values.resize(corner, Value(0));
    values.insert(values.end(), added.begin(), added.end());
}

void makeLinear(std::vector<glm::vec4>& colors) {
    const bool areBytes = std::ranges::any_of(colors, [](const glm::vec4& c) {
        return std::max({c.r, c.g, c.b}) > 1.5F;
    });
    for (glm::vec4& color : colors)
        color = {linearFromSrgb(glm::vec3(color) / (areBytes ? 255.0F : 1.0F)), 1};
}

}  // namespace

void Polygons::addVertex(const glm::dvec3& position) {
    kVertices.check(vertexCount() + 1);
    vertices_.positions.push_back(position);
}

void Polygons::addFace(std::span<const int64_t> corners, std::span<const glm::vec2> uvs,
                       std::span<const glm::vec3> normals) {
    if (corners.size() < 3) return;
    kTriangles.check(triangleCount_ += corners.size() - 2);
    Faces& faces = faces_[use_];
    appendAt(faces.corners.size(), uvs, faces.uvs);
    appendAt(faces.corners.size(), normals, faces.normals);
    ++faceCount_;
    for (const uint64_t corner : corners) {
        if (corner > highestCorner_)
            std::tie(highestCorner_, faceWithHighest_) = std::pair(corner, faceCount_);
        faces.corners.push_back(static_cast<uint32_t>(corner));
    }
    faces.sizes.push_back(static_cast<uint32_t>(corners.size()));
}

/// A vertex is copied whenever a corner wants another UV or normal for it than the corner before did.
FileMesh Polygons::pickVertices(Faces& faces, std::vector<uint32_t>& latestCopies) const {
    const auto hasAll = [&](const auto& values) { return values.size() == vertexCount(); };
    if (!faces.uvs.empty()) faces.uvs.resize(faces.corners.size(), glm::vec2(0));
    if (!faces.normals.empty()) faces.normals.resize(faces.corners.size(), glm::vec3(0));
    FileMesh mesh{.uvSets = std::vector<std::vector<glm::vec2>>(1)};
    std::vector<glm::vec2>& uvs = mesh.uvSets[0];
    std::vector<uint32_t> picked;
    for (size_t i = 0; i < faces.corners.size(); ++i) {
        const uint32_t vertex = faces.corners[i];
        uint32_t& copy = latestCopies[vertex];
        if (copy == kNoCopy || (!faces.uvs.empty() && uvs[copy] != faces.uvs[i]) ||
            (!faces.normals.empty() && mesh.normals[copy] != faces.normals[i])) {
            copy = picked.size();
            picked.push_back(vertex);
            mesh.positions.push_back(vertices_.positions[vertex]);
            if (hasAll(vertices_.colors)) mesh.colors.push_back(vertices_.colors[vertex]);
            if (!faces.uvs.empty() || hasAll(vertices_.uvSets[0]))
                uvs.push_back(faces.uvs.empty() ? vertices_.uvSets[0][vertex] : faces.uvs[i]);
            if (!faces.normals.empty() || hasAll(vertices_.normals))
                mesh.normals.push_back(faces.normals.empty() ? vertices_.normals[vertex] : faces.normals[i]);
        }
        faces.corners[i] = copy;
    }
    for (const uint32_t vertex : picked) latestCopies[vertex] = kNoCopy;
    return mesh;
}

FileScene Polygons::addTo(FileScene scene) && {
    const size_t count = vertexCount();
    if (count == 0) throw Error("has no vertices");
    if (faces_.empty()) throw Error("has no faces: it is a point cloud or lines, or it is truncated");
    if (highestCorner_ >= count)
        throw Error("face {} refers to a vertex that is not among the file's {}", faceWithHighest_, count);
    makeLinear(vertices_.colors);
    std::vector<uint32_t> latestCopies(count, kNoCopy);
    for (auto& [use, faces] : faces_) {
        const bool takesAll = faces_.size() == 1 && faces.uvs.empty() && faces.normals.empty();
        FileMesh mesh = takesAll ? std::exchange(vertices_, {}) : pickVertices(faces, latestCopies);
        std::span<const uint32_t> unread = faces.corners;
        for (const uint32_t size : faces.sizes) {
            triangulate(unread.first(size), mesh.positions, mesh.triangles);
            unread = unread.subspan(size);
        }
        faces = {};
        mesh.material = use.second;
        scene.nodes[use.first].meshes.push_back(scene.meshes.size());
        scene.meshes.push_back(std::move(mesh));
    }
    return scene;
}

}  // namespace tamiss::importing
