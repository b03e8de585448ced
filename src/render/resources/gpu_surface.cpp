#include "render/resources/gpu_surface.hpp"

#include <glm/matrix.hpp>

#include <array>
#include <cstddef>

#include "render/resources/material_textures.hpp"

namespace tamiss {
namespace {

/// Edges shorter than this lie between two samples or little more, and may be collapsed. By kCollapseError,
/// the surface then moves by a third of a pixel at most.
constexpr float kUnresolvedPixels = 6;

constexpr uint32_t kGroundVertices = 4;
constexpr std::array<Triangle, 2> kGroundTriangles{{{0, 2, 1}, {1, 2, 3}}};

void addPointsOf(const Surface& surface, const PrototypeInstance& instance, Hull& hull) {
    for (const glm::vec3& point : surface.outlineMeshes[instance.prototype].points)
        hull.add(instance.worldFromPrototype * glm::vec4(point, 1));
}

SurfaceVertex groundAt(const glm::vec3& position) {
    return {.position = position,
            .weight = 1,
            .normal = kUp,
            .alongU = {1, 0, 0},
            .u = position.x,
            .alongV = {0, 0, -1},
            .v = -position.z,
            .flags = kOnGround};
}

/// Keeps the buffer's first items, and puts others after them.
template <typename Item, typename Buffer>
void grow(Buffer& buffer, std::string_view label, size_t kept, std::span<const Item> added) {
    Buffer larger(label, (kept + added.size()) * sizeof(Item));
    larger.copyFrom(buffer, kept * sizeof(Item), 0);
    larger.writeItems(added, kept);
    buffer = std::move(larger);
}

}  // namespace

GpuSurface::GpuSurface(const Surface& surface)
    : clusters_(surface.clusters),
      firstCapVertex_(static_cast<uint32_t>(surface.vertices.size()) + kGroundVertices),
      hasMaterials_(!surface.materialAttributes.empty()),
      vertices_("surface vertices", (surface.vertices.size() + kGroundVertices) * sizeof(SurfaceVertex)),
      placements_("surface instances", (surface.instances.size() + 2) * sizeof(GpuInstance)),
      textures_(textureArrayOf(surface.textureSet.textures)),
      typicalGrey_(surface.typicalGrey) {
    uploadTriangles(surface);
    uploadMaterialAttributes(surface);
    listInstances(surface);
    attachAttributes();
    vertices_.writeItems<SurfaceVertex>(surface.vertices);
    const std::vector<bool> moves = movingInstancesOf(surface);
    for (uint32_t i = 0; i < moves.size(); ++i) {
        if (moves[i]) moving_.push_back(i);
        if (!moves[i]) addPointsOf(surface, surface.instances[i], stillHull_);
    }
    setPose(surface);
    restBounds_ = hull_.bounds();
}

void GpuSurface::uploadTriangles(const Surface& surface) {
    std::vector<Triangle> indices;
    indices.reserve(surface.triangles.size() + kGroundTriangles.size());
    indices = surface.triangles;
    for (const Triangle& corners : kGroundTriangles)
        indices.push_back(corners + static_cast<uint32_t>(surface.vertices.size()));
    indices_ = gl::Buffer("surface indices", indices);

    std::vector<glm::uvec4> linked(indices.size());
    for (size_t t = 0; t < linked.size(); ++t)
        linked[t] = {indices[t], t < surface.nextLap.size() ? surface.nextLap[t] : 0};
    triangles_ = gl::TexelBuffer("surface triangles", linked.size() * sizeof(glm::uvec4));
    triangles_.writeItems<glm::uvec4>(linked);
}

void GpuSurface::uploadMaterialAttributes(const Surface& surface) {
    const std::vector<MaterialAttributes> neutral(
        kGroundVertices, {.color = 255.0F * glm::vec4(surface.plainColor, 1) + 0.5F});
    const size_t count = surface.materialAttributes.size();
    materialAttributes_ =
        gl::TexelBuffer("material attributes", (count + neutral.size()) * sizeof(MaterialAttributes));
    materialAttributes_.writeItems<MaterialAttributes>(surface.materialAttributes);
    materialAttributes_.writeItems<MaterialAttributes>(neutral, count);
}

void GpuSurface::listInstances(const Surface& surface) {
    uint32_t firstChart = 0;
    const auto add = [&](Batch& batch, size_t firstMember) {
        const auto index = static_cast<uint32_t>(instances_.size());
        if (batch.instanceCount++ == 0) batch.firstInstance = index;
        instances_.push_back({glm::mat3x4(1), index, firstChart, batch.prototype.whole.first,
                              static_cast<uint32_t>(firstMember)});
        firstChart += batch.prototype.chartCount;
    };
    for (const Prototype& prototype : surface.prototypes) batches_.push_back({prototype});
    for (const PrototypeInstance& instance : surface.instances)
        add(batches_[instance.prototype], instance.firstMember);

    // The ground and the caps are seen from one side only.
    ground_.prototype = {.whole = {static_cast<uint32_t>(surface.triangles.size()), kGroundTriangles.size()},
                         .chartCount = 1,
                         .closed = true,
                         .solidity = Solidity::FrontOnly};
    add(ground_, surface.roster.members.size());
    caps_.prototype = ground_.prototype;
    caps_.prototype.whole.first += std::exchange(caps_.prototype.whole.count, 0);
    add(caps_, 0);

    size_t mostRuns = instances_.size();
    size_t mostTriangles = 0;
    for (const Batch& batch : batches_) {
        mostRuns += size_t{batch.instanceCount} * (batch.prototype.whole.clusterCount / 2);
        mostTriangles += size_t{batch.instanceCount} * batch.prototype.whole.count;
    }
    drawList_ = DrawList(mostRuns, mostTriangles);
}

void GpuSurface::attachAttributes() const {
    vertexArray_.attach(0, vertices_, sizeof(SurfaceVertex),
                        {{0, 4, GL_FLOAT, offsetof(SurfaceVertex, position)},
                         {1, 4, GL_FLOAT, offsetof(SurfaceVertex, normal)},
                         {2, 4, GL_FLOAT, offsetof(SurfaceVertex, alongU)},
                         {3, 4, GL_FLOAT, offsetof(SurfaceVertex, alongV)},
                         {4, 4, GL_UNSIGNED_INT, offsetof(SurfaceVertex, chart)}});
    vertexArray_.attach(1, drawList_.instances(), sizeof(GpuInstance),
                        {{5, 4, GL_FLOAT, 0},
                         {6, 4, GL_FLOAT, 16},
                         {7, 4, GL_FLOAT, 32},
                         {8, 4, GL_UNSIGNED_INT, offsetof(GpuInstance, index)}},
                        true);
    vertexArray_.attach(2, materialAttributes_, hasMaterials_ ? sizeof(MaterialAttributes) : 0,
                        {{9, 4, GL_FLOAT, 0},
                         {10, 4, GL_FLOAT, 16},
                         {11, 4, GL_UNSIGNED_INT, offsetof(MaterialAttributes, maps)},
                         {12, 4, GL_UNSIGNED_INT, offsetof(MaterialAttributes, tangents)}});
    vertexArray_.attachIndices(indices_);
}

void GpuSurface::setPose(const Surface& surface) {
    for (Batch& batch : batches_) batch.mirrored = false;
    for (size_t i = 0; i < surface.instances.size(); ++i) {
        const auto& [prototype, worldFromPrototype, firstMember] = surface.instances[i];
        instances_[i].rows = glm::mat3x4(glm::transpose(worldFromPrototype));
        if (glm::determinant(worldFromPrototype) < 0) batches_[prototype].mirrored = true;
    }
    placements_.writeItems<GpuInstance>(instances_);
    if (surface.motion) {
        for (const auto& [deformation, prototype, firstVertex] : surface.motion->deformed)
            vertices_.writeItems(std::span(surface.vertices).subspan(firstVertex, deformation.vertexCount()),
                                 firstVertex);
    }
    hull_ = stillHull_;
    for (const uint32_t i : moving_) addPointsOf(surface, surface.instances[i], hull_);
}

void GpuSurface::show(const Display& display) {
    if (display.ground && display.ground != display_.ground) {
        std::array<SurfaceVertex, kGroundVertices> corners{};
        std::ranges::transform(*display.ground, corners.begin(), groundAt);
        vertices_.writeItems<SurfaceVertex>(corners, firstCapVertex_ - kGroundVertices);
    }
    display_ = display;
}

/// The caps come last in each buffer, and their triangles take their vertices in order.
void GpuSurface::makeRoomForCaps(uint32_t triangles) {
    const uint32_t first = caps_.prototype.whole.first;
    std::vector<Triangle> indices(triangles);
    std::vector<glm::uvec4> linked(triangles);
    for (uint32_t t = 0; t < triangles; ++t) {
        indices[t] = Triangle(0, 1, 2) + firstCapVertex_ + 3 * t;
        linked[t] = {indices[t], 0};
    }
    grow<Triangle>(indices_, "surface indices", first, indices);
    grow<glm::uvec4>(triangles_, "surface triangles", first, linked);
    grow<SurfaceVertex>(vertices_, "surface vertices", firstCapVertex_,
                        std::vector<SurfaceVertex>(3 * triangles));
    if (hasMaterials_) {
        grow<MaterialAttributes>(materialAttributes_, "material attributes", firstCapVertex_,
                                 std::vector<MaterialAttributes>(3 * triangles));
    }
    capCapacity_ = triangles;
    attachAttributes();
}

void GpuSurface::setCaps(std::span<const SurfaceVertex> corners) {
    const auto triangles = static_cast<uint32_t>(corners.size() / 3);
    if (triangles > capCapacity_) makeRoomForCaps(2 * triangles);
    vertices_.writeItems(corners, firstCapVertex_);
    caps_.prototype.whole.count = triangles;
}

gl::Cull GpuSurface::cullOf(const Batch& batch) const {
    const bool showsBack = display_.insides && batch.prototype.solidity != Solidity::FrontOnly;
    return batch.prototype.closed && !batch.mirrored && !showsBack ? gl::Cull::Back : gl::Cull::None;
}

bool GpuSurface::drawsBackFaces() const {
    return std::ranges::any_of(batches_, [&](const Batch& batch) { return cullOf(batch) == gl::Cull::None; });
}

const TriangleRange& GpuSurface::meshOf(const Prototype& prototype, const GpuInstance& instance,
                                        Faces faces) const {
    if (prototype.whole.clusterCount == 0) return prototype.whole;
    if (faces == Faces::Casters && display_.coarseCasters) return prototype.casters[*display_.coarseCasters];
    const glm::mat3 axes = glm::transpose(glm::mat3(instance.rows));
    const float scale =
        std::sqrt(std::max({lengthSquared(axes[0]), lengthSquared(axes[1]), lengthSquared(axes[2])}));
    for (size_t level = kShortEdges.size(); level-- > 0;) {
        if (kShortEdges[level] * scale * display_.pixelsPerUnit <= kUnresolvedPixels)
            return prototype.simplified[level];
    }
    return prototype.whole;
}

void GpuSurface::list(const Batch& batch, Faces faces) const {
    const bool cullsBack = cullOf(batch) == gl::Cull::Back;
    for (const GpuInstance& instance :
         std::span(instances_).subspan(batch.firstInstance, batch.instanceCount)) {
        const TriangleRange& mesh = meshOf(batch.prototype, instance, faces);
        const uint32_t end = mesh.first + mesh.count;
        if (faces == Faces::Laps) {
            drawList_.add(instance, end, mesh.lapCount);
        } else if (mesh.clusterCount == 0) {
            drawList_.add(instance, mesh.first, mesh.count);
        } else {
            const ViewVolume volume = (faces == Faces::Casters ? display_.lit : display_.seen)
                                          .placedBy(glm::transpose(glm::mat4(instance.rows)));
            for (uint32_t i = 0; i < mesh.clusterCount; ++i) {
                const ClusterBounds& cluster = clusters_[mesh.firstCluster + i];
                if (volume.misses(cluster) || (cullsBack && volume.sideSeenOf(cluster) < 0)) continue;
                const uint32_t first = mesh.first + i * kTrianglesPerCluster;
                drawList_.add(instance, first, std::min(kTrianglesPerCluster, end - first));
            }
        }
    }
}

void GpuSurface::draw(gl::DrawState state, Faces faces) const {
    state.clips = display_.section;
    for (const gl::Cull cull : {gl::Cull::None, gl::Cull::Back}) {
        drawList_.clear();
        for (const Batch& batch : batches_) {
            if (cullOf(batch) == cull && batch.prototype.solidity != Solidity::Glass) list(batch, faces);
        }
        if (faces == Faces::ModelAndGround && display_.ground && cullOf(ground_) == cull)
            list(ground_, faces);
        if (display_.section && cullOf(caps_) == cull) list(caps_, faces);
        if (drawList_.empty()) continue;
        drawList_.upload();
        state.cull = cull;
        gl::draw(state, [&] { drawList_.draw(); });
    }
}

uint32_t GpuSurface::memberOf(glm::uvec2 triangleAndTag) const {
    constexpr int kRegionBits = 12;  // as in shaders/include/instance.glsl
    const uint32_t vertex = triangles_.readItem<glm::uvec4>(triangleAndTag.x).x;
    return instances_.at(triangleAndTag.y >> kRegionBits).firstMember +
           vertices_.readItem<SurfaceVertex>(vertex).source;
}

gl::Inputs GpuSurface::inputs() const {
    return {{"surfaceVertices", &vertices_.texels},    {"surfaceTriangles", &triangles_.texels},
            {"surfaceInstances", &placements_.texels}, {"surfaceMaterials", &materialAttributes_.texels},
            {"materialTextures", &textures_},          {"typicalGrey", typicalGrey_}};
}

}  // namespace tamiss
