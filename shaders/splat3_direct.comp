#version 430 core
// splat_direct.comp for points in space.

layout(local_size_x = 1024) in; // one invocation for each point

layout(std430) readonly buffer Vertices { float numbers[]; }; // a vec3 would be padded to 16 bytes
layout(rgba8) uniform image2D picture;

uniform vec2 size;
uniform mat4 to_clip; // rotate, translate, and project; y comes out down
uniform vec3 color;
uniform ivec2 part; // the first point to draw, and the one after the last

void main() {
    int i = part.x + int(gl_GlobalInvocationID.x);
    if (i >= part.y) return;
    vec3 position = vec3(numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]);
    vec4 clip = to_clip * vec4(position, 1.0);
    vec2 place = (clip.xy / clip.w + 1.0) * (size * 0.5);
    bool is_inside = abs(clip.z) <= clip.w // between the near and the far plane
        && all(greaterThanEqual(place, vec2(0.0))) && all(lessThan(place, size));
    if (!is_inside) return;

    ivec2 pixel = ivec2(place.x, size.y - 1.0 - floor(place.y)); // OpenGL's first row is the bottom one
    bool is_lit = distance(imageLoad(picture, pixel).rgb, color) < 0.5 / 255.0;
    if (!is_lit) imageStore(picture, pixel, vec4(color, 1.0));
}
