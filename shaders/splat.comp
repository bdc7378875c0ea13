#version 430 core
// The compute path, pass 2: each point offers its key to its pixels, and the highest key stays.
// In a point cloud the key holds the depth, so that the nearest point wins. Here the youngest does.

layout(local_size_x = 1024) in; // one invocation for each point

layout(std430) buffer Keys { uint keys[]; };
layout(std430) readonly buffer Vertices { vec2 positions[]; };

uniform vec2 size;
uniform vec2 origin; // the position in the scene that is at the top left
uniform float zoom;
uniform int point_size;
uniform ivec2 part; // the first point to draw, and the one after the last
uniform bool is_fading;

const int FADE = 120;
uniform int older_than[FADE]; // entry k: how many points are more than k frames old

// How many entries are above `index`, by binary search: the table never rises.
int age_of(int index) {
    int age = 0;
    for (int stride = 64; stride > 0; stride /= 2) {
        if (age + stride <= FADE && index < older_than[age + stride - 1]) age += stride;
    }
    return age;
}

void offer(ivec2 pixel, uint key) {
    int index = pixel.y * int(size.x) + pixel.x;
    // Most points lose, and a read is far cheaper than an atomic.
    if (keys[index] < key) atomicMax(keys[index], key);
}

void main() {
    int i = part.x + int(gl_GlobalInvocationID.x);
    if (i >= part.y) return;
    vec2 position = positions[i];
    vec2 place = (position - origin) * zoom;
    bool is_inside = all(greaterThanEqual(place, vec2(0.0))) && all(lessThan(place, size));
    if (!is_inside) return;

    uint key = uint(1 + FADE);
    if (is_fading) key -= uint(age_of(i));
    ivec2 low = max(ivec2(place) - (point_size - 1) / 2, 0);
    ivec2 high = min(ivec2(place) + point_size / 2, ivec2(size) - 1);
    for (int y = low.y; y <= high.y; y++) {
        for (int x = low.x; x <= high.x; x++) offer(ivec2(x, y), key);
    }
}
