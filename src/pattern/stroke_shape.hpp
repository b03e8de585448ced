// The stroke that a tonal art map is drawn with.
#pragma once

#include <string>

#include "base/image.hpp"

namespace tamiss {

class StrokeShape {
public:
    /// From an image of one dark stroke that runs along x, or a tapered pen stroke if `path` is empty.
    /// Throws an Error that names the file if it cannot be read or shows no stroke.
    explicit StrokeShape(const std::string& path = {});

    /// The width of the box round a stroke whose ink, pushed together, would be 1 wide.
    float thickness() const { return thickness_; }

    /// The mean ink from `top` to `bottom` at `along`. The stroke's box is [0, 1] each way.
    float inkBetween(float along, float top, float bottom) const;

    /// The same across the whole box, for `along` short of 1.
    float inkAt(float along) const {
        return inkAbove_.at(static_cast<int>(along * inkAbove_.size.x), inkAbove_.size.y - 1);
    }

private:
    Grid<float> inkAbove_;  ///< Running sums down each column, so that a filter of any width costs the same.
    float thickness_ = 1;
};

}  // namespace tamiss
