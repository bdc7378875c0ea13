#version 330 core
// Lab 18, task 7. Places a vertex, and computes the light for its whole triangle.

#include "light.glsl"

in vec3 position; // in model space
in vec3 normal;   // in model space

uniform mat4 model;
uniform mat4 view_projection;

flat out vec3 light;

void main() {
    vec4 world = model * vec4(position, 1.0);
    vec3 world_normal = normal_matrix(model) * normal;
    light = shade(world.xyz, world_normal);
    gl_Position = view_projection * world;
}
