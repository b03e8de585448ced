// Reads the triangles and the attributes of a glTF primitive.
#include <algorithm>
#include <numeric>

#include "import/gltf/draco.hpp"
#include "import/gltf/gltf.hpp"
#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

std::vector<Triangle> toTriangles(int mode, const std::optional<Accessor>& indices, size_t vertices,
                                  uint64_t& total) {
    const size_t corners = indices ? indices->count : vertices;
    const size_t count = mode == TINYGLTF_MODE_TRIANGLES ? corners / 3 : std::max<size_t>(corners, 2) - 2;
    kTriangles.check(total += count);
    const auto at = [&](size_t corner) {
        return indices ? Accessor::toIndex(indices->at(corner).x) : corner;
    };
    std::vector<Triangle> triangles;
    triangles.reserve(count);
    for (size_t t = 0; t < count; ++t) {
        if (mode == TINYGLTF_MODE_TRIANGLES) {
            triangles.emplace_back(at(3 * t), at(3 * t + 1), at(3 * t + 2));
        } else if (mode == TINYGLTF_MODE_TRIANGLE_STRIP) {
            triangles.emplace_back(at(t + t % 2), at(t + 1 - t % 2), at(t + 2));
        } else {
            triangles.emplace_back(at(0), at(t + 1), at(t + 2));
        }
    }
    return triangles;
}

/// Returns the vertices to read. Thousands of primitives may each use a few of one long array.
std::vector<uint32_t> pickVertices(std::vector<Triangle>& triangles, size_t count) {
    std::vector<uint32_t> picked;
    if (count <= 3 * triangles.size()) {
        picked.resize(count);
        std::iota(picked.begin(), picked.end(), 0);
        return picked;
    }
    for (const Triangle& corners : triangles) picked.insert(picked.end(), {corners.x, corners.y, corners.z});
    std::ranges::sort(picked);
    picked.erase(std::unique(picked.begin(), picked.end()), picked.end());
    for (Triangle& corners : triangles) {
        for (int k = 0; k < 3; ++k)
            corners[k] = std::ranges::lower_bound(picked, corners[k]) - picked.begin();
    }
    return picked;
}

class PrimitiveReader {
public:
    PrimitiveReader(Gltf& gltf, const tinygltf::Primitive& primitive)
        : gltf_(gltf), primitive_(primitive), dracoUse_(primitive.extensions, "KHR_draco_mesh_compression") {
        if (dracoUse_) draco_ = decodeDraco(gltf.buffers.view(dracoUse_["bufferView"].whole()));
    }

    FileMesh read(std::span<const double> weights, const std::vector<Bone>& bones) {
        const std::optional<Accessor> positions = attribute("POSITION");
        if (!positions || (positions->bytes.empty() && positions->sparseIndices.empty())) return {};
        if (positions->width != 3) throw Error("the positions of a mesh are not three numbers each");
        count_ = positions->count;
        FileMesh mesh{.triangles =
                          dracoUse_
                              ? toTriangles(TINYGLTF_MODE_TRIANGLES, draco_.indices, count_, gltf_.triangles)
                              : toTriangles(primitive_.mode, indices(), count_, gltf_.triangles)};
        const auto isBroken = [&](const Triangle& t) { return std::max({t.x, t.y, t.z}) >= count_; };
        if (std::erase_if(mesh.triangles, isBroken) > 0) {
            if (mesh.triangles.empty()) throw Error("a face refers to a vertex that is not in the file");
            gltf_.warn("left out triangles that refer to a vertex that is not in the file");
        }
        picked_ = pickVertices(mesh.triangles, count_);
        mesh.positions = gather<glm::dvec3>(positions);
        if (positions->componentType == TINYGLTF_COMPONENT_TYPE_FLOAT) mesh.roundedAbout.emplace(0.0);
        addShading(mesh);
        addTargets(weights, mesh);
        if (!bones.empty()) addBones(bones, mesh);
        return mesh;
    }

private:
    std::optional<Accessor> indices() {
        return primitive_.indices >= 0 ? std::optional(gltf_.buffers.accessor(primitive_.indices))
                                       : std::nullopt;
    }

    std::optional<Accessor> attribute(const std::string& name) {
        const auto listed = primitive_.attributes.find(name);
        if (listed == primitive_.attributes.end()) return std::nullopt;
        Accessor accessor = gltf_.buffers.accessor(listed->second);
        const auto packed = draco_.attributes.find(dracoUse_["attributes"][name.c_str()].whole());
        if (packed == draco_.attributes.end()) return accessor;
        packed->second.normalized = accessor.normalized;
        return packed->second;
    }

    /// For what only shades the mesh, and so may go missing.
    std::optional<Accessor> ifSound(const std::string& name) try {
        std::optional<Accessor> accessor = attribute(name);
        if (accessor && accessor->count < count_) throw Error("the attributes of a mesh differ in length");
        return accessor;
    } catch (const Error& error) {
        gltf_.warn(fmt::format("{} is left out: {}", name, error.what()));
        return std::nullopt;
    }

    template <typename Value>
    std::vector<Value> gather(const std::optional<Accessor>& accessor) const {
        std::vector<Value> values;
        if (!accessor) return values;
        if (accessor->count < count_) throw Error("the attributes of a mesh differ in length");
        values.reserve(picked_.size());
        for (const uint32_t v : picked_) values.emplace_back(accessor->at(v));
        return values;
    }

    void addShading(FileMesh& mesh) {
        constexpr int kMostUvSets = 8;
        mesh.normals = gather<glm::vec3>(ifSound("NORMAL"));
        std::optional<Accessor> colors = ifSound("COLOR_0");
        if (colors) colors->normalized = true;
        if (colors && colors->width >= 3) mesh.colors = gather<glm::vec4>(colors);
        for (int set = 0; set < kMostUvSets; ++set) {
            std::vector<glm::vec2> uvs = gather<glm::vec2>(ifSound(fmt::format("TEXCOORD_{}", set)));
            if (uvs.empty()) continue;
            for (glm::vec2& uv : uvs) uv.y = 1 - uv.y;
            mesh.uvSets.resize(set + 1, uvs);  // It stands in for earlier sets that are absent.
        }
    }

    void addTargets(std::span<const double> weights, FileMesh& mesh) {
        for (const std::map<std::string, int>& target : primitive_.targets) {
            const size_t index = mesh.targets.size();
            mesh.targets.push_back(
                {.weight = index < weights.size() ? static_cast<float>(weights[index]) : 0});
            const bool mayCount = mesh.targets[index].weight != 0 || !gltf_.model.animations.empty();
            if (!mayCount || !target.contains("POSITION")) continue;
            kMorphValues.check(gltf_.morphValues += 3 * picked_.size());
            mesh.targets[index].offsets = gather<glm::vec3>(gltf_.buffers.accessor(target.at("POSITION")));
        }
    }

    void addBones(const std::vector<Bone>& bones, FileMesh& mesh) {
        constexpr size_t kMostSets = 8;
        std::vector<std::pair<std::vector<glm::vec4>, std::vector<glm::vec4>>> sets;
        while (sets.size() < kMostSets) {
            auto joints = gather<glm::vec4>(attribute(fmt::format("JOINTS_{}", sets.size())));
            std::optional<Accessor> weights = attribute(fmt::format("WEIGHTS_{}", sets.size()));
            if (joints.empty() || !weights) break;
            weights->normalized = true;
            sets.emplace_back(std::move(joints), gather<glm::vec4>(weights));
        }
        if (sets.empty()) return;
        mesh.bones = bones;
        mesh.holds = {
            picked_.size(), [&](const auto& add) {
                for (const auto& [joints, weights] : sets) {
                    for (size_t i = 0; i < 4 * joints.size(); ++i) {
                        const auto k = static_cast<int>(i % 4);
                        if (weights[i / 4][k] > 0)
                            add(i / 4, Hold{Accessor::toIndex(joints[i / 4][k]), weights[i / 4][k]});
                    }
                }
            }};
    }

    Gltf& gltf_;
    const tinygltf::Primitive& primitive_;
    GltfValue dracoUse_;
    DracoMesh draco_;
    size_t count_ = 0;
    std::vector<uint32_t> picked_;
};

}  // namespace

FileMesh readPrimitive(Gltf& gltf, const tinygltf::Primitive& primitive, std::span<const double> weights,
                       const std::vector<Bone>& bones) {
    if (primitive.mode < TINYGLTF_MODE_TRIANGLES || primitive.mode > TINYGLTF_MODE_TRIANGLE_FAN) return {};
    return PrimitiveReader(gltf, primitive).read(weights, bones);
}

}  // namespace tamiss::importing
