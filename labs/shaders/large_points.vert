#version 330 core
// points.vert for lab 22. Large points give the GPU work that goes on long after the draw call.

in vec2 position;

uniform vec2 size;
uniform vec2 origin;
uniform float zoom;

void main() {
    vec2 pixel = floor((position - origin) * zoom) + 0.5;
    gl_Position = vec4((pixel / size * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
    gl_PointSize = 16.0;
}
