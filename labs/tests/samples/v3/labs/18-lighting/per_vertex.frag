#version 330 core
// Lab 18, task 6. Shows the light that was interpolated between the vertices.

#include "light.glsl"

in vec3 light;

out vec4 pixel; // sRGB, and an opacity of 1

void main() {
    pixel = vec4(to_srgb(light), 1.0);
}
