// Orders lines so that a pen travels little between them.
#pragma once

#include "output/bezier.hpp"

namespace tamiss {

/// Sorts and reverses the lines, none of which may be empty, for a pen that starts at `start`.
void orderForPen(std::vector<Polyline>& lines, glm::vec2 start);

}  // namespace tamiss
