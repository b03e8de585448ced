layout(location = 0) in uvec4 identity;
layout(location = 1) in vec4 middle;
layout(location = 2) in vec4 halfSpan;

layout(location = 0) flat out uvec3 key;
layout(location = 1) out vec4 piece;

void main() {
    key = identity.xyz;
    piece = vec4(middle.xy, halfSpan.xy);
}
