// What the depth prepass saw at each pixel.

layout(binding = 2) uniform usampler2D visibleTriangles;  // x: the triangle; y: its sheet's tag
layout(binding = 3) uniform sampler2D visibleDepth;

const uint kNoTriangle = 0xFFFFFFFFu;
