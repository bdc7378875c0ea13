#version 330 core
// Shows one function of lab 18's light.glsl by itself.

#include "light.glsl"

in vec3 probe_position;
in vec3 probe_outward;
in vec3 probe_to_light;
in vec3 probe_to_eye;
in vec3 probe_normal;

uniform mat4 model;
uniform int probe_subject;

out vec4 pixel;

void main() {
    vec3 n = normalize(probe_outward);
    vec3 l = normalize(probe_to_light);
    if (probe_subject == 0) {
        // 0 is drawn as grey, so that a negative result shows.
        pixel = vec4(vec3(0.5 + 0.5 * diffuse(n, l)), 1.0);
    } else if (probe_subject == 1) {
        pixel = vec4(vec3(specular(n, l, normalize(probe_to_eye))), 1.0);
    } else if (probe_subject == 3) {
        // The eye is behind the surface. 0 is grey, so that a result that is no number shows.
        pixel = vec4(vec3(0.5 + 0.5 * specular(n, l, -normalize(probe_to_eye))), 1.0);
    } else if (probe_subject == 4) {
        // Where the matrix takes a normal of the model.
        pixel = vec4(0.5 + 0.5 * normalize(normal_matrix(model) * normalize(probe_normal)), 1.0);
    } else {
        // The normal is too short on purpose. The square root makes dark colours distinct.
        pixel = vec4(sqrt(max(shade(probe_position, 0.6 * n), 0.0)), 1.0);
    }
}
