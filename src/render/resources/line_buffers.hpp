// The GPU memory that the pieces of outlines pass through in a frame. shaders/lines/piece.glsl describes it.
#pragma once

#include <glm/mat2x2.hpp>

#include "gl/inputs.hpp"
#include "gl/mailbox.hpp"
#include "render/resources/stroke_buffers.hpp"

namespace tamiss {

/// In pixels: the side of the cells that pieces are listed by, and of the texels of the line field.
constexpr int kLineCell = 8;

constexpr uint32_t kVerticesPerPiece = 3;

/// The number of any piece fits so many.
constexpr int kPieceBits = 22;

/// Few edges are contours, so an invocation that looks for them takes several.
constexpr uint32_t kEdgesPerInvocation = 8;

/// LineCounters in shaders/lines/piece.glsl.
struct alignas(16) LineCounters {
    uint32_t pieces = 0;  ///< All that were found, stored or not.
    glm::uvec3 pieceGroups{0, 1, 1};
    DrawCommand inkDraw;
    uint32_t listedPieces = 0;
    glm::uvec3 listedGroups{0, 1, 1};
    uint32_t pieceCapacity = 0;
};

/// InkedPiece in shaders/lines/finish.comp.
struct alignas(16) InkedPiece {
    glm::mat2 ends;
    uint32_t widths;   ///< Two halves.
    uint32_t streaks;  ///< The same.
    float opacity;
    uint32_t tag;  ///< From the lowest bits: its kind, whether it is hidden, and its ID.
    uint32_t nib;  ///< As in shaders/include/fragment.glsl.
    uint32_t member;
};

class LineBuffers {
public:
    explicit LineBuffers(uint32_t capacity) { allocate(capacity); }

    void beginFrame(glm::ivec2 pictureSize);
    void endFrame() { report_.send(counters); }
    gl::Inputs inputs() const;

    /// As in StrokeBuffers.
    bool heldLastFrame();
    void keepUp();

    glm::ivec2 gridSize() const { return gridSize_; }

    gl::Buffer counters{"line counters", sizeof(LineCounters)};
    gl::TexelBuffer inked;

private:
    void allocate(uint32_t capacity);
    void makeRoom(uint32_t pieces);

    uint32_t capacity_ = 0;
    gl::TexelBuffer ends_;
    gl::TexelBuffer traits_;
    gl::TexelBuffer weights_;
    gl::TexelBuffer listings_;
    gl::TexelBuffer merges_;
    gl::Buffer listed_;
    gl::Buffer members_;
    glm::ivec2 gridSize_{0};
    gl::Buffer cells_;
    gl::Texture cellTexels_;
    gl::Buffer lengths_;
    gl::Texture lengthTexels_;
    gl::Mailbox<LineCounters> report_{"line counts"};
};

}  // namespace tamiss
