#version 330 core
// A chessboard of eight squares a side. One is red, so that it has no symmetry.

in vec2 place;
out vec4 pixel;

void main() {
    ivec2 square = ivec2(floor(place * 8.0));
    pixel = (square.x + square.y) % 2 == 0 ? vec4(1.0, 0.9, 0.6, 1.0) : vec4(0.2, 0.3, 0.6, 1.0);
    if (square == ivec2(2, 0)) pixel = vec4(0.9, 0.2, 0.1, 1.0);
}
