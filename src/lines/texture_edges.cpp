#include "lines/texture_edges.hpp"

#include <map>

#include "base/parallel.hpp"
#include "lines/curve_index.hpp"
#include "lines/feature_edges.hpp"
#include "lines/material_borders.hpp"
#include "lines/polylines.hpp"

namespace tamiss {
namespace {

/// Over all instances. The curves are thinned to the first, and the search gives up at the second.
constexpr float kWantedTextureSegments = 120'000;
constexpr int64_t kMostTextureSegments = 600'000;
constexpr int64_t kMostClippingSteps = 200'000'000;

/// In model radii.
constexpr float kShortestTextureEdge = 0.002F;
constexpr float kStretchEndDistance = 1e-5F;

/// In texels. Painters run highlights and dirt along a model's edges, and an island's rim is an edge itself.
constexpr float kRimWidth = 3;

constexpr std::array kRolesWithEdges{kColorMap, kNormalMap};

using MapKey = std::pair<uint32_t, Wraps>;

struct TracedMap {
    MapKey key;
    float uvArea = 0;  ///< Over all instances.
    CurveIndex index;
};

UvCorners uvsOf(const MeshPaint& paint, uint32_t triangle, MapRole role) {
    return {paint.at(3 * triangle).uvs[role], paint.at(3 * triangle + 1).uvs[role],
            paint.at(3 * triangle + 2).uvs[role]};
}

UvStretch stretchOf(const UvCorners& uvs, const glm::vec3& start, const glm::vec3& end) {
    const glm::mat3x2 corners(uvs[0], uvs[1], uvs[2]);
    return {corners * start, corners * end};
}

/// Calls visit(triangle, map) for the triangles that have one in the given role.
template <typename Visit>
void forEachMapped(const TextureSet& set, const MeshPaint& paint, MapRole role, const Visit& visit) {
    for (uint32_t triangle = 0; triangle < paint.corners.size(); ++triangle) {
        const SurfaceMap map = mapAt(set, paint.at(3 * triangle), role);
        if (map.texture != 0) visit(triangle, map);
    }
}

void traceMap(const TextureSet& set, float wantedSegments, TracedMap& map) {
    const SurfaceTexture& texture = set.textures[map.key.first - 1];
    const std::vector<ImageCurve> curves = findImageCurves(texture, map.key.second);
    const auto shown =
        std::ranges::count_if(texture.image.pixels, [](const glm::u8vec4& texel) { return texel.a != 0; });
    const float copies = map.uvArea * texture.image.pixels.size() / (shown + 1.0F);
    size_t count = 0;
    for (float segments = 0; count < curves.size(); ++count) {
        segments += copies * (curves[count].points.size() - 1);
        if (segments > wantedSegments) break;
    }
    map.index = CurveIndex(std::span(curves).first(count), map.key.second);
}

/// The creases, borders, UV seams and mirror lines of a mesh, as they lie in its maps of one role.
class IslandRims {
public:
    IslandRims(const TextureSet& set, const OutlineMesh& mesh, MapRole role) : mesh_(mesh), role_(role) {
        const auto isMirrored = [&](uint32_t triangle) {
            return twiceSignedArea(uvsOf(mesh.paint, triangle, role)) < 0;
        };
        std::vector<uint32_t> rims;
        forEachMapped(set, mesh.paint, role, [&](uint32_t triangle, const SurfaceMap&) {
            for (uint32_t edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
                const uint32_t twin = mesh.twins[edge];
                if (isFeatureEdge(mesh, edge) || !continuesAcross(set, mesh.paint, edge, twin, role) ||
                    isMirrored(triangle) != isMirrored(twin / 3))
                    rims.push_back(edge);
            }
        });
        atPoint_ = Buckets<uint32_t>(mesh.points.size(), [&](const auto& add) {
            for (const uint32_t edge : rims) {
                add(mesh.from(edge), edge);
                add(mesh.to(edge), edge);
            }
        });
    }

    /// Whether a stretch runs along one that ends at a corner of its triangle.
    bool hasAlong(uint32_t triangle, const UvStretch& stretch, const glm::vec2& imageSize) const {
        constexpr size_t kMostRimsAtPoint = 16;
        const UvStretch inTexels{imageSize * stretch[0], imageSize * stretch[1]};
        const auto texelAt = [&](uint32_t corner) { return imageSize * mesh_.paint.at(corner).uvs[role_]; };
        for (int k = 0; k < 3; ++k) {
            const std::span<const uint32_t> rims = atPoint_[mesh_.triangles[triangle][k]];
            for (const uint32_t edge : rims.first(std::min(rims.size(), kMostRimsAtPoint))) {
                if (runsAlong(inTexels, {texelAt(edge), texelAt(nextHalfEdge(edge))}, kRimWidth)) return true;
            }
        }
        return false;
    }

private:
    const OutlineMesh& mesh_;
    MapRole role_;
    Buckets<uint32_t> atPoint_;
};

/// `ends` has two for each stretch.
void chainStretches(const OutlineMesh& mesh, std::span<const MeshPoint> ends, std::vector<MeshLine>& lines) {
    EndWelder welder(kStretchEndDistance);
    welder.restart(ends.size());
    for (const MeshPoint& end : ends) welder.add(end.placeAmong(mesh.points));
    SegmentChainer(SegmentChainer::AtCorner::Follow)
        .forEachChain(welder.points(), welder.pointAtEnd(), [&](std::span<const uint32_t> chain) {
            float length = 0;
            for (size_t i = 1; i < chain.size(); ++i)
                length += glm::distance(welder.placeOf(chain[i - 1]), welder.placeOf(chain[i]));
            if (length < kShortestTextureEdge) return;
            MeshLine& line = lines.emplace_back(MeshLine{LineKind::Texture});
            for (const uint32_t end : chain) line.points.push_back(ends[end]);
        });
}

class TextureEdgeFinder {
public:
    explicit TextureEdgeFinder(const Surface& surface)
        : surface_(surface), set_(surface.textureSet), instanceCounts_(surface.prototypes.size()) {
        for (const PrototypeInstance& instance : surface.instances) ++instanceCounts_[instance.prototype];
        for (size_t p = 0; p < instanceCounts_.size(); ++p) {
            for (const MapRole role : kRolesWithEdges) listMaps(p, role);
        }
        // Few models spend their share of every texture.
        const float share = kWantedTextureSegments / std::sqrt(maps_.size() + 0.01F);
        forEachInParallel(
            maps_.size(), [&](size_t m) { traceMap(set_, share, maps_[m]); }, kMostImagesAtOnce);
    }

    void addLines(size_t prototype, MapRole role, std::vector<MeshLine>& lines) {
        const OutlineMesh& mesh = surface_.outlineMeshes[prototype];
        const IslandRims rims(set_, mesh, role);
        std::vector<MeshPoint> ends;
        forEachMapped(set_, mesh.paint, role, [&](uint32_t triangle, const SurfaceMap& map) {
            const UvCorners uvs = uvsOf(mesh.paint, triangle, role);
            const auto add = [&](const glm::vec3& start, const glm::vec3& end, float contrast) {
                contrast *= std::min(std::abs(map.strength), 1.0F);
                if (stepsLeft_ <= 0 || contrast < kFaintestCurve ||
                    rims.hasAlong(triangle, stretchOf(uvs, start, end), sizeOf(map)) ||
                    (role == kNormalMap && isDrawnForColor(mesh.paint, triangle, start, end)))
                    return;
                stepsLeft_ -= instanceCounts_[prototype] * (kMostClippingSteps / kMostTextureSegments);
                for (const glm::vec3& weights : {start, end})
                    ends.push_back({mesh.triangles[triangle], weights, strengthOfContrast(contrast)});
            };
            indexOf(map).clip(uvs, stepsLeft_, add);
        });
        chainStretches(mesh, ends, lines);
    }

private:
    void listMaps(size_t prototype, MapRole role) {
        const MeshPaint& paint = surface_.outlineMeshes[prototype].paint;
        forEachMapped(set_, paint, role, [&](uint32_t triangle, const SurfaceMap& map) {
            const auto [entry, isNew] = numbers_.try_emplace({map.texture, map.wraps}, maps_.size());
            if (isNew) maps_.push_back({entry->first});
            const float area = std::abs(twiceSignedArea(uvsOf(paint, triangle, role))) / 2;
            if (std::isfinite(area)) maps_[entry->second].uvArea += area * instanceCounts_[prototype];
        });
    }

    const CurveIndex& indexOf(const SurfaceMap& map) const {
        return maps_[numbers_.at({map.texture, map.wraps})].index;
    }
    glm::vec2 sizeOf(const SurfaceMap& map) const { return set_.textures[map.texture - 1].image.size; }

    /// A badge or a seam is often in both maps.
    bool isDrawnForColor(const MeshPaint& paint, uint32_t triangle, const glm::vec3& start,
                         const glm::vec3& end) const {
        const SurfaceMap map = mapAt(set_, paint.at(3 * triangle), kColorMap);
        return map.texture != 0 &&
               indexOf(map).hasAlong(stretchOf(uvsOf(paint, triangle, kColorMap), start, end),
                                     1.5F * kRimWidth / sizeOf(map).x);
    }

    const Surface& surface_;
    const TextureSet& set_;
    std::vector<int64_t> instanceCounts_;
    std::vector<TracedMap> maps_;
    std::map<MapKey, size_t> numbers_;
    int64_t stepsLeft_ = kMostClippingSteps;
};

}  // namespace

std::vector<std::vector<MeshLine>> findTextureEdges(const Surface& surface) {
    std::vector<std::vector<MeshLine>> lines(surface.prototypes.size());
    if (surface.textureSet.textures.empty()) return lines;
    TextureEdgeFinder finder(surface);
    for (const MapRole role : kRolesWithEdges) {
        for (size_t p = 0; p < lines.size(); ++p) finder.addLines(p, role, lines[p]);
    }
    return lines;
}

}  // namespace tamiss
