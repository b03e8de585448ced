// How large a model may be. docs/models.md states the same figures.
#pragma once

#include <cstdint>
#include <string_view>

#include "base/error.hpp"

namespace tamiss::importing {

struct Limit {
    uint64_t most;
    std::string_view things;

    void check(uint64_t count) const {
        if (count > most) throw Error("over the limit of {} {}", most, things);
    }
};

constexpr Limit kFileSize{2'000'000'000, "bytes"};
constexpr Limit kTriangles{20'000'000, "triangles"};
constexpr Limit kVertices{3 * kTriangles.most, "vertices"};
constexpr Limit kInstances{1'000'000, "instances"};
constexpr Limit kNodes{4 * kInstances.most, "nodes"};
constexpr Limit kDepth{256,
                       "levels of nesting"};  // assimp recurses, and a thread may have only 1 MB of stack.
constexpr Limit kKeyValues{100'000'000, "numbers in keyframes"};
constexpr Limit kMorphValues{1'000'000'000, "numbers in morph targets"};
constexpr Limit kConcaveCorners{20'000, "corners in a concave polygon"};

}  // namespace tamiss::importing
