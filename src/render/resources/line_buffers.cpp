#include "render/resources/line_buffers.hpp"

#include <bit>

#include "gl/draw_state.hpp"
#include "render/shader_constants.hpp"

namespace tamiss {
namespace {

/// What the smallest storage block holds. One dispatch is sure to reach as many.
constexpr uint32_t kMostPieces = (1U << 27) / sizeof(InkedPiece);
static_assert(kMostPieces < 1U << kPieceBits);
static_assert(kMostPieces <= gl::kMostGroupsInRow * kGroupSize);

}  // namespace

void LineBuffers::allocate(uint32_t capacity) {
    for (gl::TexelBuffer* buffer : {&ends_, &traits_, &weights_, &listings_, &merges_})
        *buffer = gl::TexelBuffer("line pieces", capacity * gl::TexelBuffer::kTexelBytes);
    listed_ = gl::Buffer("listed pieces", capacity * sizeof(uint32_t));
    members_ = gl::Buffer("line members", capacity * sizeof(uint32_t));
    inked = gl::TexelBuffer("inked pieces", capacity * sizeof(InkedPiece));
    capacity_ = capacity;
}

void LineBuffers::beginFrame(glm::ivec2 pictureSize) {
    // The field has a texel at each corner of the cells.
    const glm::ivec2 gridSize = pictureSize / kLineCell + 2;
    if (gridSize != gridSize_) {
        cells_ = gl::Buffer("line cells", sizeof(uint32_t) * gridSize.x * gridSize.y);
        cellTexels_ = gl::Texture("line cells", GL_R32UI, sizeof(uint32_t), cells_);
        lengths_ = gl::Buffer("seen lengths", cells_.bytes());
        lengthTexels_ = gl::Texture("seen lengths", GL_R32UI, sizeof(uint32_t), lengths_);
        gridSize_ = gridSize;
    }
    cells_.fill(UINT32_MAX);
    lengths_.fill(0);
    const LineCounters zeros{.pieceCapacity = capacity_};
    counters.write(&zeros, sizeof zeros);
}

gl::Inputs LineBuffers::inputs() const {
    return {{"LineCounters", &counters},          {"PieceEnds", &ends_},
            {"pieceEnds", &ends_.texels},         {"PieceTraits", &traits_},
            {"pieceTraits", &traits_.texels},     {"PieceWeights", &weights_},
            {"pieceWeights", &weights_.texels},   {"PieceMerges", &merges_},
            {"pieceMerges", &merges_.texels},     {"InkedPieces", &inked},
            {"inkedPieces", &inked.texels},       {"LineCells", &cells_},
            {"lineCells", &cellTexels_},          {"SeenLengths", &lengths_},
            {"seenLengths", &lengthTexels_},      {"gridSize", gridSize_},
            {"PieceMembers", &members_},          {"PieceListings", &listings_},
            {"pieceListings", &listings_.texels}, {"ListedPieces", &listed_}};
}

bool LineBuffers::heldLastFrame() {
    const LineCounters counts = report_.await();
    if (counts.pieces <= counts.pieceCapacity) return true;
    if (counts.pieces > kMostPieces) {
        throw Error(
            "the outlines need more than the limit of {} pieces; use a lower --resolution with --scale",
            kMostPieces);
    }
    makeRoom(counts.pieces);
    return false;
}

void LineBuffers::keepUp() {
    if (const std::optional<LineCounters> counts = report_.peek()) makeRoom(counts->pieces);
}

void LineBuffers::makeRoom(uint32_t pieces) {
    const uint32_t wanted = std::min(std::bit_ceil(std::min(pieces, kMostPieces) / 3 * 4), kMostPieces);
    if (wanted > capacity_) allocate(wanted);
}

}  // namespace tamiss
