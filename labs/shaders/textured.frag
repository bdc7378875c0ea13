#version 330 core
// What lab 19 is held against: OpenGL chooses the level, and filters.

uniform sampler2D bricks;
uniform float bias;
in vec2 place;
out vec4 pixel;

void main() {
    pixel = vec4(texture(bricks, place, bias).rgb, 1.0);
}
