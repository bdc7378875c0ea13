#version 330 core
// Places a rectangle, to copy a picture or to run a fragment shader for every pixel.

layout(location = 0) in vec2 corner; // each coordinate is 0 or 1
uniform vec4 area;                   // two opposite corners, in clip space
out vec2 place;                      // from (0, 0) at the first to (1, 1) at the second

void main() {
    place = corner;
    gl_Position = vec4(mix(area.xy, area.zw, place), 0.0, 1.0);
}
