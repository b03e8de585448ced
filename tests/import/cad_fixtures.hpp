// STEP and IGES files of spheres and squares.
#pragma once

#include <string>
#include <string_view>

namespace tamiss::test {

/// The assembly "Dumbbell": the red part "Ball", of radius 2, at the origin and at x = 10. Its unit is the
/// metre with this prefix. The ball's shape is kept in another file if one is named.
std::string stepAssembly(std::string_view prefix = ".MILLI.", std::string_view ballFile = "");

/// The ball alone.
std::string stepBall();

/// One spline patch, from (0, 0, 0) to (3, 2, 0), in inches.
std::string igesSquare();

}  // namespace tamiss::test
