#version 330 core
// Runs once for each end of a line or corner of a triangle.
// Rotating a solid changes `to_clip`, and leaves the vertices as they are.

#include "color.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in uint color; // 0x00RRGGBB

uniform vec3 origin;
uniform mat4 to_clip;
uniform vec3 light; // the direction to the light, in the solid's own axes
uniform vec3 eye;   // in those axes too
uniform bool is_lit;
uniform bool is_textured;

out vec3 shade;
out vec2 image_place;

const float AMBIENT = 0.45;

void main() {
    gl_Position = to_clip * vec4(position - origin, 1.0);

    // A matt face is lit by the cosine of its angle to the light.
    // From inside a solid, the side of a face that shows is its back.
    vec3 facing = dot(normal, eye - position) < 0.0 ? -normal : normal;
    float brightness = is_lit ? AMBIENT + (1.0 - AMBIENT) * max(dot(facing, light), 0.0) : 1.0;
    shade = (is_textured ? vec3(1.0) : unpack_color(color)) * brightness;
    image_place = uv;
}
