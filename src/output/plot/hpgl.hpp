// A plot as HPGL.
#pragma once

#include "output/plot/plot.hpp"

namespace tamiss {

/// In steps of 0.025 mm from the page's bottom-left corner. Pens are numbered from 1.
std::string encodeHpgl(const Plot& plot);

}  // namespace tamiss
