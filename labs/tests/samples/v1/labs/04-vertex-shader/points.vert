#version 330 core
// Lab 04: from pixels to clip space. Read README.md in this folder first.
// This runs once for each point.

in vec2 position; // this point, in pixels from the top left, y down

uniform vec2 size;        // the picture's width and height, in pixels
uniform float point_size; // the side of a point, in pixels

void main() {
    // Task 1. Put the point where it belongs in clip space: -1 to 1, y up.
    vec2 fraction = position / size;
    float x = fraction.x * 2.0 - 1.0;
    float y = 1.0 - fraction.y * 2.0;
    gl_Position = vec4(x, y, 0.0, 1.0);

    // Task 2. Make it as large as the uniform says.
    gl_PointSize = point_size;
}
