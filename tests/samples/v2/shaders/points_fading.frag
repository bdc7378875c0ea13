#version 330 core
// In an animation, each point brings a colour of its own from the vertex shader.

flat in vec3 point_color;
out vec4 pixel;

void main() {
    pixel = vec4(point_color, 1.0);
}
