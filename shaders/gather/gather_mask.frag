// Marks the samples that lie on the model, so that the depth test spares the gather shader all the others.
#include "gather/samples.glsl"

void main() {
    gl_FragDepth = isEmpty(depthAt(pixelOfSample())) ? 0.0 : 1.0;
}
