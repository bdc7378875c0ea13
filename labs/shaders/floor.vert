#version 330 core
// What labs 16 and 19 are held against: the corners go to OpenGL as they are, and it interpolates.

in vec4 clip;
in vec2 uv;
out vec2 place;

void main() {
    gl_Position = clip;
    place = uv;
}
