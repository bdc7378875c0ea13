#version 330 core
// Lab 10, task 2. This runs six times: once for each corner of the two triangles.

in vec2 position;
in vec2 corner_c;

out vec2 c; // a varying: each pixel gets a blend of its triangle's three values

void main() {
    gl_Position = vec4(position, 0.0, 1.0);
    c = corner_c;
}
