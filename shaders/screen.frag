#version 330 core
// Copies a texture to the window: the finished picture, or a piece of the HUD.

uniform sampler2D image;
in vec2 place;
out vec4 pixel;

void main() {
    pixel = texture(image, place);
}
