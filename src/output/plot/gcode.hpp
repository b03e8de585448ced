// A plot as G-code.
#pragma once

#include "output/plot/plot.hpp"

namespace tamiss {

struct GcodeOptions {
    std::string title;  ///< Any bytes.
    std::vector<std::string> penUp;
    std::vector<std::string> penDown;
    float feed = 0;  ///< Millimetres a minute.
};

/// In millimetres from the page's bottom-left corner. The machine pauses for each change of pen.
std::string encodeGcode(const Plot& plot, const GcodeOptions& options);

}  // namespace tamiss
