#version 330 core
// Places the ball for probe.frag. Its scale is even, so a normal points away from its centre.

in vec3 position;

uniform mat4 model;
uniform mat4 view_projection;
uniform vec3 light_position;
uniform vec3 eye_position;

out vec3 probe_position;
out vec3 probe_outward;
out vec3 probe_to_light;
out vec3 probe_to_eye;
out vec3 probe_normal;

void main() {
    probe_normal = position;
    probe_outward = mat3(model) * position;
    probe_position = model[3].xyz + probe_outward;
    probe_to_light = light_position - probe_position;
    probe_to_eye = eye_position - probe_position;
    gl_Position = view_projection * vec4(probe_position, 1.0);
}
