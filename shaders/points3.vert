#version 330 core
// Runs once for each point in space: project it, and then go on as points.vert does.

layout(location = 0) in vec3 position;

uniform vec2 size;
uniform mat4 to_clip; // rotate, translate, and project; y comes out down
uniform int point_size;

void main() {
    vec4 clip = to_clip * vec4(position, 1.0);
    vec2 place = (clip.xy / clip.w + 1.0) * (size * 0.5);
    bool is_inside = abs(clip.z) <= clip.w // between the near and the far plane
        && all(greaterThanEqual(place, vec2(0.0))) && all(lessThan(place, size));

    // A point near the edge of its pixel could round either way, so move it to the centre.
    // A square of even side has no centre pixel: a small offset decides on which side the extra pixels are.
    vec2 center = floor(place) + (point_size % 2 == 1 ? 0.5 : 0.75);

    vec2 unit = center / size;
    gl_Position = is_inside ? vec4(2.0 * unit.x - 1.0, 1.0 - 2.0 * unit.y, 0.0, 1.0)
                            : vec4(0.0, 0.0, 2.0, 1.0); // past the far plane, so it is clipped
    gl_PointSize = float(point_size);
}
