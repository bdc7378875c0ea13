// Lab 18: light at one point. Read README.md in this folder first.
// Every other shader of this lab includes this file. Positions are in world space.

uniform vec3 eye_position;
uniform vec3 light_position;
uniform vec3 light_color;   // linear
uniform float ambient;      // linear
uniform vec3 surface_color; // sRGB, as a colour picker gives it
uniform float gloss;        // how bright the highlight is
uniform float shininess;    // how small the highlight is

// Task 1. How much of the light the surface receives, from 0 to 1. Both vectors have length 1.
float diffuse(vec3 normal, vec3 to_light) {
    return max(dot(normal, to_light), 0.0);
}

// Task 2. The Blinn-Phong highlight, from 0 to 1. All three vectors have length 1.
float specular(vec3 normal, vec3 to_light, vec3 to_eye) {
    if (dot(normal, to_light) <= 0.0) {
        return 0.0;
    }
    vec3 halfway = normalize(to_light + to_eye);
    return pow(max(dot(normal, halfway), 0.0), shininess);
}

// Task 3. One channel, from sRGB to linear light.
float to_linear(float srgb) {
    if (srgb <= 0.04045) {
        return srgb / 12.92;
    }
    return pow((srgb + 0.055) / 1.055, 2.4);
}

// Task 3. One channel, from linear light to sRGB.
float to_srgb(float light) {
    if (light <= 0.0031308) {
        return 12.92 * light;
    }
    return 1.055 * pow(light, 1.0 / 2.4) - 0.055;
}

// Given. The same two functions for a whole colour.
vec3 to_linear(vec3 color) {
    return vec3(to_linear(color.r), to_linear(color.g), to_linear(color.b));
}

vec3 to_srgb(vec3 color) {
    return vec3(to_srgb(color.r), to_srgb(color.g), to_srgb(color.b));
}

// Task 4. The linear light that goes from `position` to the eye. `normal` may have any length.
vec3 shade(vec3 position, vec3 normal) {
    vec3 n = normalize(normal);
    vec3 to_light = normalize(light_position - position);
    vec3 to_eye = normalize(eye_position - position);
    vec3 albedo = to_linear(surface_color);
    vec3 scattered = albedo * diffuse(n, to_light);
    float highlight = gloss * specular(n, to_light, to_eye);
    return albedo * ambient + light_color * (scattered + highlight);
}

// Task 8. The matrix that takes a normal to world space.
mat3 normal_matrix(mat4 model) {
    return transpose(inverse(mat3(model)));
}
