#version 330 core
// The least that draws the gasket. `cargo bench` compares points.vert with it.

in vec2 position;
uniform vec2 size;

void main() {
    vec2 unit = (floor(position) + 0.5) / size;
    gl_Position = vec4(2.0 * unit.x - 1.0, 1.0 - 2.0 * unit.y, 0.0, 1.0);
    gl_PointSize = 1.0;
}
