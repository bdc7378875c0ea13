#version 330 core
// Gpu mode's finished picture passes through this shader on its way to a window.

uniform sampler2D image;
in vec2 place;
out vec4 pixel;

void main() {
    pixel = vec4(texture(image, place).rgb, 1.0);
}
