// A stroke's width at twelve knots from tau = -1 to 1. The tone changes faster than a cubic can, and a stroke
// that crosses a highlight must thin out there.

const mat3x4 kKnots = mat3x4(-11.0, -9.0, -7.0, -5.0, -3.0, -1.0, 1.0, 3.0, 5.0, 7.0, 9.0, 11.0) / 11.0;
const float kKnotSpacing = 2.0 / 11.0;

struct Profile {
    uvec3 shares;  // of the peak, a byte each
    float peak;    // in units of stroke.width
};

float peakOf(mat3x4 widths) {
    vec4 greatest = max(max(widths[0], widths[1]), widths[2]);
    return max(max(greatest.x, greatest.y), max(max(greatest.z, greatest.w), 1e-3));
}

Profile profileOf(mat3x4 widths) {
    float peak = peakOf(widths);
    return Profile(
        uvec3(packUnorm4x8(widths[0] / peak), packUnorm4x8(widths[1] / peak), packUnorm4x8(widths[2] / peak)),
        peak);
}

float byteAtKnot(uvec3 shares, int knot) {
    uint word = knot < 4 ? shares.x : knot < 8 ? shares.y : shares.z;
    return float(word >> (8 * knot & 31) & 255u);
}

float knotAt(float tau) {
    return (tau + 1.0) / kKnotSpacing;
}

float shareAt(uvec3 shares, float knot) {
    knot = clamp(knot, 0.0, 10.999);
    return mix(byteAtKnot(shares, int(knot)), byteAtKnot(shares, int(knot) + 1), fract(knot)) * (1.0 / 255.0);
}
