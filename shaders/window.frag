#version 330 core
// Copies the whole frame, with the panel, to a winit window. In memory, 0x00RRGGBB has its blue byte first.

uniform sampler2D image;
in vec2 place;
out vec4 pixel;

void main() {
    pixel = vec4(texture(image, place).bgr, 1.0);
}
