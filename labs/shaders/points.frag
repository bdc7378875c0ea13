#version 330 core
// One colour for every point.

uniform vec3 color;
out vec4 pixel;

void main() {
    pixel = vec4(color, 1.0);
}
