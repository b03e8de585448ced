#include "surface/field/magnification.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>

namespace tamiss {
namespace {

// Radii: a connected piece grows to at most the first, and a region by itself to at most the second.
constexpr float kMagnifiedPiece = 0.7F;
constexpr float kMagnifiedRegion = 0.2F;

/// Smaller things are lost in the rounding of their positions.
constexpr float kMostMagnification = 4096;

struct Extent {
    glm::vec3 low{HUGE_VALF};
    glm::vec3 high{-HUGE_VALF};

    void include(const glm::vec3& position) {
        low = glm::min(low, position);
        high = glm::max(high, position);
    }
    float radius() const { return glm::distance(low, high) / 2; }
};

}  // namespace

std::vector<float> magnificationOfRegions(const RegionMesh& mesh, size_t regionCount) {
    DisjointSets pieces(regionCount);
    std::vector<uint32_t> regionAt(mesh.pointCount, kNone);
    for (const RegionVertex& vertex : mesh.vertices) {
        if (regionAt[vertex.point] != kNone) pieces.join(regionAt[vertex.point], vertex.region);
        regionAt[vertex.point] = vertex.region;
    }
    std::vector<Extent> ofPiece(regionCount);
    std::vector<Extent> ofRegion(regionCount);
    for (const RegionVertex& vertex : mesh.vertices) {
        ofPiece[pieces.find(vertex.region)].include(vertex.position);
        ofRegion[vertex.region].include(vertex.position);
    }
    std::vector<float> magnifications(regionCount);
    for (uint32_t region = 0; region < regionCount; ++region) {
        const float wanted = std::max(kMagnifiedPiece / ofPiece[pieces.find(region)].radius(),
                                      kMagnifiedRegion / ofRegion[region].radius());
        magnifications[region] = std::ldexp(1.0F, std::ilogb(std::clamp(wanted, 1.0F, kMostMagnification)));
    }
    return magnifications;
}

}  // namespace tamiss
