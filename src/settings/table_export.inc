// Comparisons, exports and the window.
// clang-format off

SETTING(std::string, compareTechniques, "compare.techniques", std::string(), Choices("tamiss rptam tam stroke-map line-width shaded"), "Techniques to show next to each other, in place of render.technique")
SETTING(OptionalFloat, compareSplit, "compare.split", std::nullopt, Range(0, 1), "Where one picture changes from the first of two techniques to the second")

SETTING(SvgMode, svgMode, "svg.mode", SvgMode::Art, Choices("art plotter"), "Filled shapes that look like the picture, or centre lines for a pen")
SETTING(PageSize, svgPage, "svg.page", PageSize::A4, Choices("a5 a4 a3 a2 a1 a0 letter legal tabloid custom"), "The plotter's sheet; a named one is turned to suit the picture")
SETTING(float, svgPageWidth, "svg.page_width", 200, Range(20, 2000), "Width of a custom sheet in millimetres")
SETTING(float, svgPageHeight, "svg.page_height", 200, Range(20, 2000), "Height of a custom sheet in millimetres")
SETTING(float, svgMargin, "svg.margin", 10, Range(0, 100), "Millimetres left bare round the plot")
SETTING(OptionalFloat, svgPenWidth, "svg.pen_width", 0.3F, Range(0.05, 5), "The pen's line in millimetres, which sets the spacing; off keeps the picture's strokes")

SETTING(OptionalFloat, windowScale, "window.scale", std::nullopt, Range(0.75, 4), "Size of the viewer's text and controls; off follows the display")

SETTING(float, animationFps, "animation.fps", 30, Range(1, 240), "Frames a second in recordings")
