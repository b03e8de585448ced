// A stroke's width at twelve knots from tau = -1 to 1. The tone changes faster than a cubic can, and a stroke
// that crosses a highlight must thin out there.

const mat3x4 kKnots = mat3x4(-11.0, -9.0, -7.0, -5.0, -3.0, -1.0, 1.0, 3.0, 5.0, 7.0, 9.0, 11.0) / 11.0;
const float kKnotSpacing = 2.0 / 11.0;

struct Profile {
    uvec3 shares;  // of the peak, a byte each
    float peak;    // in units of stroke.width
};

Profile profileOf(mat3x4 widths) {
    vec4 greatest = max(max(widths[0], widths[1]), widths[2]);
    float peak = max(max(greatest.x, greatest.y), max(max(greatest.z, greatest.w), 1e-3));
    return Profile(
        uvec3(packUnorm4x8(widths[0] / peak), packUnorm4x8(widths[1] / peak), packUnorm4x8(widths[2] / peak)),
        peak);
}

float shareAtKnot(uvec3 shares, int knot) {
    uint word = knot < 4 ? shares.x : knot < 8 ? shares.y : shares.z;
    return float(word >> (8 * knot & 31) & 255u) / 255.0;
}

float shareAt(uvec3 shares, float tau) {
    float place = clamp((tau + 1.0) / kKnotSpacing, 0.0, 10.999);
    return mix(shareAtKnot(shares, int(place)), shareAtKnot(shares, int(place) + 1), fract(place));
}
