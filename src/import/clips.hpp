// A file's clips and deformers, in the terms of scene/animation.hpp.
#pragma once

#include <memory>
#include <span>

#include "base/error.hpp"
#include "import/nodes.hpp"

namespace tamiss::importing {

/// A clip that is damaged is left out, with a warning.
std::vector<Clip> extractClips(const aiScene& scene, Source& source, const Placements& placements,
                               const Report& warn);

/// The weight that the file itself gives a morph target.
float ownWeight(const aiAnimMesh& target, const Source& source);

/// Null for a mesh with neither bones nor morph targets. `kept` lists the vertices that are used, in order.
std::shared_ptr<const Deformer> extractDeformer(const aiMesh& mesh, std::span<const uint32_t> kept,
                                                const Source& source, const Placements& placements);

}  // namespace tamiss::importing
