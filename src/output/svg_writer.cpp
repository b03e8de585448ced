#include "output/svg_writer.hpp"

#include <fmt/compile.h>
#include <glm/common.hpp>

#include <algorithm>
#include <map>

#include "base/utf8.hpp"

namespace tamiss {
namespace {

std::string escaped(std::string_view bytes) {
    std::string text;
    for (const char c : printableUtf8(bytes)) {
        const bool isMarkup = c == '<' || c == '>' || c == '&' || c == '"';
        text += isMarkup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
    }
    return text;
}

/// With two decimals. Whole numbers print several times faster than floats.
void appendCoordinate(std::string& text, float value) {
    const long hundredths = std::lround(value * 100);
    fmt::format_to(std::back_inserter(text), FMT_COMPILE("{}.{:02}"), hundredths / 100, hundredths % 100);
}

}  // namespace

std::vector<StrokeLayer> layersOf(const Drawing& drawing) {
    std::map<int, std::vector<const DrawnStroke*>> hatching;
    std::vector<const DrawnStroke*> outlines;
    for (const DrawnStroke& stroke : drawing.strokes)
        (stroke.kind == StrokeKind::Hatch ? hatching[stroke.layer] : outlines).push_back(&stroke);

    // Fixed, so that a layer has one number in every frame, whichever others are empty.
    constexpr int kOutlineLayer = 5;
    std::vector<StrokeLayer> layers;
    layers.reserve(hatching.size() + 1);
    for (auto& [layer, strokes] : hatching)
        layers.push_back({fmt::format("{} hatch", layer + 1), std::move(strokes)});
    if (!outlines.empty()) layers.push_back({fmt::format("{} outlines", kOutlineLayer), std::move(outlines)});
    return layers;
}

std::string svgColor(glm::u8vec4 color) {
    return fmt::format("#{:02x}{:02x}{:02x}", color.r, color.g, color.b);
}

SvgWriter::SvgWriter(glm::vec2 size, std::string_view unit, std::string_view title)
    : size_(size),
      text_(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" version="1.1"
     width="{0}{2}" height="{1}{2}" viewBox="0 0 {0} {1}">
<title>{3}</title>
)",
                        size.x, size.y, unit, escaped(title))) {}

void SvgWriter::addBackground(glm::u8vec4 color) {
    beginLayer("paper", fmt::format(R"(fill="{}")", svgColor(color)));
    text_ += fmt::format("<rect width=\"{}\" height=\"{}\"/>\n", size_.x, size_.y);
    endLayer();
}

void SvgWriter::beginLayer(std::string_view name, std::string_view attributes) {
    std::string id(name);
    std::ranges::replace(id, ' ', '-');
    text_ += fmt::format("<g id=\"layer-{}\" inkscape:groupmode=\"layer\" inkscape:label=\"{}\" {}>\n",
                         escaped(id), escaped(name), attributes);
}

void SvgWriter::addPath(const Polyline& line, float tolerance, bool closed, std::string_view attributes) {
    const std::vector<glm::vec2> chain = fitBeziers(line, tolerance);
    if (chain.empty()) return;
    text_ += "<path d=\"";
    for (size_t i = 0; i < chain.size(); ++i) {
        const glm::vec2 point = glm::clamp(chain[i], glm::vec2(0), size_);
        text_ += i == 0 ? 'M' : i % 3 == 1 ? 'C' : ' ';
        appendCoordinate(text_, point.x);
        text_ += ' ';
        appendCoordinate(text_, point.y);
    }
    text_ += closed ? "Z\"" : "\"";
    if (!attributes.empty()) text_.append(" ").append(attributes);
    text_ += "/>\n";
}

}  // namespace tamiss
