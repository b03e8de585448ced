// As a wash dries it softens, and its pigment gathers at its rims (Curtis et al. 1997).
uniform sampler2DRect wetPigment;

layout(location = 0) out vec4 pigment;

// In texels.
const float kRimReach = 2.5;
const float kRimDarkening = 1.1;

vec4 meanRound(float radius, int taps) {
    vec4 sum = vec4(0.0);
    for (int tap = 0; tap < taps; ++tap) {
        float turn = 6.2831853 * (float(tap) + 0.5) / float(taps);
        sum += texture(wetPigment, gl_FragCoord.xy + radius * vec2(cos(turn), sin(turn)));
    }
    return sum / float(taps);
}

void main() {
    vec4 near = meanRound(0.6, 4);
    vec4 far = meanRound(kRimReach, 8);
    // A brush is too broad for a wire, which is left to the pen.
    pigment = smoothstep(0.25, 0.5, far.a) * (near + kRimDarkening * max(near - far, 0.0));
}
