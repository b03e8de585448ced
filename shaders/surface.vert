// Draws the model for the techniques that shade it pixel by pixel.
#include "frame.glsl"
#include "surface_attributes.glsl"

layout(location = 0) out vec4 outPositionAndWeight;
layout(location = 1) out vec4 outNormalAndCavity;
layout(location = 2) out vec4 outAlongUAndU;
layout(location = 3) out vec4 outAlongVAndV;
layout(location = 4) flat out uint outChart;

// Laps must land on exactly the depth of the triangles that they repeat.
invariant gl_Position;

void main() {
    Instance instance = makeInstance(instanceRows, instanceNumbers);
    vec3 position = worldPosition(instance, positionAndWeight.xyz);
    outPositionAndWeight = vec4(position, positionAndWeight.w);
    outNormalAndCavity = vec4(worldNormal(instance, normalAndCavity.xyz), normalAndCavity.w);
    outAlongUAndU = vec4(worldVector(instance, alongUAndU.xyz), alongUAndU.w);
    outAlongVAndV = vec4(worldVector(instance, alongVAndV.xyz), alongVAndV.w);
    outChart = instance.firstChart + chartAndSheet.x;
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
