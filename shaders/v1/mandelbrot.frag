#version 330 core
// The Mandelbrot set in 32-bit numbers, which every GPU has, and computes fastest.

#define Real float
#define Complex vec2
#define EXACT
#include "mandelbrot.glsl"

in vec2 c;
out vec4 pixel;

void main() {
    pixel = vec4(mandelbrot(c), 1.0);
}
