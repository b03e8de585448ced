// Vector PDF at a real page size, through Cairo.
#pragma once

#include <string_view>

#include "output/art_shapes.hpp"
#include "output/plot/plot.hpp"

namespace tamiss {

/// Throws an Error that names the file if this build has no Cairo.
void checkPdfSupport(std::string_view file);

/// The paper's colour covers the whole page.
std::string encodeArtPdf(const Drawing& drawing, const ArtOptions& options, const Page& page);

/// The title may be any bytes.
std::string encodePlotterPdf(const Plot& plot, std::string_view title);

}  // namespace tamiss
