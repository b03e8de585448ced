// RPTAM: draws the strokes in texture space. Density is decided pixel by pixel, so strokes fade in and are
// clipped at outlines.
const bool kLengthensShortDashes = false;
#include "ink.glsl"
#include "stroke_lookup.glsl"
#include "surface_varyings.glsl"

layout(early_fragment_tests) in;
layout(location = 0) out vec4 ink;

StrokeDensity rowDensity;
vec2 pixelsPerUv;  // along and across the layer's strokes
float layerCover;

void visitStroke(Stroke stroke) {
    float halfLength = halfLengthOf(stroke, rowDensity) * pixelsPerUv.x;
    if (halfLength <= 0.0) return;
    float growth = max(growthOf(stroke, rowDensity), 0.0);
    Taper taper = taperOf(2.0 * halfLength + 1e-3, look.strokeTaper);
    float width = look.strokeWidth * max(growth, 1.0) *
                  (isRuled ? 1.0 : widthAt(taper, stroke.offset.x * pixelsPerUv.x));
    layerCover +=
        min(growth, 1.0) * lineCover(stroke.offset.y * pixelsPerUv.y * frame.scale, width * frame.scale);
}

void main() {
    SurfacePoint point = rasterisedPoint();
    mat2 uvFromPixel = mat2(dFdx(point.uv), dFdy(point.uv)) * frame.scale;
    choosePen(gl_FragCoord.xy / frame.scale, point.flags);
    ToneBudget budget = budgetAt(point, toneAt(point));

    float bare = 1.0;
    for (int layer = 0; layer < layerCount() && budget.paperLeft < 0.999; ++layer) {
        vec2 direction = directionOf(layer);
        rowDensity = densityOf(takeLayer(budget, direction));
        mat2 turn = layerFromUv(direction);
        vec2 acrossGradient = transpose(turn * uvFromPixel)[1];
        pixelsPerUv = vec2(look.hatchLength / rowDensity.dashLength,
                           inversesqrt(dot(acrossGradient, acrossGradient) + 1e-30));

        // A taper makes the middle of a stroke up to half as wide again.
        float reach = 0.75 * look.strokeWidth * max(rowDensity.gain, 1.0) + 0.5 / frame.scale;
        layerCover = 0.0;
        findStrokes(layer, turn * point.uv, vec2(0.0, reach / pixelsPerUv.y), 0.0, rowDensity);
        bare *= 1.0 - min(layerCover * solidWidth() / look.strokeWidth, 1.0);
    }
    ink = inkFromCover(1.0 - bare, inkOfLayer(0, tintAt(point)));
}
