#version 330 core
// Covers the picture, for ramp.frag.

in vec2 position;

void main() {
    gl_Position = vec4(position, 0.0, 1.0);
}
