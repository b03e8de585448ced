// The polygons of the plain formats, held in double precision until they are centred.
#include "import/polygons.hpp"

#include "import/binary.hpp"
#include "import/bounds.hpp"
#include "import/limits.hpp"

namespace tamiss::importing {

void Polygons::addVertex(const glm::dvec3& position) {
    kVertices.check(positions_.size() + 1);
    positions_.push_back(position);
}

void Polygons::addFace(std::span<const int64_t> corners, std::span<const glm::vec2> uvs) {
    if (corners.size() < 3) return;
    kTriangles.check(corners_.size() + corners.size() - 2 * (faceSizes_.size() + 1));
    if (!uvs.empty()) {
        cornerUvs_.resize(corners_.size(), glm::vec2(0.0F));
        cornerUvs_.insert(cornerUvs_.end(), uvs.begin(), uvs.end());
    }
    for (const int64_t corner : corners) {
        corners_.push_back(static_cast<uint32_t>(std::min<uint64_t>(corner, kVertices.most)));
    }
    if (material_ != 0) {
        faceMaterials_.resize(faceSizes_.size());
        faceMaterials_.push_back(material_);
    }
    faceSizes_.push_back(static_cast<uint32_t>(corners.size()));
}

void Polygons::normalise() {
    Bounds bounds;
    std::span<const uint32_t> unread = corners_;
    for (size_t face = 0; face < faceSizes_.size(); ++face) {
        const std::span<const uint32_t> corners = unread.first(faceSizes_[face]);
        unread = unread.subspan(corners.size());
        if (std::ranges::max(corners) >= positions_.size()) {
            throw Error("face {} refers to a vertex that is not among the file's {}", face + 1,
                        positions_.size());
        }
        if (!std::ranges::all_of(corners, [&](uint32_t corner) { return isFinite(positions_[corner]); }))
            continue;
        for (const uint32_t corner : corners) bounds.add(positions_[corner]);
    }
    for (glm::dvec3& position : positions_) position = bounds.normalised(position);
}

std::vector<VertexColour> Polygons::greyVertices() const {
    if (vertexColours_.size() != positions_.size()) return {};
    const bool areBytes = std::ranges::any_of(vertexColours_, [](const glm::vec3& c) {
        return std::max({c.r, c.g, c.b}) > 1.5F;
    });
    std::vector<VertexColour> colours;
    colours.reserve(vertexColours_.size());
    for (const glm::vec3& colour : vertexColours_)
        colours.push_back({greyOf(areBytes ? colour / 255.0F : colour)});
    return colours;
}

/// A vertex is copied whenever a corner wants another UV or material for it than the corner before did.
void Polygons::moveToVertices(std::vector<VertexColour>& colours) {
    constexpr uint32_t kUnused = ~0U;
    std::vector<uint32_t> latestCopy(positions_.size(), kUnused);
    const bool hasUvs = !cornerUvs_.empty();
    cornerUvs_.resize(corners_.size(), glm::vec2(0.0F));
    faceMaterials_.resize(faceSizes_.size());
    vertexUvs_.assign(positions_.size(), glm::vec2(0.0F));
    colours.resize(positions_.size());
    for (size_t face = 0, i = 0; face < faceSizes_.size(); ++face) {
        for (const size_t end = i + faceSizes_[face]; i < end; ++i) {
            const uint32_t vertex = corners_[i];
            uint32_t& copy = latestCopy[vertex];
            if (copy == kUnused) {
                copy = vertex;
            } else if (vertexUvs_[copy] != cornerUvs_[i] || colours[copy].material != faceMaterials_[face]) {
                copy = static_cast<uint32_t>(positions_.size());
                positions_.push_back(positions_[vertex]);
                colours.push_back(colours[vertex]);
                vertexUvs_.emplace_back();
            }
            vertexUvs_[copy] = cornerUvs_[i];
            colours[copy].material = faceMaterials_[face];
            corners_[i] = copy;
        }
    }
    if (!hasUvs) vertexUvs_.clear();
}

Source Polygons::toSource() && {
    if (positions_.empty()) throw Error("has no vertices");
    if (faceSizes_.empty()) throw Error("has no faces: it is a point cloud or lines, or it is truncated");
    normalise();
    std::vector<VertexColour> colours = greyVertices();
    if (!cornerUvs_.empty() || !faceMaterials_.empty()) moveToVertices(colours);
    const bool hasUvs = vertexUvs_.size() == positions_.size();

    // assimp takes a first byte of data that looks like a line ending for one, so a spare byte leads each
    // vertex.
    std::string ply = fmt::format(
        "ply\nformat binary_little_endian 1.0\n"
        "element vertex {}\nproperty uchar spare\nproperty float x\nproperty float y\nproperty float z\n{}"
        "element face {}\nproperty list uint uint vertex_indices\nend_header\n",
        positions_.size(), hasUvs ? "property float s\nproperty float t\n" : "", faceSizes_.size());
    ply.reserve(ply.size() + (hasUvs ? 21 : 13) * positions_.size() +
                4 * (faceSizes_.size() + corners_.size()));
    for (size_t i = 0; i < positions_.size(); ++i) {
        ply += 'v';
        for (int axis = 0; axis < 3; ++axis) appendLittleEndian(ply, static_cast<float>(positions_[i][axis]));
        for (int axis = 0; hasUvs && axis < 2; ++axis) appendLittleEndian(ply, vertexUvs_[i][axis]);
    }
    auto corner = corners_.begin();
    for (const uint32_t size : faceSizes_) {
        appendLittleEndian(ply, size);
        for (uint32_t i = 0; i < size; ++i) appendLittleEndian(ply, *corner++);
    }
    return {.bytes = std::move(ply), .extension = ".ply", .vertexColours = std::move(colours)};
}

}  // namespace tamiss::importing
