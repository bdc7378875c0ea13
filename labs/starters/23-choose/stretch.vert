#version 330 core
// Lab 23, stretch. This runs once for each drop, and has no input: no point is uploaded.

uniform int first;  // the number of the frame's first point
uniform vec2 scale; // these two turn a position of the scene into pixels
uniform vec2 shift;
uniform vec2 size;
uniform vec2 origin;
uniform float zoom;

vec2 fountain(int n) {
    // Write your `fountain` of lab.rs here. `float(drop)` converts an int.
    return vec2(0.5);
}

void main() {
    // gl_VertexID counts the vertices of the draw call, from 0.
    vec2 position = fountain(first + gl_VertexID) * scale + shift;
    vec2 pixel = floor((position - origin) * zoom) + 0.5;
    gl_Position = vec4((pixel / size * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
    gl_PointSize = 1.0;
}
