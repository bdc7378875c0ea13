#version 330 core
// mesh.vert for one copy of a small solid. Its position, `place`, is a uniform, so each copy takes a draw call.

in vec3 position;
in vec3 normal;
in uint color;
in vec3 across; // how the texture is laid over the face
in vec4 down;

uniform vec3 place;

uniform mat4 to_clip;
uniform vec3 light;
uniform vec3 eye;
uniform bool is_lit;
uniform bool is_textured;
uniform bool is_mirrored; // on the faces that look toward the middle

out vec3 shade;
out vec2 image_place;

const float AMBIENT = 0.45;

void main() {
    vec3 moved = position + place;
    gl_Position = to_clip * vec4(moved, 1.0);

    vec3 facing = dot(normal, eye - moved) < 0.0 ? -normal : normal;
    float brightness = is_lit ? AMBIENT + (1.0 - AMBIENT) * max(dot(facing, light), 0.0) : 1.0;
    vec3 paint = vec3(uvec3(color >> 16, color >> 8, color) & 255u) / 255.0;
    shade = (is_textured ? vec3(1.0) : paint) * brightness;

    // Each copy shows another part of the texture, so that has to follow from its position.
    float mirror = is_mirrored ? sign(dot(moved, normal)) : 1.0;
    image_place = vec2(0.5 + mirror * dot(moved, across), dot(vec4(moved, 1.0), down));
}
