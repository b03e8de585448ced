// The tab that goes through the method, and the stroke that it follows.
#pragma once

#include "viewer/input/commands.hpp"
#include "viewer/state/method_tour.hpp"

namespace tamiss {

void showMethod(MethodTour& tour, const CommandRunner& commands);

/// With a pixel of the picture this many times as large, and its corner at `origin` in the window.
void paintTrace(const StrokeTrace& trace, glm::vec2 origin, float scale);

}  // namespace tamiss
