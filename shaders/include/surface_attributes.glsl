// The vertex attributes of every pass that draws the model.
#include "instance.glsl"

layout(location = 0) in vec4 positionAndWeight;
layout(location = 1) in vec4 normalAndCavity;
layout(location = 2) in vec4 alongUAndU;
layout(location = 3) in vec4 alongVAndV;
layout(location = 4) in uvec2 chartAndSheet;
layout(location = 5) in mat3x4 instanceRows;
layout(location = 8) in uvec4 instanceNumbers;
