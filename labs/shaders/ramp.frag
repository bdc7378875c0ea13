#version 330 core
// Shows one of lab 18's two conversions, for an input that grows from left to right.

#include "light.glsl"

uniform bool ramp_encodes;
uniform float ramp_step;
uniform float ramp_gain;

out vec4 pixel;

void main() {
    float value = gl_FragCoord.x * ramp_step;
    pixel = vec4(vec3(ramp_gain * (ramp_encodes ? to_srgb(value) : to_linear(value))), 1.0);
}
