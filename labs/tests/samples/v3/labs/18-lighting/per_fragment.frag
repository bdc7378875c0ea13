#version 330 core
// Lab 18, task 5. Computes the light for one fragment.

#include "light.glsl"

in vec3 world_position;
in vec3 world_normal;

out vec4 pixel; // sRGB, and an opacity of 1

void main() {
    vec3 light = shade(world_position, world_normal);
    pixel = vec4(to_srgb(light), 1.0);
}
