#version 330 core
// Lab 18, task 5. Computes the light for one fragment.

#include "light.glsl"

// Declare each varying here, as an `in`.

out vec4 pixel; // sRGB, and an opacity of 1

void main() {
    pixel = vec4(0.5, 0.5, 0.5, 1.0);
}
