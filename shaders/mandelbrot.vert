#version 330 core
// Each corner of the picture carries its c. The rasteriser finds the c of every pixel between.

in vec2 position;
in vec2 corner_c;
out vec2 c;

void main() {
    gl_Position = vec4(position, 0.0, 1.0);
    c = corner_c;
}
