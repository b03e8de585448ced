// Leaves only the cluttered samples in the mask, since most pictures have few.
#include "gather/samples.glsl"

void main() {
    gl_FragDepth = texture(sampleTones, gl_FragCoord.xy).w > 0.0 ? 0.0 : 1.0;
}
