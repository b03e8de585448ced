layout(location = 0) out vec4 ink;

void main() {
    ink = vec4(0.0);
}
