#include "output/plot/gcode.hpp"

#include <fmt/format.h>

#include "output/layers.hpp"

namespace tamiss {
namespace {

/// Controllers act on ! ~ ? and on bytes beyond ASCII even in a comment, and some take the rest of a long
/// line for a new one. So only a few plain characters pass.
std::string commentText(std::string_view bytes) {
    constexpr size_t kLongestComment = 60;
    std::string text(bytes.substr(0, kLongestComment));
    for (char& c : text) {
        const bool isPlain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
                             c == ' ' || c == '.' || c == '-';
        if (!isPlain) c = '_';
    }
    return text;
}

}  // namespace

std::string encodeGcode(const Plot& plot, const GcodeOptions& options) {
    const std::string up = fmt::format("{}\n", fmt::join(options.penUp, "\n"));
    const std::string down = fmt::format("{}\n", fmt::join(options.penDown, "\n"));
    const std::string feed = fmt::format(" F{:g}", options.feed);
    const auto place = [&](glm::vec2 point) {
        return fmt::format("X{:.3f} Y{:.3f}", point.x, plot.page.y - point.y);
    };

    // The pen's own commands may need a feed, so it comes before them.
    std::string text =
        fmt::format("; tamiss: {}\n; page {:g} by {:g} mm, pen {:.3g} mm\nG21\nG90\nG1{}\n{}",
                    commentText(options.title), plot.page.x, plot.page.y, plot.penWidth, feed, up);
    std::optional<size_t> held;
    for (const PlotLayer& layer : plot.layers) {
        text += fmt::format("; layer {}\n", layer.name);
        for (const PlotLine& line : layer.lines) {
            if (line.pen != held)
                text += fmt::format("; pen {} {}\n{}", line.pen + 1, hexColor(plot.pens[line.pen]),
                                    held ? "M0\n" : "");
            held = line.pen;
            text += fmt::format("G0 {}\n{}", place(line.points.front()), down);
            // They may also have changed it.
            for (size_t i = 1; i < line.points.size(); ++i)
                text += fmt::format("G1 {}{}\n", place(line.points[i]), i == 1 ? feed : "");
            text += up;
        }
    }
    return text + "G0 X0 Y0\nM2\n";
}

}  // namespace tamiss
