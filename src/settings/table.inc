// Every setting, declared once. A row gives the C++ member, the GLSL member of the same name, the -D and
// TOML key, the control in the panel and the line in --list-settings. Sizes are pixels before --scale.
//
//   SETTING(type, member, key, default, allowed, help)
// clang-format off

SETTING(Technique, technique, "render.technique", Technique::Tamiss, Choices("tamiss rptam tam stroke-map line-width shaded"), "How the model is drawn")

SETTING(float, cameraAzimuth, "camera.azimuth", 30, Range(-36000, 36000), "Degrees round the up axis")
SETTING(float, cameraElevation, "camera.elevation", 18, Range(-90, 90), "Degrees above the horizon")
SETTING(float, cameraZoom, "camera.zoom", 1, Range(0.05, 10000), "Magnification about the picture's centre; 1 frames the whole model")
SETTING(float, cameraPanX, "camera.pan_x", 0, Range(-4, 4), "Moves the picture's centre to the right, in model radii")
SETTING(float, cameraPanY, "camera.pan_y", 0, Range(-4, 4), "Moves the picture's centre up, in model radii")
SETTING(float, cameraFov, "camera.fov", 24, Range(1, 90), "Degrees that the model spans as seen from the camera")
SETTING(bool, cameraOrthographic, "camera.orthographic", false, Any(), "Parallel projection, without perspective")
SETTING(UpAxis, cameraUp, "camera.up", UpAxis::Auto, Choices("auto +x -x +y -y +z -z"), "The model's axis that points up; auto follows the file")

SETTING(float, lightAzimuth, "light.azimuth", -38, Range(-360, 360), "Degrees to the right of the camera, or round the world's up axis")
SETTING(float, lightElevation, "light.elevation", 32, Range(-90, 90), "Degrees above the camera, or above the horizon")
SETTING(LightFrame, lightFrame, "light.frame", LightFrame::Camera, Choices("camera world"), "What the light is fixed to")
SETTING(bool, lightShadows, "light.shadows", false, Any(), "The model casts shadows on itself")
SETTING(bool, lightGround, "light.ground", false, Any(), "The model casts a shadow on a ground that is otherwise unseen")
SETTING(int, lightShadowResolution, "light.shadow_resolution", 512, Range(128, 4096), "Texels across the shadow map; fewer give softer shadows")
SETTING(float, lightReflected, "light.reflected", 0, Range(0, 1), "Light that bounces back into the side that faces away")

SETTING(OptionalFloat, toneConstant, "tone.constant", std::nullopt, Range(0, 1), "One share of paper under ink everywhere, in place of all lighting")
SETTING(float, toneDarkest, "tone.darkest", 0.72, Range(0, 1), "Share of paper under ink where no light falls")
SETTING(float, toneHighlight, "tone.highlight", 0.12, Range(0, 0.9), "The brightest share of the light's range, left as bare paper")
SETTING(float, toneContrast, "tone.contrast", 1, Range(0.2, 4), "Spreads the tones about the middle one")
SETTING(float, toneBrightness, "tone.brightness", 0, Range(-1, 1), "Lightens or darkens all tones")
SETTING(float, toneCavity, "tone.cavity", 0, Range(0, 1), "How much hollows and corners darken")
SETTING(float, toneMaterial, "tone.material", 0, Range(0, 1), "How much the model's colours, textures and vertex colours darken it")
SETTING(float, toneIndication, "tone.indication", 0, Range(0, 1), "How much hatching is left out on plain areas, or where the indication image is white")
SETTING(FilePath, toneIndicationImage, "tone.indication_image", FilePath(), Any(), "Laid on by the model's UVs: white lightens, mid grey keeps and black darkens")

SETTING(float, hatchSpacing, "hatch.spacing", 4, Range(2, 40), "Pixels between the strokes of a full layer")
SETTING(float, hatchLength, "hatch.length", 64, Range(8, 200), "Length of a grown stroke in pixels")
SETTING(float, hatchLengthVariation, "hatch.length_variation", 0.5, Range(0, 1), "How much that length differs from row to row")
SETTING(float, hatchOverlap, "hatch.overlap", 0, Range(-10, 30), "Pixels by which a stroke runs into the next of its row; negative leaves a gap")
SETTING(Rows, hatchRows, "hatch.rows", Rows::Loose, Choices("loose even"), "Whether rows of strokes are spaced as by hand or as by a ruler")
SETTING(int, hatchLayers, "hatch.layers", 4, Range(1, 4), "Cross-hatching layers, which enter as the tone darkens")
SETTING(float, hatchAngle, "hatch.angle", 0, Range(-180, 180), "Degrees from the surface's direction to the first layer")
SETTING(float, hatchAngle2, "hatch.angle2", 55, Range(-180, 180), "Degrees from the first layer to the second")
SETTING(float, hatchAngle3, "hatch.angle3", -45, Range(-180, 180), "Degrees from the first layer to the third")
SETTING(float, hatchAngle4, "hatch.angle4", 95, Range(-180, 180), "Degrees from the first layer to the fourth")

SETTING(float, strokeWidth, "stroke.width", 1.4, Range(0.3, 20), "Mean width in pixels")
SETTING(float, strokeWidthVariation, "stroke.width_variation", 0, Range(0, 1), "How much the width differs from stroke to stroke")
SETTING(float, strokeSwell, "stroke.swell", 0, Range(0, 1), "How far tone is made by width rather than by more strokes")
SETTING(float, strokeTaper, "stroke.taper", 12, Range(0, 100), "Pixels over which each end narrows to a point")
SETTING(float, strokeShortest, "stroke.shortest", 9, Range(1, 40), "Strokes of fewer pixels than this thin away")
SETTING(float, strokePressure, "stroke.pressure", 0, Range(0, 1), "How much the pen's pressure changes along a stroke")
SETTING(float, strokeOpacity, "stroke.opacity", 1, Range(0.05, 1), "How fully one stroke hides the paper")
SETTING(float, strokeSoftness, "stroke.softness", 0, Range(0, 1), "How gradually the ink thins towards a stroke's sides")
SETTING(float, strokeOvershoot, "stroke.overshoot", 0, Range(0, 30), "The most pixels that a stroke runs over an outline")
SETTING(float, strokeGap, "stroke.gap", 0, Range(0, 30), "Pixels by which a stroke stops short of what hides it")
SETTING(float, strokeBend, "stroke.bend", 0, Range(0, 1), "How much a stroke bows away from its path")
SETTING(float, strokeJitter, "stroke.jitter", 0, Range(0, 10), "The most pixels that a stroke is misplaced")
SETTING(float, strokeAngleJitter, "stroke.angle_jitter", 0, Range(0, 30), "The most degrees that a stroke is turned")
SETTING(float, strokeWave, "stroke.wave", 0, Range(0, 10), "Pixels that a stroke swings to each side")
SETTING(float, strokeWaveLength, "stroke.wave_length", 16, Range(6, 200), "Pixels from one swing to the next")
SETTING(WaveShape, strokeWaveShape, "stroke.wave_shape", WaveShape::Sine, Choices("sine zigzag"), "The shape of the swings")
SETTING(float, strokeTexture, "stroke.texture", 0, Range(0, 1), "How strongly the brush's texture shows")
SETTING(FilePath, strokeBrush, "stroke.brush", FilePath(), Any(), "An image of one dark, level stroke on white, in place of the built-in texture")

SETTING(bool, outlineEnabled, "outline.enabled", false, Any(), "Draws silhouettes, inner contours, creases and open borders")
SETTING(float, outlineWidth, "outline.width", 2.4, Range(0.3, 20), "Width of a silhouette in pixels")
SETTING(float, outlineCreases, "outline.creases", 0.6, Range(0, 1), "Width of creases and inner lines as a share of that")
SETTING(float, outlineFolds, "outline.folds", 0, Range(0, 1), "The same for grooves and rounded edges of smooth surfaces")
SETTING(float, outlineShading, "outline.shading", 0, Range(0, 1), "How much outlines thin in the light and thicken in the shade")
SETTING(float, outlineWobble, "outline.wobble", 0, Range(0, 10), "The most pixels that an outline strays")

SETTING(Color, inkColor, "ink.color", Color(0x000000), Any(), "Colour of the ink")
SETTING(Color, paperColor, "paper.color", Color(0xffffff), Any(), "Colour of the paper")
SETTING(float, paperGrain, "paper.grain", 0, Range(0, 1), "How much the paper's tooth shows and breaks up the ink")
SETTING(float, paperGrainSize, "paper.grain_size", 2, Range(0.5, 12), "Size of that tooth in pixels")

SETTING(Mapping, surfaceMapping, "surface.mapping", Mapping::Auto, Choices("auto uv"), "Strokes follow the shape, or the u direction of the model's own UVs")
SETTING(float, surfaceDetail, "surface.detail", 0.06, Range(0.005, 1), "Size of the smallest forms that strokes follow, in model radii")
SETTING(float, surfaceCreaseAngle, "surface.crease_angle", 40, Range(1, 180), "Edges that bend by more degrees than this stay hard")

SETTING(GatherMode, gatherMode, "gather.mode", GatherMode::Sparse, Choices("sparse dense"), "A few samples on each stroke's centre line, or every pixel as in the paper")
SETTING(int, gatherSpacing, "gather.spacing", 4, Range(2, 8), "Pixels between sparse samples")
SETTING(GatherSource, gatherSource, "gather.source", GatherSource::Rptam, Choices("rptam tam"), "The texture-space method that the strokes come from")

#include "settings/table_textures.inc"
#include "settings/table_export.inc"

SETTING(std::string, animationClip, "animation.clip", std::string(), Any(), "The clip that poses the model, by name or by number from 1; empty for the file's own pose")
SETTING(float, animationTime, "animation.time", 0, Range(0, 100000), "Seconds into the clip, which repeats")

SETTING(DebugView, debugView, "debug.view", DebugView::None, Choices("none ids fragments centre-lines tone level charts field table"), "Shows a stage of the method in place of the drawing")

SETTING(int, knotTriangles, "knot.triangles", 27000, Range(500, 20000000), "About how many triangles the built-in knot has")
