#version 430 core
// The compute path, pass 3: each pixel's key becomes its colour.

const int FADE = 120;
const ivec3 VIOLET = ivec3(153, 51, 255);

layout(std430) readonly buffer Keys { uint keys[]; };
uniform vec2 size;
uniform vec3 color;
uniform bool is_fading;
uniform ivec3 final_color; // what a point fades to, in 0..255
out vec4 pixel;

void main() {
    ivec2 at = ivec2(gl_FragCoord.x, size.y - gl_FragCoord.y);
    int key = int(keys[at.y * int(size.x) + at.x]);
    if (key == 0) discard;
    int age = 1 + FADE - key;
    vec3 faded = vec3((VIOLET * (FADE - age) + final_color * age) / FADE) / 255.0;
    pixel = vec4(is_fading ? faded : color, 1.0);
}
