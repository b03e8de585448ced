// What the stages of the glTF reader share.
#pragma once

#include "import/gltf/buffers.hpp"
#include "import/reader.hpp"

namespace tamiss::importing {

struct Gltf {
    const tinygltf::Model& model;
    GltfBuffers buffers;
    const Report& warn;
    uint64_t triangles = 0;  ///< Read so far, as are the next two.
    uint64_t morphValues = 0;
    uint64_t keyValues = 0;

    /// Its place in the FileScene, where the root comes first.
    uint32_t node(int index) const {
        itemOf(model.nodes, index, "nodes");
        return index + 1;
    }
};

/// Has no triangles if the primitive is points or lines. `weights` are those of its morph targets.
FileMesh readPrimitive(Gltf& gltf, const tinygltf::Primitive& primitive, std::span<const double> weights,
                       const std::vector<Bone>& bones);

// A fault in one of these is only a warning.
void addGltfMaterials(Gltf& gltf, FileScene& scene);
void addGltfClips(Gltf& gltf, FileScene& scene);

}  // namespace tamiss::importing
