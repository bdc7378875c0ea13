#version 330 core
// Lab 19, the stretch. Colours one pixel of the floor.

uniform sampler2D bricks;

in vec2 place; // the texture coordinates

out vec4 pixel; // linear light; the window converts it to sRGB

void main() {
    pixel = vec4(texture(bricks, place).rgb, 1.0);
}
