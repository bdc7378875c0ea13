#version 330 core
// Lab 18, task 5. Places a vertex, and passes on its position and its normal in world space.

#include "light.glsl"

in vec3 position; // in model space
in vec3 normal;   // in model space

uniform mat4 model;
uniform mat4 view_projection;

out vec3 world_position;
out vec3 world_normal;

void main() {
    vec4 world = model * vec4(position, 1.0);
    world_position = world.xyz;
    world_normal = normal_matrix(model) * normal;
    gl_Position = view_projection * world;
}
