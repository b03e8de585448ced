#include "fullscreen.glsl"

void main() {
    gl_Position = fullscreenCorner();
}
