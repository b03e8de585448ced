#include "surface/shading/material_attributes.hpp"

#include "base/image_reader.hpp"

namespace tamiss {
namespace {

/// Strokes show no finer detail, and a grey float image of the largest size would take 256 MB.
constexpr int kLongestTextureSide = 2048;

/// Of a vertex in the welded triangle that it lies on.
glm::vec3 weightsIn(const WeldedMesh& welded, uint32_t triangle, const RegionVertex& vertex) {
    const Triangle& points = welded.triangles[triangle];
    const glm::vec3 atCorner(glm::equal(points, Triangle(vertex.point)));
    if (atCorner != glm::vec3(0)) return atCorner;

    const glm::dmat3 corners = cornersOf(welded.points, points);
    const glm::dvec3 position = vertex.position;
    glm::dvec3 areas;
    for (int k = 0; k < 3; ++k)
        areas[k] =
            glm::length(glm::cross(corners[(k + 1) % 3] - position, corners[(k + 2) % 3] - position)) + 1e-30;
    return areas / (areas.x + areas.y + areas.z);
}

MaterialAttributes attributesAt(std::span<const Paint> paints, const WeldedMesh& welded, uint32_t triangle,
                                const RegionVertex& vertex) {
    const glm::vec3 weights = weightsIn(welded, triangle, vertex);
    MaterialAttributes material{.grey = 0, .featureDistance = vertex.featureDistance};
    for (int k = 0; k < 3; ++k) {
        material.uv += weights[k] * paints[welded.sources[triangle][k]].uv;
        material.grey += weights[k] * paints[welded.sources[triangle][k]].grey;
    }
    material.texture = paints[welded.sources[triangle].x].texture;
    if (std::isnan(material.uv.x)) material.uv = (glm::vec2(vertex.position) + 1.0F) / 2.0F;
    return material;
}

bool areAlike(const MaterialAttributes& a, const MaterialAttributes& b) {
    return a.texture == b.texture && std::abs(a.grey - b.grey) < 1e-3F &&
           glm::distance(a.uv, b.uv) < 2e-5F * (1 + glm::length(a.uv));
}

}  // namespace

std::vector<GreyImage> decodeTextures(const Scene& scene, const Report& warn) {
    std::vector<GreyImage> textures;
    for (const uint32_t index : colorImages(scene)) {
        const ImageFile& file = scene.images[index];
        try {
            const GreyImage image =
                file.path.empty() ? decodeGreyImage(file.name, file.bytes) : readGreyImage(file.path);
            textures.push_back(resized(image, glm::min(image.size, kLongestTextureSide), true));
        } catch (const Error& error) {
            warn(fmt::format("a texture is left out: {}", error.what()));
            textures.emplace_back(glm::ivec2(1), 1.0F);
        }
    }
    return textures;
}

std::vector<MaterialAttributes> addMaterialAttributes(std::span<const Paint> paints, const WeldedMesh& welded,
                                                      const RegionMesh& mesh, Atlas& atlas) {
    std::vector<MaterialAttributes> materialAttributes(atlas.vertices.size());
    std::vector<uint32_t> latestCopy(atlas.vertices.size(), kNone);
    std::vector<uint32_t> earlierCopy(atlas.vertices.size(), kNone);
    for (ChartTriangle& charted : atlas.triangles) {
        for (int k = 0; k < 3; ++k) {
            const uint32_t vertex = charted.corners[k];
            const MaterialAttributes material = attributesAt(paints, welded, mesh.origins[charted.triangle],
                                                             mesh.vertices[atlas.vertices[vertex].vertex]);
            uint32_t copy = latestCopy[vertex];
            while (copy != kNone && !areAlike(materialAttributes[copy], material)) copy = earlierCopy[copy];
            if (copy == kNone) {
                copy = latestCopy[vertex] == kNone ? vertex
                                                   : atlas.addVertex(ChartVertex(atlas.vertices[vertex]));
                materialAttributes.resize(atlas.vertices.size());
                earlierCopy.resize(atlas.vertices.size());
                materialAttributes[copy] = material;
                earlierCopy[copy] = std::exchange(latestCopy[vertex], copy);
            }
            charted.corners[k] = copy;
        }
    }
    return materialAttributes;
}

}  // namespace tamiss
