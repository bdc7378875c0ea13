#version 330 core
// Lab 17 is compared with this: the corners arrive in clip space, and OpenGL does the rest.

in vec4 clip;
in vec3 color;
out vec3 blended_color;

void main() {
    gl_Position = clip;
    blended_color = color;
}
