#version 330 core
// Lab 10: paints c as red and green, which shows what the vertex shader passed on.

in vec2 c;
out vec4 pixel;

void main() {
    pixel = vec4(c, 0.0, 1.0);
}
