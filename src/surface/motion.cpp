#include "surface/motion.hpp"

#include <glm/matrix.hpp>

#include "surface/surface.hpp"

namespace tamiss {
namespace {

glm::mat3 frameOf(const Corners& corners) {
    return {corners[1] - corners[0], corners[2] - corners[0], normalizeOr(areaNormal(corners), glm::vec3(0))};
}

}  // namespace

Deformation::Deformation(const PlacedMesh& placed, const WeldedMesh& welded, const RegionMesh& cut,
                         const RegionMesh& refined, const Atlas& atlas)
    : runs_(placed.runs),
      sourceOfPoint_(welded.points.size()),
      parents_(refined.parents),
      posed_(refined.vertices.size()) {
    for (uint32_t corner = 0; corner < welded.halfEdgeCount(); ++corner)
        sourceOfPoint_[welded.from(corner)] = welded.source(corner);
    for (const RegionVertex& vertex : cut.vertices) corners_.push_back({vertex.point});
    for (uint32_t t = 0; t < cut.triangles.size(); ++t) {
        const glm::mat3 frame = frameOf(cut.corners(t));
        const glm::mat3 adjugate = glm::transpose(glm::mat3(
            glm::cross(frame[1], frame[2]), glm::cross(frame[2], frame[0]), glm::cross(frame[0], frame[1])));
        // A needle has borrowed its normal, and must not lend one of its own.
        const float trust = glm::dot(frame[2], welded.faceNormals[t]) > 0.99F ? 1 : 0;
        Face& face = faces_.emplace_back(Face{cut.triangles[t], {}, adjugate});
        for (int k = 0; k < 3; ++k) {
            face.angles[k] = trust * welded.angleAt(3 * t + k);
            corners_[face.vertices[k]].area += 2 * welded.area(t);
        }
    }
    for (const ChartVertex& vertex : atlas.vertices)
        charted_.push_back(
            {vertex.vertex, vertex.alongU, vertex.alongV, refined.vertices[vertex.vertex].tilt});
}

void Deformation::apply(Poser& poser, std::span<glm::vec3> sources, std::span<glm::vec3> points,
                        std::span<SurfaceVertex> vertices) {
    for (const DeformedRun& run : runs_)
        poser.deform(*run.deformer, run.node, sources.subspan(run.firstVertex));
    for (size_t p = 0; p < points.size(); ++p) points[p] = sources[sourceOfPoint_[p]];

    for (size_t v = 0; v < corners_.size(); ++v)
        posed_[v] = {points[corners_[v].point], glm::vec3(0), glm::mat3(0)};
    for (const Face& face : faces_) {
        const Triangle& at = face.vertices;
        const glm::mat3 frame =
            frameOf({posed_[at.x].position, posed_[at.y].position, posed_[at.z].position});
        const glm::mat3 stretch = frame * face.weightedInverse;
        for (int k = 0; k < 3; ++k) {
            posed_[at[k]].normal += face.angles[k] * frame[2];
            posed_[at[k]].stretch += stretch;
        }
    }
    for (size_t v = 0; v < corners_.size(); ++v) {
        posed_[v].normal = normalizeOr(posed_[v].normal, kUp);
        posed_[v].stretch = corners_[v].area > 1e-14F ? posed_[v].stretch / corners_[v].area : glm::mat3(1);
    }
    for (size_t i = 0; i < parents_.size(); ++i) {
        const Posed& a = posed_[parents_[i].x];
        const Posed& b = posed_[parents_[i].y];
        posed_[corners_.size() + i] = {(a.position + b.position) / 2.0F,
                                       normalizeOr(a.normal + b.normal, a.normal),
                                       (a.stretch + b.stretch) / 2.0F};
    }
    for (size_t v = 0; v < charted_.size(); ++v) {
        const Posed& posed = posed_[charted_[v].vertex];
        vertices[v].position = posed.position;
        const glm::vec3& tilt = charted_[v].tilt;
        vertices[v].normal = posed.normal;
        if (tilt != glm::vec3(0))
            vertices[v].normal = glm::normalize(
                posed.normal + glm::length(tilt) * tangentTowards(posed.stretch * tilt, posed.normal));
        vertices[v].alongU = posed.stretch * charted_[v].alongU;
        vertices[v].alongV = posed.stretch * charted_[v].alongV;
    }
}

std::vector<bool> movingInstancesOf(const Surface& surface) {
    std::vector<bool> moves(surface.instances.size());
    if (!surface.motion) return moves;
    for (size_t i = 0; i < moves.size(); ++i)
        moves[i] = surface.prototypes[surface.instances[i].prototype].deforms;
    for (const Motion::Carried& carried : surface.motion->carried) moves[carried.index] = true;
    return moves;
}

void poseSurface(Surface& surface, double seconds) {
    if (!surface.motion) return;
    Motion& motion = *surface.motion;
    const double duration = motion.poser.clip().duration;
    const double wrapped = seconds - duration * std::floor(seconds / duration);
    motion.poser.moveTo(std::isfinite(wrapped) ? static_cast<float>(wrapped) : 0);

    for (const auto& [instance, node, nodeFromPrototype] : motion.carried)
        surface.instances[instance].worldFromPrototype =
            motion.framing * motion.poser.worldFromNode(node) * nodeFromPrototype;
    for (const auto& [camera, node, nodeFromCamera] : motion.cameras)
        surface.space.cameras[camera].sceneFromCamera = glm::inverse(surface.space.worldFromScene) *
                                                        motion.framing * motion.poser.worldFromNode(node) *
                                                        nodeFromCamera;
    for (auto& [deformation, prototype, firstVertex] : motion.deformed) {
        deformation.apply(motion.poser, surface.sourceMeshes[prototype].positions,
                          surface.outlineMeshes[prototype].points,
                          std::span(surface.vertices).subspan(firstVertex));
    }
}

}  // namespace tamiss
