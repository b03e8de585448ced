// The flat drawings that the carving follows: splines, outlines and tabulated functions of the plane.
#pragma once

#include <functional>
#include <vector>

#include "field.hpp"

namespace tamiss::knight {

/// A smooth function of the plane, tabulated once because the mesher asks millions of times.
class Chart {
public:
    Chart(vec2 low, vec2 high, float spacing, const std::function<float(vec2)>& function);

    /// Beyond the rectangle, the value at its border.
    float operator()(vec2 p) const;

private:
    vec2 low_;
    float spacing_;
    glm::ivec2 size_;
    std::vector<float> values_;
};

/// A closed cubic B-spline with its control points in counter-clockwise order.
class Outline {
public:
    Outline(std::initializer_list<vec2> controls);

    /// Positive inside. The distance to the outline when close to it, but without that distance's ridges,
    /// which would show on the carving.
    float depth(vec2 p) const;

    Chart depthChart(float spacing) const;

private:
    std::vector<vec2> points_;
};

/// An open cubic B-spline from its first control point to its last.
class Stroke {
public:
    struct Place {
        float along;   ///< Arc length; runs on past both ends.
        float across;  ///< Positive to the left.
    };

    Stroke(std::initializer_list<vec2> controls);

    float length() const { return arcLengths_.back(); }
    Place locate(vec2 p) const;

    /// A soft ridge of unit height that fades out towards both ends.
    float swell(vec2 p, float halfWidth) const;

private:
    std::vector<vec2> points_;
    std::vector<float> arcLengths_;
};

}  // namespace tamiss::knight
