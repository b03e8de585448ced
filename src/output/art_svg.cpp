#include "output/art_svg.hpp"

#include <fmt/core.h>

#include "output/image_file.hpp"
#include "output/layers.hpp"
#include "output/svg_writer.hpp"

namespace tamiss {

std::string encodeArtSvg(const Drawing& drawing, const ArtOptions& options) {
    SvgWriter svg(drawing.size, "", options.title);
    if (options.paper) svg.addBackground(*options.paper);
    if (!options.wash.pixels.empty()) svg.addImage("wash", encodePng(options.wash));
    for (const StrokeLayer& layer : layersOf(drawing)) {
        const uint32_t color = layer.strokes.front()->color;
        svg.beginLayer(layer.name, fmt::format(R"(fill="{}")", hexColor(color)));
        for (const DrawnStroke* stroke : layer.strokes) {
            for (const ArtShape& shape : shapesOf(*stroke, drawing.size)) {
                std::string attributes;
                if (stroke->color != color)
                    attributes += fmt::format(R"( fill="{}")", hexColor(stroke->color));
                if (shape.opacity < 1) attributes += fmt::format(R"( fill-opacity="{:.2f}")", shape.opacity);
                svg.addPath(shape.edge, options.tolerance, true, attributes);
            }
        }
        svg.endLayer();
    }
    return std::move(svg).finish();
}

}  // namespace tamiss
