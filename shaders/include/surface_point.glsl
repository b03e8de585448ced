// A point of the model in world space, with its place in one chart.

struct SurfacePoint {
    vec3 position;
    vec3 normal;  // unit length, on the side that is seen
    float cavity;
    vec2 uv;
    vec3 alongU;  // smoothed derivatives of position
    vec3 alongV;
    float weight;  // the chart's share of the tone
};
