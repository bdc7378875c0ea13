#version 400 core
// The Mandelbrot set in 64-bit numbers, for views that 32 bits would blur.
// A rasteriser cannot interpolate doubles, so c comes from the pixel's own position.

#define Real double
#define Complex dvec2
#define EXACT precise // round as written, and so as the CPU does
#include "mandelbrot.glsl"

uniform dvec2 center;
uniform double pitch; // the distance from one pixel to the next
uniform vec2 size;

out vec4 pixel;

void main() {
    precise dvec2 c = center + dvec2(gl_FragCoord.xy - size / 2.0) * pitch;
    pixel = vec4(mandelbrot(c), 1.0);
}
