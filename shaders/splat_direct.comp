#version 430 core
// The compute path for points of one pixel and one colour: each writes straight into the picture.
// It does not matter which of two points writes last, so no keys are needed.

layout(local_size_x = 1024) in; // one invocation for each point

layout(std430) readonly buffer Vertices { vec2 positions[]; };
layout(rgba8) uniform image2D picture;

uniform vec2 size;
uniform vec2 origin; // the position in the scene that is at the top left
uniform float zoom;
uniform vec3 color;
uniform ivec2 part; // the first point to draw, and the one after the last

void main() {
    int i = part.x + int(gl_GlobalInvocationID.x);
    if (i >= part.y) return;
    vec2 position = positions[i];
    vec2 place = (position - origin) * zoom;
    bool is_inside = all(greaterThanEqual(place, vec2(0.0))) && all(lessThan(place, size));
    if (!is_inside) return;

    ivec2 pixel = ivec2(place.x, size.y - 1.0 - floor(place.y)); // OpenGL's first row is the bottom one
    // Most pixels are lit already, and a read is far cheaper than a write.
    bool is_lit = distance(imageLoad(picture, pixel).rgb, color) < 0.5 / 255.0;
    if (!is_lit) imageStore(picture, pixel, vec4(color, 1.0));
}
