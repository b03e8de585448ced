#include "render/shader_constants.hpp"

#include <fmt/format.h>

#include "interior/cross_section.hpp"
#include "lines/line_sources.hpp"
#include "pattern/brush.hpp"
#include "pattern/dots.hpp"
#include "pattern/halftone.hpp"
#include "pattern/tam_lists.hpp"
#include "render/lighting.hpp"
#include "render/programs.hpp"
#include "render/resources/gpu_surface.hpp"
#include "render/resources/line_buffers.hpp"
#include "render/resources/stroke_buffers.hpp"

namespace tamiss {
namespace {

std::string declare(std::string_view name, int value) {
    return fmt::format("const int {} = {};\n", name, value);
}
std::string declare(std::string_view name, uint32_t value) {
    return fmt::format("const uint {} = {}u;\n", name, value);
}
std::string declare(std::string_view name, float value) {
    return fmt::format("const float {} = {:#};\n", name, value);
}
std::string declare(std::string_view name, glm::vec2 value) {
    return fmt::format("const vec2 {} = vec2({:#}, {:#});\n", name, value.x, value.y);
}

std::string declare(std::string_view name, glm::vec3 value) {
    return fmt::format("const vec3 {} = vec3({:#}, {:#}, {:#});\n", name, value.x, value.y, value.z);
}

template <typename Struct>
constexpr int texelsIn() {
    static_assert(sizeof(Struct) % gl::TexelBuffer::kTexelBytes == 0);
    return sizeof(Struct) / gl::TexelBuffer::kTexelBytes;
}

}  // namespace

std::string shaderConstantsSource() {
#define SHARED(constant) declare(#constant, constant)
    std::vector<std::string> lines{
        SHARED(kGroupSize),
        SHARED(kNone),
        SHARED(kLineCell),
        SHARED(kVerticesPerPiece),
        SHARED(kPieceBits),
        SHARED(kEdgesPerInvocation),
        declare("kKindBits", LineSources::kKindBits),
        declare("kFrontOnly", static_cast<uint32_t>(Solidity::FrontOnly)),
        declare("kGlass", static_cast<uint32_t>(Solidity::Glass)),
        SHARED(kOnFlatFace),
        SHARED(kOnGround),
        SHARED(kOnCap),
        SHARED(kRuledSpacing),
        SHARED(kMostCascades),
        SHARED(kCascadeReaches),
        SHARED(kColorMap),
        SHARED(kNormalMap),
        SHARED(kOcclusionMap),
        SHARED(kEmissionMap),
        SHARED(kRelativeMaterials),
        declare("kWrapRepeat", static_cast<uint32_t>(Wrap::Repeat)),
        declare("kWrapMirror", static_cast<uint32_t>(Wrap::Mirror)),
        SHARED(kTamListTexels),
        SHARED(kTamListStep),
        SHARED(kTamListIdBits),
        SHARED(kTamListCountBits),
        SHARED(kTexelsPerGrain),
        SHARED(kDotLevels),
        SHARED(kDotCells),
        SHARED(kDotsPerCell),
        SHARED(kIntensityRowsPerLevel),
        declare("kMostSegments", static_cast<int>(StrokeTable::kMostSegmentsPerStroke)),
        declare("kTexelsPerVertex", texelsIn<SurfaceVertex>()),
        declare("kTexelsPerPaint", texelsIn<MaterialAttributes>()),
        declare("kTexelsPerInstance", texelsIn<GpuInstance>()),
    };
#undef SHARED
    for (uint32_t kind = 0; kind < kLineKindNames.size(); ++kind) {
        const std::string_view name = kLineKindNames[kind];
        lines.push_back(declare(fmt::format("k{:c}{}Line", std::toupper(name[0]), name.substr(1)), kind));
    }
    return fmt::to_string(fmt::join(lines, ""));
}

}  // namespace tamiss
