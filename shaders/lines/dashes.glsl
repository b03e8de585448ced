// The dashes of hidden lines. They are measured along one of the model's own axes, so they keep their place
// on it, and edges that lie behind each other in a parallel view have their gaps in the same places.

// In pixels: from one dash to the next, to within a factor of the root of 2.
const float kDashPeriod = 15.0;
const float kGapShare = 0.36;
// A line may be foreshortened by this much before its dashes lengthen, so that most lines have them alike.
const float kDashSqueeze = 1.3;

// That of the two ends along the axis that the segment runs closest to. The bias settles diagonals.
vec2 rulerOf(mat2x3 ends) {
    vec3 run = abs(ends[1] - ends[0]) * vec3(1.0, 0.97, 0.94);
    return vec3(greaterThanEqual(run, max(run.yzx, run.zxy))) * ends;
}

// The gap that is nearest to a piece, in shares of the piece. `ruler` is at its ends. Under zoom a new gap
// opens in the middle of each dash.
vec2 gapNear(vec2 ruler, float pixels, float pixelsPerLength) {
    float span = ruler.y - ruler.x;
    if (span == 0.0) return vec2(1.0);
    float level = log2(min(pixelsPerLength, kDashSqueeze * pixels / abs(span)) / kDashPeriod);
    float opened = smoothstep(0.45, 0.55, fract(level));
    float period = exp2(-floor(level) - 1.0);
    float nearest = round(0.5 * (ruler.x + ruler.y) / period);
    float halfGap = 0.5 * kGapShare * period * (mod(nearest, 2.0) == 0.0 ? 2.0 - opened : opened);
    vec2 gap = (nearest * period + vec2(-halfGap, halfGap) - ruler.x) / span;
    return halfGap > 0.0 ? clamp(span > 0.0 ? gap : gap.yx, 0.0, 1.0) : vec2(1.0);
}
