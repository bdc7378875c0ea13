#version 330 core
// Lab 07: each point has the colour that the vertex shader gave it.

in vec3 color;
out vec4 pixel;

void main() {
    pixel = vec4(color, 1.0);
}
