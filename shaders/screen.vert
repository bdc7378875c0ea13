#version 330 core
// A rectangle from four vertices that have no attributes, only their numbers.

uniform vec4 area; // two opposite corners, in clip space
out vec2 place;    // from (0, 0) at the first to (1, 1) at the second

void main() {
    place = vec2(gl_VertexID % 2, gl_VertexID / 2);
    gl_Position = vec4(mix(area.xy, area.zw, place), 0.0, 1.0);
}
