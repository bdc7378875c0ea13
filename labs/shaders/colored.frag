#version 330 core
// Paints the blend of the corners' colours.

in vec3 blended_color;
out vec4 pixel;

void main() {
    pixel = vec4(blended_color, 1.0);
}
