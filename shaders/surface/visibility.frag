layout(location = 0) flat in uvec2 firstTriangleAndTag;

layout(location = 0) out uvec2 triangleAndTag;

void main() {
    triangleAndTag = firstTriangleAndTag + uvec2(gl_PrimitiveID, 0);
}
