#version 430 core
// The compute path, pass 3: each pixel's key becomes its colour.

#include "fade.glsl"

layout(std430) readonly buffer Keys { uint keys[]; };
uniform vec2 size;
out vec4 pixel;

void main() {
    ivec2 at = ivec2(gl_FragCoord.x, size.y - gl_FragCoord.y);
    int key = int(keys[at.y * int(size.x) + at.x]);
    if (key == 0) discard;
    pixel = vec4(color_at(1 + FADE - key), 1.0);
}
