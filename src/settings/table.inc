// Every setting, declared once. A row gives the C++ member, the GLSL member of the same name, the -D and
// TOML key, the control in the panel and the line in --list-settings. Sizes are pixels before --scale.
//
//   SETTING(type, member, key, default, allowed, help,
//           traits...)
//
// Without traits a setting belongs to the look, always applies, and leaves the prepared surface as it is.
//
//   Scope::Preference, Scope::View      It is not part of the look; see catalog.hpp.
//   Invalidates::Frame, ::Surface       A change costs less or more than usual; see catalog.hpp.
//   InvalidatesSurfaceWith(function)    The surface is prepared again when the function's answer changes.
//   UsedIf(function)                    Only the techniques that pass this test in conditions.hpp have it.
//   OnlyForModel(name)                  Only this built-in model has it.
//   ByPart()                            A [[part]] rule may set it. Shaders read it as look.member.
//   ACTIVE_IF(condition)                It has no effect otherwise, and the panel disables it. `s` is the Settings.
//   SHOWN_IF(condition)                 The same, but the panel hides it.
// clang-format off

SETTING(Technique, technique, "render.technique", Technique::Tamiss, Choices("tamiss rptam tam stroke-map line-width shaded"), "How the model is drawn",
        Scope::Preference)

SETTING(float, cameraAzimuth, "camera.azimuth", 30, Range(-36000, 36000), "Degrees round the up axis",
        Scope::View, Invalidates::Frame, SHOWN_IF(hasOrbitCamera(s)))
SETTING(float, cameraElevation, "camera.elevation", 18, Range(-90, 90), "Degrees above the horizon",
        Scope::View, Invalidates::Frame, SHOWN_IF(hasOrbitCamera(s)))
SETTING(OptionalFloat, cameraZoom, "camera.zoom", 1.0F, RangeOrAuto(0.05, 10000), "Magnification; 1 holds the model from any side, and auto fills the picture, as in a still with no view given",
        Scope::View, Invalidates::Frame)
SETTING(float, cameraPanX, "camera.pan_x", 0, Range(-4, 4), "Moves the picture's centre to the right, in model radii",
        Scope::View, Invalidates::Frame, ACTIVE_IF(s.cameraZoom.has_value()))
SETTING(float, cameraPanY, "camera.pan_y", 0, Range(-4, 4), "Moves the picture's centre up, in model radii",
        Scope::View, Invalidates::Frame, ACTIVE_IF(s.cameraZoom.has_value()))
SETTING(float, cameraFov, "camera.fov", 24, Range(1, 90), "Degrees that the model spans as seen from the camera",
        Scope::View, SHOWN_IF(hasOrbitCamera(s)), ACTIVE_IF(!s.cameraOrthographic))
SETTING(std::string, cameraName, "camera.name", std::string(), Any(), "One of the file's cameras, by name or by number from 1; it follows the clip",
        Scope::View, Invalidates::Frame)
SETTING(OptionalPoint, cameraPosition, "camera.position", std::nullopt, Any(), "Where a free camera stands, in the file's own axes and unit",
        Scope::View, Invalidates::Frame, SHOWN_IF(s.cameraName.empty()))
SETTING(OptionalPoint, cameraTarget, "camera.target", std::nullopt, Any(), "What the camera looks at, in the file's own axes and units; off for the model's middle",
        Scope::View, Invalidates::Frame, SHOWN_IF(s.cameraName.empty()))
SETTING(float, cameraViewAngle, "camera.view_angle", 50, Range(0.1, 170), "Degrees that a free camera sees from bottom to top",
        Scope::View, Invalidates::Frame, SHOWN_IF(hasFreeCamera(s)))
SETTING(float, cameraRoll, "camera.roll", 0, Range(-360, 360), "Degrees that the camera tilts clockwise about its line of sight",
        Scope::View, Invalidates::Frame, SHOWN_IF(s.cameraName.empty()))
SETTING(Keyframes, cameraKeyframes, "camera.keyframe", Keyframes(), Any(), "Views that a recording flies through",
        Scope::View)
SETTING(bool, cameraTwoPoint, "camera.two_point", false, Any(), "Two-point perspective: verticals stay upright as the camera looks up or down",
        Scope::View, ACTIVE_IF(!s.cameraOrthographic))
SETTING(bool, cameraOrthographic, "camera.orthographic", false, Any(), "Parallel projection, without perspective",
        Scope::View, SHOWN_IF(s.cameraName.empty()))
SETTING(UpAxis, cameraUp, "camera.up", UpAxis::Auto, Choices("auto +x -x +y -y +z -z"), "The model's axis that points up; auto follows the file",
        Scope::View, Invalidates::Surface)

SETTING(SectionAxis, sectionAxis, "section.axis", SectionAxis::Off, Choices("off +x -x +y -y +z -z"), "The side of the file's axis that is cut away",
        Scope::View)
SETTING(float, sectionPosition, "section.position", 0.5, Range(0, 1), "Where the cut lies, from the lowest of the model on that axis to the highest",
        Scope::View, Invalidates::Frame, ACTIVE_IF(hasSection(s)))
SETTING(float, sectionSpacing, "section.spacing", 7, Range(3, 40), "Pixels between the ruled lines on a cut face",
        UsedIf(usesSeeds), ACTIVE_IF(hasSection(s)))

SETTING(float, lightAzimuth, "light.azimuth", -44, Range(-360, 360), "Degrees to the right of the camera, or round the world's up axis",
        Scope::Preference, Invalidates::Frame)
SETTING(float, lightElevation, "light.elevation", 32, Range(-90, 90), "Degrees above the camera, or above the horizon",
        Scope::Preference, Invalidates::Frame)
SETTING(LightFrame, lightFixedTo, "light.fixed_to", LightFrame::Camera, Choices("camera world"), "What the light is fixed to",
        Scope::Preference)
SETTING(bool, lightShadows, "light.shadows", false, Any(), "The model casts shadows on itself",
        ACTIVE_IF(!s.toneConstant))
SETTING(bool, lightGround, "light.ground", false, Any(), "The model casts a shadow on a ground that is otherwise unseen")
SETTING(bool, lightLamp, "light.lamp", true, Any(), "Indoors, a lamp beside the camera casts the shadows, and not the sun that the roof keeps out",
        Scope::Preference, SHOWN_IF(!hasOrbitCamera(s)), ACTIVE_IF(!s.toneConstant))
SETTING(int, lightShadowResolution, "light.shadow_resolution", 512, Range(128, 4096), "Texels across the shadow map, which covers what is in view; fewer give softer shadows",
        ACTIVE_IF(s.lightShadows || s.lightGround))
SETTING(float, lightFill, "light.fill", 0, Range(0, 1), "A second, soft light from the other side and from above, which keeps faces apart in light and shade",
        ACTIVE_IF(!s.toneConstant))
SETTING(float, lightReflected, "light.reflected", 0, Range(0, 1), "Light that bounces back into the side that faces away",
        ACTIVE_IF(!s.toneConstant))

SETTING(OptionalFloat, toneConstant, "tone.constant", std::nullopt, Range(0, 1), "One share of paper under ink on the whole model, in place of its lighting",
        ByPart())
SETTING(float, toneDarkest, "tone.darkest", 0.72, Range(0, 1), "Share of paper under ink where no light falls",
        ByPart(), ACTIVE_IF(!s.toneConstant || s.lightGround))
SETTING(float, toneHighlight, "tone.highlight", 0.12, Range(0, 0.9), "The brightest share of the light's range, left as bare paper",
        ByPart(), ACTIVE_IF(!s.toneConstant))
SETTING(float, toneBareFlats, "tone.bare_flats", 0, Range(0, 1), "Flat faces of a lighter tone than this are left as bare paper",
        ByPart(), ACTIVE_IF(!s.toneConstant))
SETTING(float, toneContrast, "tone.contrast", 1, Range(0.2, 4), "Spreads the tones about the middle one",
        ByPart(), ACTIVE_IF(!s.toneConstant))
SETTING(float, toneBrightness, "tone.brightness", 0, Range(-1, 1), "Lightens or darkens all tones",
        ByPart(), ACTIVE_IF(!s.toneConstant))
SETTING(float, toneCavity, "tone.cavity", 0, Range(0, 1), "How much hollows and corners darken",
        ByPart(), InvalidatesSurfaceWith(needsCavities), ACTIVE_IF(!s.toneConstant))
SETTING(float, toneHaze, "tone.haze", 0, Range(0, 1), "How much tone and lines lighten with distance",
        Scope::Preference)
SETTING(float, toneAdaptive, "tone.adaptive", 0, Range(0, 1), "How far hatching makes way for outlines: their ink counts towards the tone, and crowded places lighten",
        ByPart(), UsedIf(hatches), ACTIVE_IF(!s.toneConstant && hasOutlines(s)))
SETTING(float, toneSeparation, "tone.separation", 0, Range(0, 1), "How much the tone darkens behind an outline and in contacts, and lightens in front of it",
        ByPart(), UsedIf(hatches), ACTIVE_IF(!s.toneConstant && hasOutlines(s)))
SETTING(float, toneMaterial, "tone.material", 0, Range(0, 1), "How much the model's colours and textures count: up to 0.5 as differences within it, and at 1 against white",
        ByPart(), InvalidatesSurfaceWith(needsMaterials), ACTIVE_IF(!s.toneConstant))
SETTING(float, toneChroma, "tone.chroma", 0, Range(0, 1), "How much strong colours add to the tone, so that coloured strokes show them in the light too",
        ByPart(), InvalidatesSurfaceWith(needsMaterials), ACTIVE_IF(!s.toneConstant))
SETTING(float, toneIndication, "tone.indication", 0, Range(0, 1), "How much hatching is left out on plain areas, or where the indication image is white",
        InvalidatesSurfaceWith(needsIndication), ACTIVE_IF(!s.toneConstant))
SETTING(FilePath, toneIndicationImage, "tone.indication_image", FilePath(), Any(), "Laid on by the model's UVs, in proportion to tone.indication: white lightens and black darkens",
        ACTIVE_IF(!s.toneConstant && s.toneIndication > 0))

SETTING(bool, hatchEnabled, "hatch.enabled", true, Any(), "Off leaves only the outlines, with no hatching and no wash",
        ByPart(), UsedIf(hatches))
SETTING(Marks, hatchMarks, "hatch.marks", Marks::Lines, Choices("lines dots"), "Whether tone is hatched or stippled. Dots are stroke.width across, and grow once they are hatch.spacing apart",
        ByPart(), UsedIf(showsTamiss), ACTIVE_IF(s.gatherSource == GatherSource::Rptam))
SETTING(float, hatchSpacing, "hatch.spacing", 4, Range(2, 40), "Pixels between the strokes of a full layer",
        ByPart(), UsedIf(hatches))
SETTING(float, hatchLength, "hatch.length", 76, Range(8, 200), "Length of a grown stroke in pixels",
        ByPart(), UsedIf(hasStrokeEnds))
SETTING(float, hatchLengthVariation, "hatch.length_variation", 0.5, Range(0, 1), "How much that length differs from row to row",
        ByPart(), UsedIf(hasStrokeEnds))
SETTING(float, hatchOverlap, "hatch.overlap", 0, Range(-10, 30), "Pixels by which a stroke runs into the next of its row; negative leaves a gap",
        ByPart(), UsedIf(usesSeeds))
SETTING(Rows, hatchRows, "hatch.rows", Rows::Loose, Choices("loose even"), "Whether rows of strokes are spaced as by hand or as by a ruler",
        UsedIf(hasStrokeEnds))
SETTING(int, hatchLayers, "hatch.layers", 4, Range(1, 4), "Cross-hatching layers, which enter as the tone darkens",
        ByPart(), UsedIf(hatches))
SETTING(Bearing, hatchFollows, "hatch.follows", Bearing::Shape, Choices("shape slope"), "The direction of a flat face: along its main edge, or down its slope",
        ByPart(), UsedIf(hatches))
SETTING(float, hatchAngle, "hatch.angle", 0, Range(-180, 180), "Degrees from the surface's direction to the first layer",
        ByPart(), UsedIf(hatches))
SETTING(float, hatchAngle2, "hatch.angle2", 55, Range(-180, 180), "Degrees from the first layer to the second",
        ByPart(), UsedIf(hatches), ACTIVE_IF(s.hatchLayers >= 2))
SETTING(float, hatchAngle3, "hatch.angle3", -45, Range(-180, 180), "Degrees from the first layer to the third",
        ByPart(), UsedIf(hatches), ACTIVE_IF(s.hatchLayers >= 3))
SETTING(float, hatchAngle4, "hatch.angle4", 95, Range(-180, 180), "Degrees from the first layer to the fourth",
        ByPart(), UsedIf(usesSeeds), ACTIVE_IF(s.hatchLayers >= 4))

SETTING(float, strokeWidth, "stroke.width", 1.4, Range(0.3, 20), "Pixels across a grown stroke; strokes widen where all the layers together are too light",
        ByPart(), UsedIf(hatches))
SETTING(float, strokeWidthVariation, "stroke.width_variation", 0, Range(0, 1), "How much the width differs from stroke to stroke",
        ByPart(), UsedIf(showsTamiss))
SETTING(float, strokeSwell, "stroke.swell", 0, Range(0, 1), "How far tone is made by width rather than by more strokes",
        ByPart(), UsedIf(usesSeeds))
SETTING(float, strokeTaper, "stroke.taper", 12, Range(0, 100), "Pixels over which each end narrows to a point",
        ByPart(), UsedIf(usesPenOrSeeds))
SETTING(float, strokeMinLength, "stroke.min_length", 18, Range(1, 40), "A stroke that would be fewer pixels long gets thinner instead",
        ByPart(), UsedIf(showsTamiss))
SETTING(float, strokePressure, "stroke.pressure", 0, Range(0, 1), "How much the pen's pressure changes along a stroke",
        ByPart(), UsedIf(usesPen))
SETTING(float, strokeOpacity, "stroke.opacity", 1, Range(0.05, 1), "How fully one stroke hides the paper",
        ByPart(), UsedIf(usesPenOrSeeds))
SETTING(float, strokeSoftness, "stroke.softness", 0, Range(0, 1), "How gradually the ink thins towards a stroke's sides",
        ByPart(), UsedIf(usesPen))
SETTING(float, strokeOvershoot, "stroke.overshoot", 0, Range(0, 30), "The most pixels that a stroke runs over an outline",
        ByPart(), UsedIf(showsTamiss))
SETTING(float, strokeGap, "stroke.gap", 0, Range(0, 30), "Pixels by which a stroke stops short of what hides it",
        ByPart(), UsedIf(showsTamiss))
SETTING(float, strokeBend, "stroke.bend", 0, Range(0, 1), "How much a stroke bows away from its path",
        ByPart(), UsedIf(showsTamiss))
SETTING(float, strokeJitter, "stroke.jitter", 0, Range(0, 10), "The most pixels that a stroke is misplaced",
        ByPart(), UsedIf(showsTamiss))
SETTING(float, strokeAngleJitter, "stroke.angle_jitter", 0, Range(0, 30), "The most degrees that a stroke is turned",
        ByPart(), UsedIf(showsTamiss))
SETTING(float, strokeWave, "stroke.wave", 0, Range(0, 10), "Pixels that a stroke swings to each side",
        ByPart(), UsedIf(showsTamiss))
SETTING(float, strokeWavelength, "stroke.wavelength", 16, Range(6, 200), "Pixels from one swing to the next",
        ByPart(), UsedIf(showsTamiss), ACTIVE_IF(s.strokeWave > 0))
SETTING(WaveShape, strokeWaveShape, "stroke.wave_shape", WaveShape::Sine, Choices("sine zigzag"), "The shape of the swings",
        ByPart(), UsedIf(showsTamiss), ACTIVE_IF(s.strokeWave > 0))
SETTING(float, strokeTexture, "stroke.texture", 0, Range(0, 1), "How strongly the brush's texture shows",
        ByPart(), UsedIf(usesPenOrSeeds))
SETTING(FilePath, strokeBrush, "stroke.brush", FilePath(), Any(), "An image of one dark, level stroke on white, in place of the built-in texture",
        UsedIf(usesPenOrSeeds))

SETTING(bool, outlineEnabled, "outline.enabled", false, Any(), "Draws silhouettes, inner contours, creases, open borders and intersections",
        ByPart(), InvalidatesSurfaceWith(needsMaterials), UsedIf(hatches))
SETTING(float, outlineWidth, "outline.width", 2.4, Range(0.3, 20), "Width of a silhouette in pixels",
        ByPart(), UsedIf(hatches), ACTIVE_IF(hasOutlines(s)))
SETTING(OptionalColor, outlineColor, "outline.color", std::nullopt, ColorOrAuto(), "Colour of the outlines; auto is ink.color",
        ByPart(), UsedIf(hatches), ACTIVE_IF(hasOutlines(s)))
SETTING(float, outlineCreaseWidth, "outline.crease_width", 0.6, Range(0, 1), "Width of creases and inner lines, as a share of outline.width",
        ByPart(), UsedIf(hatches), ACTIVE_IF(hasOutlines(s)))
SETTING(float, outlineFoldWidth, "outline.fold_width", 0, Range(0, 1), "Width of grooves and rounded edges of smooth surfaces, as a share of outline.width",
        ByPart(), UsedIf(hatches), ACTIVE_IF(hasOutlines(s)))
SETTING(float, outlineSuggestiveWidth, "outline.suggestive_width", 0, Range(0, 1), "Width of suggestive contours, which carry contours on and hint at those of nearby views, as a share of outline.width",
        ByPart(), UsedIf(hatches), ACTIVE_IF(hasOutlines(s)))
SETTING(float, outlineMaterialWidth, "outline.material_width", 0, Range(0, 1), "Width of borders between materials, edges in textures and normal maps, and glints on glass, as a share of outline.width",
        ByPart(), InvalidatesSurfaceWith(needsMaterials), UsedIf(hatches), ACTIVE_IF(hasOutlines(s)))
SETTING(HiddenLines, outlineHidden, "outline.hidden", HiddenLines::Off, Choices("off dashed faint"), "How lines behind surfaces are drawn",
        ByPart(), Scope::Preference, UsedIf(hatches), ACTIVE_IF(hasOutlines(s)))
SETTING(float, outlineThinning, "outline.thinning", 0, Range(0, 1), "How much outlines thin, merge and drop out where they are small or crowded",
        ByPart(), UsedIf(hatches), ACTIVE_IF(hasOutlines(s)))
SETTING(float, outlineShading, "outline.shading", 0, Range(0, 1), "How much outlines thin in the light and thicken in the shade",
        ByPart(), UsedIf(hatches), ACTIVE_IF(hasOutlines(s)))
SETTING(float, outlineWobble, "outline.wobble", 0, Range(0, 10), "The most pixels that an outline strays",
        ByPart(), UsedIf(hatches), ACTIVE_IF(hasOutlines(s)))

SETTING(Color, inkColor, "ink.color", Color(0x000000), Any(), "Colour of the ink",
        ByPart())
SETTING(OptionalColor, inkColor2, "ink.color2", std::nullopt, ColorOrAuto(), "Colour of the second layer of hatching; auto is ink.color",
        ByPart(), UsedIf(showsTamiss), ACTIVE_IF(s.hatchLayers >= 2))
SETTING(OptionalColor, inkColor3, "ink.color3", std::nullopt, ColorOrAuto(), "Colour of the third layer",
        ByPart(), UsedIf(showsTamiss), ACTIVE_IF(s.hatchLayers >= 3))
SETTING(OptionalColor, inkColor4, "ink.color4", std::nullopt, ColorOrAuto(), "Colour of the fourth layer",
        ByPart(), UsedIf(showsTamiss), ACTIVE_IF(s.hatchLayers >= 4))
SETTING(float, inkFromMaterial, "ink.from_material", 0, Range(0, 1), "How far a stroke of hatching takes its surface's colour",
        ByPart(), InvalidatesSurfaceWith(needsMaterials), UsedIf(hatches))
SETTING(float, inkHeightening, "ink.heightening", 0, Range(0, 1), "Share of paper under a light ink where the light is fullest; it takes the fourth layer, and covers tone.highlight",
        ByPart(), UsedIf(showsTamiss), ACTIVE_IF(!s.toneConstant && s.gatherSource == GatherSource::Rptam))
SETTING(Color, inkHeighteningColor, "ink.heightening_color", Color(0xffffff), Any(), "Colour of the ink that heightens the lights",
        ByPart(), UsedIf(showsTamiss), ACTIVE_IF(s.inkHeightening > 0))

SETTING(float, washAmount, "wash.amount", 0, Range(0, 1), "Strength of a watercolour wash under the lines",
        ByPart(), InvalidatesSurfaceWith(needsMaterials), UsedIf(hatches))
SETTING(Color, washColor, "wash.color", Color(0xc9a574), Any(), "Colour of the wash, on a model that has none of its own",
        ByPart(), UsedIf(hatches), ACTIVE_IF(hasWash(s)))
SETTING(float, washFromMaterial, "wash.from_material", 1, Range(0, 1), "How far the wash takes the surface's colour",
        ByPart(), UsedIf(hatches), ACTIVE_IF(hasWash(s)))
SETTING(float, washShading, "wash.shading", 0.5, Range(0, 1), "How much the wash thins in the light, and is glazed over in the shade",
        ByPart(), UsedIf(hatches), ACTIVE_IF(hasWash(s)))
SETTING(Color, washShadeColor, "wash.shade_color", Color(0x667099), Any(), "Colour of the glaze over the shade, and of the shadow on the ground",
        ByPart(), UsedIf(hatches), ACTIVE_IF(hasWash(s)))
SETTING(float, washBleed, "wash.bleed", 2, Range(0, 12), "The most pixels that the wash's edges stray from the shapes",
        UsedIf(hatches), ACTIVE_IF(hasWash(s)))

SETTING(Color, paperColor, "paper.color", Color(0xffffff), Any(), "Colour of the paper")
SETTING(float, paperGrain, "paper.grain", 0, Range(0, 1), "How much the paper's tooth shows and breaks up the ink")
SETTING(float, paperGrainSize, "paper.grain_size", 2, Range(0.5, 12), "Size of the paper's tooth in pixels",
        ACTIVE_IF(s.paperGrain > 0))

SETTING(PartRules, partRules, "part", PartRules(), Any(), "Rules that give parts and materials a look of their own",
        Scope::Preference)

SETTING(Mapping, surfaceMapping, "surface.mapping", Mapping::Auto, Choices("auto uv"), "Strokes follow the shape, or the u direction of the model's own UVs",
        Scope::Preference, Invalidates::Surface)
SETTING(SolidsMode, surfaceSolids, "surface.solids", SolidsMode::Auto, Choices("auto declared all"), "What is drawn solid: auto also guesses at rooms, backdrops and the up axis; declared heeds only cut-outs and glass; all takes every triangle",
        Scope::Preference, Invalidates::Surface)
SETTING(std::string, surfaceHide, "surface.hide", std::string(), Any(), "Parts and materials to leave out, as --hide names them, between commas",
        Scope::View, Invalidates::Surface)
SETTING(std::string, surfaceOnly, "surface.only", std::string(), Any(), "The only parts and materials to draw, as --only names them, between commas; empty for all",
        Scope::View, Invalidates::Surface)
SETTING(float, surfaceFeatureSize, "surface.feature_size", 0.06, Range(0.005, 1), "Size of the smallest forms that strokes follow, in model radii",
        Scope::Preference, Invalidates::Surface, ACTIVE_IF(s.surfaceMapping == Mapping::Auto))
SETTING(float, surfaceCreaseAngle, "surface.crease_angle", 40, Range(1, 180), "Edges that bend by more degrees than this stay hard",
        Scope::Preference, Invalidates::Surface)

SETTING(GatherMode, gatherMode, "gather.mode", GatherMode::Sparse, Choices("sparse dense"), "A few samples on each stroke's centre line, or every pixel as in the paper",
        Scope::Preference, UsedIf(showsTamiss))
SETTING(int, gatherSpacing, "gather.spacing", 4, Range(2, 8), "Pixels between sparse samples",
        Scope::Preference, UsedIf(showsTamiss), ACTIVE_IF(s.gatherMode == GatherMode::Sparse))
SETTING(GatherSource, gatherSource, "gather.source", GatherSource::Rptam, Choices("rptam tam"), "The texture-space method that the strokes come from",
        Scope::Preference, UsedIf(showsTamiss))

SETTING(TamLighting, tamLighting, "tam.lighting", TamLighting::Pixel, Choices("pixel vertex"), "Where the six tones are weighed; the original does it at vertices",
        UsedIf(is<Technique::Tam>))
SETTING(int, tamLevels, "tam.levels", 4, Range(4, 6), "Levels of detail, from 32 texels up; each one more doubles the zoom that strokes keep their width to",
        UsedIf(generatesTam))
SETTING(float, tamTile, "tam.tile", 128, Range(32, 1024), "Pixels after which the map repeats at zoom 1",
        UsedIf(generatesTam))
SETTING(float, tamDarkest, "tam.darkest", 0.84, Range(0.3, 0.95), "Tone of the last of the six columns",
        UsedIf(usesTam))
SETTING(int, tamCandidates, "tam.candidates", 1000, Range(1, 5000), "Strokes tried for each one kept in the lightest column; darker columns try fewer",
        UsedIf(generatesTam))
SETTING(int, tamSeed, "tam.seed", 1, Range(0, 1000000), "Picks another map of the same kind",
        UsedIf(generatesTam))
SETTING(FilePath, tamBrush, "tam.brush", FilePath(), Any(), "An image of one dark, level stroke on white, which the map is drawn with",
        UsedIf(generatesTam))

SETTING(float, halftoneSharpness, "halftone.sharpness", 4, Range(1, 1000), "The 4 in 1 - 4(1 - (T + I)) of line-width and stroke-map; 1000 is a hard threshold",
        UsedIf(isHalftone))
SETTING(bool, halftoneMatchTone, "halftone.match_tone", true, Any(), "Chooses I so that the ink has the tone asked for; otherwise I is 1 - tone",
        UsedIf(isHalftone))
SETTING(FilePath, halftonePattern, "halftone.pattern", FilePath(), Any(), "A tiling image for line-width, whose darkest parts take ink first",
        UsedIf(is<Technique::LineWidth>))
SETTING(FilePath, halftoneStrokeMap, "halftone.stroke_map", FilePath(), Any(), "A tiling image for stroke-map: layers of strokes in black, dark grey and light grey on white",
        UsedIf(is<Technique::StrokeMap>))
SETTING(float, halftoneImageScale, "halftone.image_scale", 1, Range(0.02, 50), "Pixels that one pixel of a halftone image takes at zoom 1",
        UsedIf(isHalftone), ACTIVE_IF(!s.halftonePattern.empty() || !s.halftoneStrokeMap.empty()))

SETTING(std::string, compareTechniques, "compare.techniques", std::string(), Choices("tamiss rptam tam stroke-map line-width shaded"), "Techniques to show next to each other, in place of render.technique",
        Scope::Preference)
SETTING(OptionalFloat, compareSplit, "compare.split", std::nullopt, Range(0, 1), "Where one picture changes from the first of two techniques to the second",
        Scope::Preference, ACTIVE_IF(!s.compareTechniques.empty()))

SETTING(SvgMode, svgMode, "svg.mode", SvgMode::Art, Choices("art plotter"), "What SVG and PDF hold: filled shapes that look like the picture, or centre lines for a pen",
        Scope::Preference, UsedIf(is<Technique::Tamiss>))
SETTING(PageSize, svgPage, "svg.page", PageSize::A4, Choices("a5 a4 a3 a2 a1 a0 letter legal tabloid custom"), "The page of a plot or a PDF; a named one is turned to suit the picture",
        Scope::Preference, UsedIf(is<Technique::Tamiss>))
SETTING(float, svgPageWidth, "svg.page_width", 200, Range(20, 2000), "Millimetres across the page, with svg.page=custom",
        Scope::Preference, UsedIf(is<Technique::Tamiss>), SHOWN_IF(s.svgPage == PageSize::Custom))
SETTING(float, svgPageHeight, "svg.page_height", 200, Range(20, 2000), "Millimetres down the page, with svg.page=custom",
        Scope::Preference, UsedIf(is<Technique::Tamiss>), SHOWN_IF(s.svgPage == PageSize::Custom))
SETTING(float, svgMargin, "svg.margin", 10, Range(0, 100), "Millimetres left bare round the drawing on that page",
        Scope::Preference, UsedIf(is<Technique::Tamiss>))
SETTING(OptionalFloat, svgPenWidth, "svg.pen_width", 0.3F, RangeOrAuto(0.05, 5), "The pen's line in millimetres, which sets the spacing; auto suits the pen to the picture's strokes",
        Scope::Preference, UsedIf(is<Technique::Tamiss>))

SETTING(std::string, svgPens, "svg.pens", std::string(), Any(), "The plotter's pens as #rrggbb, between commas; each line goes to the nearest, in a layer for that pen",
        Scope::Preference, UsedIf(is<Technique::Tamiss>))
SETTING(std::string, svgScale, "svg.scale", std::string(), Any(), "The scale of an orthographic plot or PDF, such as 1:50; empty to fill the page",
        Scope::Preference, UsedIf(is<Technique::Tamiss>))
SETTING(ModelUnit, svgModelUnit, "svg.model_unit", ModelUnit::Auto, Choices("auto mm cm m in ft"), "The length of the model's unit, for that scale; auto follows the file",
        Scope::Preference, UsedIf(is<Technique::Tamiss>), ACTIVE_IF(!s.svgScale.empty()))

SETTING(std::string, gcodePenUp, "gcode.pen_up", std::string("G0 Z5"), Any(), "The G-code that lifts the pen; | parts several commands",
        Scope::Preference, UsedIf(is<Technique::Tamiss>))
SETTING(std::string, gcodePenDown, "gcode.pen_down", std::string("G1 Z0"), Any(), "The G-code that lowers the pen",
        Scope::Preference, UsedIf(is<Technique::Tamiss>))
SETTING(float, gcodeFeed, "gcode.feed", 2000, Range(1, 100000), "Millimetres a minute with the pen down",
        Scope::Preference, UsedIf(is<Technique::Tamiss>))

SETTING(OptionalFloat, imageDpi, "image.dpi", std::nullopt, Range(1, 10000), "Pixels to the inch that a PNG or a JPEG states, which gives its size in print",
        Scope::Preference)

SETTING(OptionalFloat, windowScale, "window.scale", std::nullopt, RangeOrAuto(0.75, 4), "Size of the viewer's text and controls; auto follows the display",
        Scope::Preference)

SETTING(std::string, animationClip, "animation.clip", std::string(), Any(), "The clip that poses the model, by name or by number from 1; empty for the file's own pose",
        Scope::View, Invalidates::Surface)
SETTING(float, animationTime, "animation.time", 0, Range(0, 100000), "Seconds into the clip, which repeats",
        Scope::View, Invalidates::Frame)
SETTING(float, animationFps, "animation.fps", 30, Range(1, 240), "Frames a second in recordings",
        Scope::View)

SETTING(DebugView, debugView, "debug.view", DebugView::None, Choices("none ids fragments curves tone level charts field table"), "Shows a stage of the method in place of the drawing",
        Scope::Preference)

SETTING(int, knotTriangles, "knot.triangles", 27000, Range(500, 20000000), "About how many triangles the built-in knot has",
        Scope::Preference, Invalidates::Surface, OnlyForModel("knot"))
