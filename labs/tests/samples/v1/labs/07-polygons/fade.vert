#version 330 core
// Lab 07, task 4: the colour of a point follows from its age.

in vec2 position;
in float born;

uniform vec2 size;
uniform float now;

out vec3 color;

const vec3 VIOLET = vec3(0.6, 0.2, 1.0);
const vec3 WHITE = vec3(1.0, 1.0, 1.0);

void main() {
    gl_Position = vec4((position / size * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);

    // Violet at age 0, white at age 120 and after, and evenly between.
    float age = now - born;
    color = mix(VIOLET, WHITE, min(age / 120.0, 1.0));
}
