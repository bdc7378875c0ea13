#version 330 core
// This runs once for each pixel that a point covers.

uniform vec3 color; // red, green and blue, each from 0 to 1

out vec4 pixel; // red, green, blue and opacity

void main() {
    // Task 3. Use the colour that the uniform gives.
    pixel = vec4(color, 1.0);
}
