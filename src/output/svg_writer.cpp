#include "output/svg_writer.hpp"

#include <fmt/compile.h>
#include <glm/common.hpp>

#include <algorithm>

#include "base/utf8.hpp"
#include "output/layers.hpp"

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

std::string base64Of(std::string_view bytes) {
    constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (size_t first = 0; first < bytes.size(); first += 3) {
        const std::string_view group = bytes.substr(first, 3);
        uint32_t bits = 0;
        for (size_t i = 0; i < group.size(); ++i) bits |= static_cast<uint8_t>(group[i]) << (16 - 8 * i);
        for (size_t i = 0; i < 4; ++i) text += i <= group.size() ? kDigits[bits >> (18 - 6 * i) & 63] : '=';
    }
    return text;
}

/// With two decimals. Whole numbers print several times faster than floats.
void appendCoordinate(std::string& text, float value) {
    const long hundredths = std::lround(value * 100);
    fmt::format_to(std::back_inserter(text), FMT_COMPILE("{}.{:02}"), hundredths / 100, hundredths % 100);
}

}  // namespace

SvgWriter::SvgWriter(glm::vec2 size, std::string_view unit, std::string_view title)
    : size_(size),
      text_(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" version="1.1"
     width="{0}{2}" height="{1}{2}" viewBox="0 0 {0} {1}">
<title>{3}</title>
)",
                        size.x, size.y, unit, escaped(title))) {}

void SvgWriter::addBackground(uint32_t color) {
    beginLayer("paper", fmt::format(R"(fill="{}")", hexColor(color)));
    text_ += fmt::format("<rect width=\"{}\" height=\"{}\"/>\n", size_.x, size_.y);
    endLayer();
}

void SvgWriter::addImage(std::string_view name, std::string_view png) {
    beginLayer(name, R"(xmlns:xlink="http://www.w3.org/1999/xlink")");
    text_ += fmt::format("<image width=\"{}\" height=\"{}\" xlink:href=\"data:image/png;base64,{}\"/>\n",
                         size_.x, size_.y, base64Of(png));
    endLayer();
}

void SvgWriter::beginLayer(std::string_view name, std::string_view attributes) {
    std::string id(name);
    std::ranges::replace(id, ' ', '-');
    std::erase(id, '#');
    text_ += fmt::format("<g id=\"layer-{}\" inkscape:groupmode=\"layer\" inkscape:label=\"{}\" {}>\n",
                         escaped(id), escaped(name), attributes);
}

std::string SvgWriter::pathOf(const Polyline& line, float tolerance, bool closed,
                              std::string_view attributes) const {
    const std::vector<glm::vec2> chain = fitBeziers(line, tolerance);
    if (chain.empty()) return {};
    std::string text = "<path d=\"";
    for (size_t i = 0; i < chain.size(); ++i) {
        const glm::vec2 point = glm::clamp(chain[i], glm::vec2(0), size_);
        text += i == 0 ? 'M' : i % 3 == 1 ? 'C' : ' ';
        appendCoordinate(text, point.x);
        text += ' ';
        appendCoordinate(text, point.y);
    }
    text += closed ? "Z\"" : "\"";
    text += attributes;
    text += "/>\n";
    return text;
}

}  // namespace tamiss
