// Fills the inside of loose edges in a plane with triangles, by a sweep.
#pragma once

#include <glm/vec2.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace tamiss {

struct PlaneEdge {
    glm::vec2 from;
    glm::vec2 to;
};

/// The edges need no order or direction, and may form any number of loops with holes. A point is inside if an
/// odd number of them lie to its left. Using it again takes no memory once it has held as much.
class PolygonFill {
public:
    /// Three corners for each triangle, anticlockwise. No corner lies on the side of another triangle, where
    /// a rasteriser would leave pinholes.
    std::span<const glm::vec2> triangulate(std::span<const PlaneEdge> edges);

private:
    static constexpr uint32_t kNoEdge = UINT32_MAX;

    struct RisingEdge {
        glm::vec2 low;
        glm::vec2 high;
        /// While it is the left side of a trapezoid: the right side, and where that began.
        uint32_t partner = kNoEdge;
        float since = 0;

        float xAt(float y) const;
    };
    struct Trapezoid {
        glm::vec2 bottom;  ///< The x of the left and the right side.
        glm::vec2 top;
        glm::vec2 heights;
    };

    void sweep();
    void setPartner(RisingEdge& left, uint32_t right, float y);
    std::span<const glm::vec2> cornersAlong(float y, glm::vec2 between) const;
    void zip(const Trapezoid& trapezoid);

    std::vector<RisingEdge> edges_;
    std::vector<float> heights_;
    std::vector<uint32_t> active_;
    std::vector<Trapezoid> trapezoids_;
    std::vector<glm::vec2> corners_;
    std::vector<glm::vec2> triangles_;
};

}  // namespace tamiss
