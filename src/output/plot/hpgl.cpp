#include "output/plot/hpgl.hpp"

#include <fmt/core.h>

#include <cmath>

namespace tamiss {
namespace {

constexpr float kStepsPerMillimetre = 40;
/// Some plotters, and the programs that feed them, buffer a whole instruction.
constexpr size_t kMostPointsInInstruction = 16;

}  // namespace

std::string encodeHpgl(const Plot& plot) {
    const auto place = [&](glm::vec2 point) {
        return fmt::format("{},{}", std::lround(point.x * kStepsPerMillimetre),
                           std::lround((plot.page.y - point.y) * kStepsPerMillimetre));
    };
    // Widths and colours are from HP-GL/2. They serve viewers and printers; older plotters pass over them.
    std::string text = fmt::format("IN;\nPA;\nPW{:.3f};\n", plot.penWidth);
    constexpr size_t kUsualPalette = 8;  // which includes pen 0
    if (plot.pens.size() >= kUsualPalette) text += fmt::format("NP{};\n", plot.pens.size() + 1);
    for (size_t pen = 0; pen < plot.pens.size(); ++pen) {
        const uint32_t color = plot.pens[pen];
        text += fmt::format("PC{},{},{},{};\n", pen + 1, color >> 16, color >> 8 & 255, color & 255);
    }
    size_t held = SIZE_MAX;
    for (const PlotLayer& layer : plot.layers) {
        for (const PlotLine& line : layer.lines) {
            if (line.pen != held) text += fmt::format("PU;\nSP{};\n", line.pen + 1);
            held = line.pen;
            text += "PU" + place(line.points.front());
            for (size_t i = 1; i < line.points.size(); ++i)
                text += ((i - 1) % kMostPointsInInstruction == 0 ? ";\nPD" : ",") + place(line.points[i]);
            text += ";\n";
        }
    }
    return text + "PU;\nSP0;\n";
}

}  // namespace tamiss
