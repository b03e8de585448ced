// The coverage texture: for each texel across the strokes, the rows that can reach it.
// shaders/include/stroke_lookup.glsl reads it.
#pragma once

#include <glm/vec4.hpp>

#include <vector>

#include "pattern/seeds.hpp"

namespace tamiss {

constexpr int kMaxLayers = 4;

/// Four tiles, because that is how long it takes for the rows of the two newest levels to repeat.
constexpr int kCoverageTexels = 4 * kSeedsPerTile;

constexpr uint32_t kLeadStepsPerLevel = 64;
constexpr uint32_t kOldRowLead = 255;

struct Row {
    uint32_t offset;  ///< Within its cell, in units of 2^-24 cells.
    /// How far short of this level's full density the row enters, in 1/64 levels. It grows by 64 with each
    /// finer level, so the density at which a row enters does not depend on the level it is seen at.
    uint32_t lead;
};

/// One row for each of the kCoverageTexels cells.
std::vector<Row> rankRows(const Seeds& seeds);

/// Texel i lists the rows of cells i to i + 3, each as offset << 8 | lead.
std::vector<glm::uvec4> coverageTexels(const Seeds& seeds);

}  // namespace tamiss
