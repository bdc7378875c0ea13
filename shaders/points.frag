#version 330 core
// Runs once for each pixel that a point covers.

flat in vec3 point_color;
out vec4 pixel;

void main() {
    pixel = vec4(point_color, 1.0);
}
