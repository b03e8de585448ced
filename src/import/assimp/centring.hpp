// Centres a mesh whose positions are a list of numbers in text, before assimp rounds them to float32.
#pragma once

#include <glm/vec3.hpp>

#include <span>
#include <string>

namespace tamiss::importing {

struct CentredPositions {
    std::string text;
    glm::dvec3 origin;  ///< What was subtracted.
};

/// `numbers` is x, y and z of each position in turn.
CentredPositions centrePositions(std::span<const double> numbers, char separator);

}  // namespace tamiss::importing
