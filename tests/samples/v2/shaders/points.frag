#version 330 core
// Runs once for each pixel that a point covers.

uniform vec3 color;
out vec4 pixel;

void main() {
    pixel = vec4(color.brg, 1.0);
}
