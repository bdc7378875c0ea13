#version 430 core
// The compute path, pass 2: each point offers its key to its pixels, and the highest key stays.
// In a point cloud the key holds the depth, so that the nearest point wins. Here the youngest does.

layout(local_size_x = 1024) in; // one invocation for each point

#include LOCATE
#include "fade.glsl"

layout(std430) buffer Keys { uint keys[]; };
#if AXES == 2
layout(std430) readonly buffer Vertices { vec2 positions[]; };
#define POSITION(i) positions[i]
#else
layout(std430) readonly buffer Vertices { float numbers[]; }; // a vec3 would be padded to 16 bytes
#define POSITION(i) vec3(numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2])
#endif

uniform ivec2 part; // the first point to draw, and the one after the last
uniform int point_size;

void offer(ivec2 pixel, uint key) {
    int index = pixel.y * int(size.x) + pixel.x;
    // Most points lose, and a read is far cheaper than an atomic.
    if (keys[index] < key) atomicMax(keys[index], key);
}

void main() {
    int i = part.x + int(gl_GlobalInvocationID.x);
    if (i >= part.y) return;
    vec2 place = locate(POSITION(i));
    if (!(all(greaterThanEqual(place, vec2(0.0))) && all(lessThan(place, size)))) return;

    uint key = uint(1 + FADE - age_of(i));
    ivec2 low = max(ivec2(place) - (point_size - 1) / 2, 0);
    ivec2 high = min(ivec2(place) + point_size / 2, ivec2(size) - 1);
    for (int y = low.y; y <= high.y; y++) {
        for (int x = low.x; x <= high.x; x++) offer(ivec2(x, y), key);
    }
}
