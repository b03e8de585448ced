// How much of each column of the tonal art map a tone takes.
#include "texture/tiling.glsl"

// The first is for the implied white column. What the seven leave goes to solid ink, past the darkest column.
struct TamWeights {
    vec4 whiteAndLight;
    vec3 dark;
};

TamWeights tamWeights(float tone) {
    float darkest = settings.tamDarkest;
    float column =
        tone < darkest ? kTamColumns * tone / darkest : kTamColumns + (tone - darkest) / (1.0 - darkest);
    return TamWeights(max(1.0 - abs(column - vec4(0.0, 1.0, 2.0, 3.0)), 0.0),
                      max(1.0 - abs(column - vec3(4.0, 5.0, 6.0)), 0.0));
}
