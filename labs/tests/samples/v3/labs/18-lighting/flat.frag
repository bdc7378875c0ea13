#version 330 core
// Lab 18, task 7. Shows the light of this triangle.

#include "light.glsl"

flat in vec3 light;

out vec4 pixel; // sRGB, and an opacity of 1

void main() {
    pixel = vec4(to_srgb(light), 1.0);
}
