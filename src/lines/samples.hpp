// Outlines as evenly spaced samples in the picture, before anything is known of their visibility.
#pragma once

#include <glm/vec2.hpp>

#include <span>
#include <vector>

#include "surface/geometry.hpp"

namespace tamiss {

/// shaders/outline/outline.glsl has the same list. A gap stands before and after each line.
enum class SampleKind : uint32_t { Gap, Contour, Crease, Border, Fold };

/// Two texels.
struct OutlineSample {
    glm::vec3 place;  ///< x and y in pixels from the bottom-left corner, and the depth buffer's value.
    float weight;     ///< Falls to 0 towards an end that fades out.
    glm::vec3 world;
    uint32_t lineAndKind;  ///< The line's number times 8, plus its kind.
};

struct LinePoint {
    glm::dvec3 place;  ///< In double precision, since under great zoom it can lie far outside the picture.
    glm::vec3 world;
    float weight = 1;
};

struct LineTraits {
    SampleKind kind;
    uint64_t id;
    bool startsFree = false;
    bool endsFree = false;
};

class OutlineSamples {
public:
    /// In pixels: the most that samples lie apart.
    static constexpr float kSpacing = 1.5F;

    void clear(glm::ivec2 pictureSize);

    /// Adds the stretches of the polyline that lie in or near the picture, with its corners eased.
    void add(std::span<const LinePoint> points, const LineTraits& traits);

    const std::vector<OutlineSample>& samples() const { return samples_; }
    uint64_t idOf(const OutlineSample& sample) const { return ids_[sample.lineAndKind / 8]; }

private:
    void flush(const LineTraits& traits);
    void smooth(std::span<OutlineSample> line);

    glm::dvec2 size_{0};
    std::vector<OutlineSample> samples_;
    std::vector<uint64_t> ids_;
    std::vector<LinePoint> stretch_;
    std::vector<OutlineSample> unsmoothed_;
};

}  // namespace tamiss
