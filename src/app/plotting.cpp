#include "app/plotting.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <charconv>
#include <utility>

#include "app/sheet.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "output/layers.hpp"
#include "render/viewpoint.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

/// In full strokes. With a pen that is a little the wider, the darks have lines to spare rather than too few.
constexpr float kPenWidth = 1.15F;
/// In pens. The heaviest outline of a plot is two lines that overlap.
constexpr float kWidestOutline = 1.7F;
/// In stroke widths. A pen cannot draw a short stroke thinner, so only what would be a speck is left to thin
/// away.
constexpr float kShortestFullStroke = 6;

/// A smaller picture loses details, and its crowded places lighten. So a small plot is drawn at this size
/// with larger strokes, up to the enlargement at which the details become too fine for the pen.
constexpr float kUsualPictureSide = 1200;
constexpr float kMostEnlargement = 2;

/// In pixels. It is measured in an even middle tone, so that every frame of a recording gets the same answer.
float fullStrokePixels(Stage& stage, const Settings& settings) {
    constexpr float kMiddleTone = 0.7F;
    Settings probe = settings;
    probe.toneConstant = settings.toneConstant.value_or(kMiddleTone * settings.toneDarkest);
    const Settings defaults;
    probe.cameraAzimuth = defaults.cameraAzimuth;
    probe.cameraName.clear();
    probe.cameraPosition = probe.cameraTarget = std::nullopt;
    probe.cameraRoll = 0;
    probe.sectionAxis = SectionAxis::Off;
    probe.cameraZoom = 1;
    probe.cameraPanX = 0;
    probe.cameraPanY = 0;
    probe.animationTime = 0;
    const float width = fullStrokeWidth(stage.strokes(probe, {.size = glm::ivec2(512)}));
    return width > 0 ? width : settings.strokeWidth;
}

/// On the model, and in each rule that sets it.
void changeEverywhere(Settings& settings, std::string_view key, const auto& change) {
    const Setting& setting = findSetting(key);
    const auto changed = [&](const Settings& from) {
        return clampedTo(key, change(std::get<float>(setting.get(from))));
    };
    setting.set(settings, changed(settings));
    for (PartRule& rule : settings.partRules) {
        if (std::ranges::count(rule.keys, key) > 0) setInRule(rule, setting, changed(*rule.values));
    }
}

void enlargeStrokes(Settings& settings, float factor) {
    for (const char* key :
         {"hatch.spacing", "hatch.length", "hatch.overlap", "section.spacing", "stroke.width", "stroke.taper",
          "stroke.min_length", "stroke.gap", "stroke.wave", "stroke.wavelength", "outline.width"})
        changeEverywhere(settings, key, [&](float length) { return factor * length; });
}

/// Changes the settings to what a pen of one width can draw, and gives the size at which a full stroke suits
/// that pen. Spacing and all other lengths are in pixels, so they follow the pen, and the tone stays.
Canvas adaptToPen(Stage& stage, Settings& settings, glm::vec2 millimetres, float pen) {
    // The tone must come from the number of strokes.
    for (const char* key : {"stroke.swell", "stroke.width_variation", "stroke.pressure", "wash.amount"})
        changeEverywhere(settings, key, [](float /*amount*/) { return 0; });
    settings.strokeMinLength = std::min(settings.strokeMinLength, kShortestFullStroke * settings.strokeWidth);
    const float pensAlong = std::max(millimetres.x, millimetres.y) / pen;
    const float full = fullStrokePixels(stage, settings);
    // The largest plots do without the lines to spare.
    float width = std::clamp(kLongestSide / pensAlong, full, kPenWidth * full);
    const float ownWidth = settings.strokeWidth;
    enlargeStrokes(settings, std::clamp(kUsualPictureSide / (pensAlong * width), 1.0F, kMostEnlargement));
    width *= settings.strokeWidth / ownWidth;
    // The hatching makes way for the outlines, which must therefore be as wide as they will be drawn.
    settings.outlineWidth =
        clampedTo("outline.width", std::clamp(settings.outlineWidth, width, kWidestOutline * width));
    const glm::vec2 size = glm::round(millimetres * width / pen);
    if (std::max(size.x, size.y) > kLongestSide) {
        throw UsageError(
            "a {} mm pen on this page needs a drawing of {}x{} pixels, and the limit is {} a side", pen,
            size.x, size.y, kLongestSide);
    }
    return {.size = glm::max(size, 1.0F)};
}

std::vector<std::string> commandsOf(std::string_view key, const std::string& text) {
    std::vector<std::string> commands;
    for (const std::string_view piece : split(text, '|')) commands.emplace_back(trim(piece));
    const auto isCommand = [](const std::string& command) {
        return !command.empty() && std::ranges::all_of(command, [](char c) { return c >= ' ' && c <= '~'; });
    };
    if (commands.empty() || !std::ranges::all_of(commands, isCommand))
        throw UsageError(
            "{} takes commands in printable ASCII, with | between them, such as 'M3 S90|G4 P0.2'", key);
    return commands;
}

}  // namespace

std::vector<uint32_t> pensOf(const Settings& settings) {
    std::vector<uint32_t> pens;
    if (settings.svgPens.empty()) return pens;
    for (const std::string_view piece : split(settings.svgPens, ',')) {
        const std::string_view text = trim(piece);
        const char* end = text.data() + text.size();
        uint32_t color = 0;
        if (text.size() != 7 || text[0] != '#' || std::from_chars(text.data() + 1, end, color, 16).ptr != end)
            throw UsageError("svg.pens cannot hold '{}'; it takes colours as #rrggbb, between commas", text);
        pens.push_back(color);
    }
    return pens;
}

GcodeOptions gcodeOptionsOf(const Settings& settings, std::string title) {
    return {std::move(title), commandsOf("gcode.pen_up", settings.gcodePenUp),
            commandsOf("gcode.pen_down", settings.gcodePenDown), settings.gcodeFeed};
}

PenDrawing drawForPen(Stage& stage, Settings settings, const Canvas& canvas) {
    Page page = pageFor(settings, stage.spaceAt(settings.animationTime), canvas.pixels());
    Canvas forPen = canvas;
    if (const OptionalFloat pen = settings.svgPenWidth) {
        forPen =
            adaptToPen(stage, settings, glm::vec2(canvas.pixels()) * page.pixelSize(canvas.pixels()), *pen);
        // Its size is rounded, so a stated scale is worked out anew.
        if (page.statedPixel) {
            const ModelSpace& space = stage.spaceAt(settings.animationTime);
            *page.statedPixel *= viewOf(settings, space, canvas.pixels()).pixelsPerUnit /
                                 viewOf(settings, space, forPen.size).pixelsPerUnit;
        }
    }
    return {stage.strokes(settings, forPen), {page, settings.svgPenWidth, pensOf(settings)}};
}

Plot plotOf(Stage& stage, const Settings& settings, const Canvas& canvas) {
    const PenDrawing drawn = drawForPen(stage, settings, canvas);
    return plot(drawn.drawing, drawn.options);
}

std::string summaryOf(const Plot& plot, const Settings& settings) {
    const PlotLengths lengths = lengthsOf(plot);
    std::string text = fmt::format("{} lines for a {:.2g} mm pen", lengths.lines, plot.penWidth);
    if (inkIsLight(settings)) text += " with light ink on dark paper";
    if (hasWash(settings)) text += " without the wash";
    if (!settings.svgScale.empty()) text += " at " + settings.svgScale;
    text += fmt::format(", {:.2f} m drawn, {:.2f} m travelled with the pen up", lengths.drawn / 1000,
                        lengths.travelled / 1000);
    for (size_t pen = 0; settings.svgPens.empty() && plot.pens.size() > 1 && pen < plot.pens.size(); ++pen)
        text += (pen == 0 ? "; the pens are " : ",") + hexColor(plot.pens[pen]);
    return text;
}

}  // namespace tamiss
