// A plot as SVG: centre lines on a page measured in millimetres.
#pragma once

#include <string_view>

#include "output/plot/plot.hpp"

namespace tamiss {

/// The title may be any bytes.
std::string encodePlotterSvg(const Plot& plot, std::string_view title);

}  // namespace tamiss
