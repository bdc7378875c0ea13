#version 330 core
// Runs once for each pixel of a line or triangle. The inputs arrive blended from the corners.

in vec3 shade;
in vec2 image_place;

uniform bool is_textured;
uniform sampler2D image;

out vec4 pixel;

void main() {
    pixel = vec4(is_textured ? shade * texture(image, image_place).rgb : shade.bgr, 1.0);
}
