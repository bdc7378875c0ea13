#version 330 core
// Lab 23, stretch. This runs once for each drop, and has no input: no point is uploaded.

uniform int first;  // the number of the frame's first point
uniform vec2 scale; // these two turn a position of the scene into pixels
uniform vec2 shift;
uniform vec2 size;
uniform vec2 origin;
uniform float zoom;

vec2 fountain(int n) {
    int drop = n % 2000;
    int frame = n / 2000;
    float age = float((frame + 7 * drop) % 120) / 60.0;
    float speed = float(drop) / 4000.0 - 0.25;
    return vec2(0.5 + speed * age, 2.0 * age - age * age);
}

void main() {
    // gl_VertexID counts the vertices of the draw call, from 0.
    vec2 position = fountain(first + gl_VertexID) * scale + shift;
    vec2 pixel = floor((position - origin) * zoom) + 0.5;
    gl_Position = vec4((pixel / size * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
    gl_PointSize = 1.0;
}
