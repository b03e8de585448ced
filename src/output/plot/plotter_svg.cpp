#include "output/plot/plotter_svg.hpp"

#include <fmt/core.h>

#include "output/layers.hpp"
#include "output/svg_writer.hpp"

namespace tamiss {

std::string encodePlotterSvg(const Plot& plot, std::string_view title) {
    SvgWriter svg(plot.page, "mm", title);
    for (const PlotLayer& layer : plot.layers) {
        const size_t pen = layer.lines.front().pen;
        svg.beginLayer(
            layer.name,
            fmt::format(
                R"(fill="none" stroke="{}" stroke-width="{:.3g}" stroke-linecap="round" stroke-linejoin="round")",
                hexColor(plot.pens[pen]), plot.penWidth));
        for (const PlotLine& line : layer.lines) {
            svg.add(svg.pathOf(
                line.points, plot.tolerance(), false,
                line.pen == pen ? "" : fmt::format(R"( stroke="{}")", hexColor(plot.pens[line.pen]))));
        }
        svg.endLayer();
    }
    return std::move(svg).finish();
}

}  // namespace tamiss
