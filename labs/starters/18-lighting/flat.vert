#version 330 core
// Lab 18, task 7. Places a vertex, and computes the light for its whole triangle.

#include "light.glsl"

in vec3 position; // in model space
in vec3 normal;   // in model space

uniform mat4 model;
uniform mat4 view_projection;

// Declare each varying here, as an `out`.

void main() {
    gl_Position = vec4(0.3 * position, 1.0);
}
