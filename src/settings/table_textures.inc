// The texture techniques.
// clang-format off

SETTING(TamLighting, tamLighting, "tam.lighting", TamLighting::Pixel, Choices("pixel vertex"), "Where the six tones are weighed; the original does it at vertices")
SETTING(int, tamLevels, "tam.levels", 4, Range(4, 6), "Levels of detail, from 32 texels up; each one more doubles the zoom that strokes keep their width to")
SETTING(float, tamTile, "tam.tile", 128, Range(32, 1024), "Pixels after which the map repeats at zoom 1")
SETTING(float, tamDarkest, "tam.darkest", 0.84, Range(0.3, 0.95), "Tone of the last of the six columns")
SETTING(int, tamCandidates, "tam.candidates", 1000, Range(1, 5000), "Strokes tried for each one kept in the lightest column; darker columns try fewer")
SETTING(int, tamSeed, "tam.seed", 1, Range(0, 1000000), "Picks another map of the same kind")
SETTING(FilePath, tamStroke, "tam.stroke", FilePath(), Any(), "An image of one dark, level stroke on white, which the map is drawn with")

SETTING(float, halftoneSharpness, "halftone.sharpness", 4, Range(1, 1000), "The 4 in 1 - 4(1 - (T + I)) of line-width and stroke-map; 1000 is a hard threshold")
SETTING(bool, halftoneMatchTone, "halftone.match_tone", true, Any(), "Chooses I so that the ink has the tone asked for; otherwise I is 1 - tone")
SETTING(FilePath, halftonePattern, "halftone.pattern", FilePath(), Any(), "A tiling image for line-width, whose darkest parts take ink first")
SETTING(FilePath, halftoneStrokeMap, "halftone.stroke_map", FilePath(), Any(), "A tiling image for stroke-map: layers of strokes in black, dark grey and light grey on white")
SETTING(float, halftoneImageScale, "halftone.image_scale", 1, Range(0.02, 50), "Pixels that one pixel of those images takes at zoom 1")
