// The patterns T of Freudenberg's real-time stroke textures (2001), which 1 - 4(1 - (T + I)) turns into ink.
#pragma once

#include "pattern/tam.hpp"

namespace tamiss {

/// A whole mip chain that tiles, with the finest level first.
using HalftonePattern = std::vector<GreyImage>;

/// In the finest level of linePattern.
constexpr int kLinesPerTile = 512;

/// Level lines, each black at its centre and white midway to the next. Each coarser level drops every other
/// one.
HalftonePattern linePattern();

/// The map's columns become layers: the first in black, and the others in even steps towards white.
HalftonePattern strokeMap(const Tam& tam);

HalftonePattern patternFromImage(GreyImage image);

constexpr int kIntensityRowsPerLevel = 4;

/// The I with which the filtered pattern has a wanted tone. The tone runs from 0 to 1 along x, and the mip
/// level rises along y. `sharpness` is the 4 of the formula.
Grid<float> intensityTable(const HalftonePattern& pattern, float sharpness);

}  // namespace tamiss
