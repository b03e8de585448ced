#include "output/art_svg.hpp"

#include <fmt/core.h>

#include "base/parallel.hpp"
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
        std::vector<std::string> paths(layer.strokes.size());
        forManyInParallel(paths.size(), [&](size_t i) {
            const DrawnStroke* stroke = layer.strokes[i];
            for (const ArtShape& shape : shapesOf(*stroke, drawing.size)) {
                std::string attributes;
                if (stroke->color != color)
                    attributes += fmt::format(R"( fill="{}")", hexColor(stroke->color));
                if (shape.opacity < 1) attributes += fmt::format(R"( fill-opacity="{:.2f}")", shape.opacity);
                paths[i] += svg.pathOf(shape.edge, options.tolerance, true, attributes);
            }
        });
        for (const std::string& path : paths) svg.add(path);
        svg.endLayer();
    }
    return std::move(svg).finish();
}

}  // namespace tamiss
