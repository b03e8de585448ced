#include "lines/line_sources.hpp"

#include <glm/packing.hpp>

namespace tamiss {
namespace {

/// In inverse model radii. Where the surface is concave in no direction by this much, none can be.
constexpr float kLeastConcavity = 1;

size_t pointsPerJoint(LineKind kind) {
    return kind == LineKind::Crease || kind == LineKind::Border ? 3 : 1;
}

bool canBeContour(const OutlineMesh& mesh, uint32_t edge, const Prototype& prototype, bool buried) {
    if (prototype.deforms) return !buried;
    const auto normalOf = [&](uint32_t halfEdge) {
        return normalizeOr(areaNormal(cornersOf(mesh.points, mesh.triangles[halfEdge / 3])), glm::vec3(0));
    };
    const glm::vec3 left = normalOf(edge);
    const glm::vec3 right = normalOf(mesh.twins[edge]);
    const glm::vec3 along = normalizeOr(mesh.points[mesh.to(edge)] - mesh.points[mesh.from(edge)], kUp);
    const float convexity = glm::dot(glm::cross(left, right), along);
    constexpr float kFlat = 1e-4F;
    // A concave edge turns away only from an eye that is behind the surface. A face without area cannot tell.
    const bool isHollow = convexity < -kFlat && glm::dot(left, right) > 0;
    if (isHollow) return buried == prototype.closed;
    return !buried && (convexity > kFlat || glm::dot(left, right) <= 0);
}

float leastCurvature(const PointCurvature& point) {
    const glm::vec3 u = anyTangent(point.normal);
    const glm::vec3 v = glm::cross(point.normal, u);
    const float alongU = glm::dot(u, point.tensor * u);
    const float alongV = glm::dot(v, point.tensor * v);
    return (alongU + alongV) / 2 - std::hypot((alongU - alongV) / 2, glm::dot(u, point.tensor * v));
}

/// For each point, the first of the prototype's meshes that meet there.
std::vector<uint32_t> firstSourcesOf(const OutlineMesh& mesh) {
    std::vector<uint32_t> first(mesh.points.size(), kNone);
    for (uint32_t corner = 0; corner < 3 * mesh.triangles.size(); ++corner)
        first[mesh.from(corner)] = std::min(first[mesh.from(corner)], mesh.sourceOf(corner / 3));
    return first;
}

/// A triangle's mesh meets at all its corners, so it comes no earlier than the first at any of them. A border
/// between two meshes belongs to the earlier all along.
uint32_t sourceOfSegment(const MeshLine& line, size_t segment, const std::vector<uint32_t>& firstSources) {
    uint32_t source = 0;
    for (const MeshPoint& end : std::span(line.points).subspan(segment, 2)) {
        for (int k = 0; k < 3; ++k) source = std::max(source, firstSources[end.corners[k]]);
    }
    if (segment >= line.wings.size()) return source;
    return std::max(source,
                    std::min(firstSources[line.wings[segment].x], firstSources[line.wings[segment].y]));
}

}  // namespace

void LineSources::sortItemsFrom(size_t firstItem) {
    std::vector<glm::vec3> starts;
    starts.reserve(items.size() - firstItem);
    for (size_t i = firstItem; i < items.size(); ++i) starts.emplace_back(points[items[i].x]);
    const std::vector<uint32_t> places = spatialOrderOf(starts);
    reorder(std::span(items).subspan(firstItem), places);
    reorder(std::span(itemSources).subspan(firstItem), places);
}

void LineSources::build(const Surface& surface, const Outliner& outline,
                        const std::function<void(uint32_t)>& add) {
    uint32_t instance = 0;
    std::vector<glm::vec3> corners;
    std::vector<glm::vec3> normals;
    for (uint32_t prototype = 0; prototype < surface.prototypes.size(); ++prototype) {
        const size_t firstItem = items.size();
        add(prototype);
        sortItemsFrom(firstItem);
        std::vector<ClusterBounds> bounds;
        for (size_t i = firstItem; i < items.size(); ++i) {
            outline(items[i], corners, normals);
            if ((i + 1 - firstItem) % kItemsPerBatch != 0 && i + 1 < items.size()) continue;
            bounds.push_back(surface.prototypes[prototype].deforms ? ClusterBounds()
                                                                   : boundsOfCluster(corners, normals));
            corners.clear();
            normals.clear();
        }
        for (; instance < surface.instances.size() && surface.instances[instance].prototype == prototype;
             ++instance) {
            addBatches(instance, firstItem, surface.prototypes[prototype].solidity);
            batchBounds.insert(batchBounds.end(), bounds.begin(), bounds.end());
        }
    }
}

void LineSources::addBatches(uint32_t instance, size_t firstItem, Solidity solidity) {
    const auto end = static_cast<uint32_t>(items.size());
    for (auto first = static_cast<uint32_t>(firstItem); first < end; first += kItemsPerBatch)
        batches.push_back(
            {instance, first, std::min(kItemsPerBatch, end - first), static_cast<uint32_t>(solidity)});
}

void LineSources::addSegments(size_t firstPoint, size_t pointCount, LineKind kind, uint32_t number,
                              float featureSize) {
    const size_t stride = pointsPerJoint(kind);
    const auto pointAt = [&](size_t i) { return glm::vec3(points[firstPoint + stride * i]); };
    glm::vec3 low(HUGE_VALF);
    glm::vec3 high(-HUGE_VALF);
    for (size_t i = 0; i < pointCount; ++i) {
        low = glm::min(low, pointAt(i));
        high = glm::max(high, pointAt(i));
    }
    const float size = std::max(glm::distance(low, high), featureSize);
    const uint32_t tag = number << kKindBits | static_cast<uint32_t>(kind);
    for (size_t first = 0; first + 1 < pointCount; first += kSegmentsPerRun) {
        const size_t count = std::min<size_t>(kSegmentsPerRun, pointCount - 1 - first);
        float length = 0;
        for (size_t i = first; i < first + count; ++i) length += glm::distance(pointAt(i), pointAt(i + 1));
        const uint32_t sizes =
            glm::packHalf2x16(glm::log2(glm::vec2(size, length / static_cast<float>(count)) + 1e-12F));
        for (size_t place = 0; place < count; ++place)
            items.emplace_back(firstPoint + stride * first, count << 16 | place, tag, sizes);
    }
}

void LineSources::addPoint(const Surface& surface, uint32_t prototype, const MeshPoint& point) {
    if (surface.prototypes[prototype].deforms) {
        if (movingPoints_.empty()) firstMovingPoint_ = static_cast<uint32_t>(points.size());
        movingPrototype_ = prototype;
        movingPoints_.push_back(point);
    }
    points.emplace_back(point.placeAmong(surface.outlineMeshes[prototype].points), point.strength);
}

LineSources LineSources::ofLines(const Surface& surface, const Finder& find) {
    LineSources sources;
    const auto outline = [&](const glm::uvec4& item, auto& corners, auto& /*normals*/) {
        // The first item of a run may stand for all of it.
        const size_t stride = pointsPerJoint(static_cast<LineKind>(item.z % (1 << kKindBits)));
        for (size_t joint = item.y & UINT16_MAX; joint <= item.y >> 16; ++joint)
            corners.emplace_back(sources.points[item.x + stride * joint]);
    };
    sources.build(surface, outline, [&](uint32_t prototype) {
        const std::vector<uint32_t> firstSources = firstSourcesOf(surface.outlineMeshes[prototype]);
        uint32_t number = 0;
        for (const MeshLine& line : find(prototype)) {
            const size_t first = sources.points.size();
            for (size_t i = 0; i < line.points.size(); ++i) {
                sources.addPoint(surface, prototype, line.points[i]);
                for (int side = 0; side < 2 && i < line.wings.size(); ++side)
                    sources.addPoint(surface, prototype, {Triangle(line.wings[i][side])});
            }
            sources.addSegments(first, line.points.size(), line.kind, number++, line.featureSize);
            for (size_t i = 0; i + 1 < line.points.size(); ++i)
                sources.itemSources.push_back(sourceOfSegment(line, i, firstSources));
        }
    });
    return sources;
}

LineSources LineSources::ofContours(const Surface& surface) {
    return ofEdges(surface, false);
}

LineSources LineSources::ofBuriedContours(const Surface& surface) {
    return ofEdges(surface, true);
}

LineSources LineSources::ofEdges(const Surface& surface, bool buried) {
    LineSources sources;
    const auto outline = [&](const glm::uvec4& item, auto& corners, auto& normals) {
        const glm::vec3 from = corners.emplace_back(sources.points[item.x]);
        const glm::vec3 to = corners.emplace_back(sources.points[item.y]);
        normals.push_back(normalizeOr(areaNormal({from, to, sources.points[item.z]}), glm::vec3(0)));
        normals.push_back(normalizeOr(areaNormal({to, from, sources.points[item.w]}), glm::vec3(0)));
    };
    sources.build(surface, outline, [&](uint32_t prototype) {
        const OutlineMesh& mesh = surface.outlineMeshes[prototype];
        const auto first = static_cast<uint32_t>(sources.points.size());
        for (uint32_t point = 0; point < mesh.points.size(); ++point)
            sources.addPoint(surface, prototype, {Triangle(point)});
        for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
            const uint32_t twin = mesh.twins[edge];
            if (!mesh.isSmooth(edge) || twin < edge ||
                !canBeContour(mesh, edge, surface.prototypes[prototype], buried))
                continue;
            sources.items.push_back(first + glm::uvec4(mesh.from(edge), mesh.to(edge),
                                                       mesh.to(nextHalfEdge(edge)),
                                                       mesh.to(nextHalfEdge(twin))));
            sources.itemSources.push_back(mesh.sourceOf(edge / 3));
        }
    });
    return sources;
}

LineSources LineSources::ofSuggestiveContours(const Surface& surface,
                                              std::span<const Curvatures> ofPrototypes) {
    LineSources sources;
    const auto outline = [&](const glm::uvec4& item, auto& corners, auto& normals) {
        for (int k = 0; k < 3; ++k) {
            corners.emplace_back(sources.points[item[k]]);
            normals.emplace_back(sources.points[item[k] + 1]);
        }
    };
    sources.build(surface, outline, [&](uint32_t prototype) {
        // A deformed mesh would need its curvature measured again in each frame.
        if (surface.prototypes[prototype].deforms ||
            surface.prototypes[prototype].solidity == Solidity::Glass)
            return;
        const OutlineMesh& mesh = surface.outlineMeshes[prototype];
        const std::vector<PointCurvature>& curvatures = ofPrototypes[prototype].forSuggestiveContours;
        std::vector<bool> isConcave(curvatures.size());
        for (size_t i = 0; i < curvatures.size(); ++i)
            isConcave[i] = leastCurvature(curvatures[i]) < -kLeastConcavity;
        std::vector<bool> onFeature(mesh.points.size());
        for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
            if (mesh.edges[edge] != EdgeKind::Smooth)
                onFeature[mesh.from(edge)] = onFeature[mesh.to(edge)] = true;
        }
        std::vector<uint32_t> texels(mesh.points.size(), kNone);
        const auto texelOf = [&](uint32_t point) {
            if (texels[point] != kNone) return texels[point];
            texels[point] = static_cast<uint32_t>(sources.points.size());
            const auto& [normal, k] = curvatures[point];
            sources.points.insert(
                sources.points.end(),
                {{mesh.points[point], k[0][0]}, {normal, k[1][1]}, {k[2][2], k[0][1], k[0][2], k[1][2]}});
            return texels[point];
        };
        for (uint32_t t = 0; t < mesh.triangles.size(); ++t) {
            const Triangle& corners = mesh.triangles[t];
            if (onFeature[corners.x] || onFeature[corners.y] || onFeature[corners.z]) continue;
            if (!isConcave[corners.x] && !isConcave[corners.y] && !isConcave[corners.z]) continue;
            sources.items.push_back({texelOf(corners.x), texelOf(corners.y), texelOf(corners.z), 0});
            sources.itemSources.push_back(mesh.sourceOf(t));
        }
    });
    return sources;
}

void LineSources::assign(const WorldLines& lines, LineKind kind, uint32_t stillInstance) {
    points.clear();
    items.clear();
    itemSources.clear();
    batches.clear();
    for (const glm::vec3& point : lines.points) points.emplace_back(point, 1);
    for (const auto& [firstPoint, pointCount, id, strength, featureSize, member] : lines.lines) {
        for (glm::vec4& point : std::span(points).subspan(firstPoint, pointCount)) point.w = strength;
        addSegments(firstPoint, pointCount, kind, id, featureSize);
        itemSources.resize(items.size(), member);
    }
    addBatches(stillInstance, 0, Solidity::Solid);
    batchBounds.resize(batches.size());
}

glm::uvec2 LineSources::setPose(const Surface& posed) {
    for (size_t i = 0; i < movingPoints_.size(); ++i) {
        const MeshPoint& point = movingPoints_[i];
        points[firstMovingPoint_ + i] = {point.placeAmong(posed.outlineMeshes[movingPrototype_].points),
                                         point.strength};
    }
    return {firstMovingPoint_, movingPoints_.size()};
}

}  // namespace tamiss
