// A wash is kept as the optical density of its pigment in each channel, up to this.
const float kDeepestPigment = 3.0;

// The light that a colour lets through when it is laid at full strength. No watercolour is black.
vec3 pigmentOf(vec3 color) {
    return -log(mix(vec3(0.1), vec3(1.0), color));
}
