#version 330 core
// Runs once for each point: from pixels, y down, to clip space, -1..1 with y up.

layout(location = 0) in vec2 position;

uniform vec2 size;
uniform vec2 origin; // the place in the scene that is at the top left
uniform float zoom;
uniform int point_size;

void main() {
    vec2 place = (position - origin) * zoom;
    bool is_inside = all(greaterThanEqual(place, vec2(0.0))) && all(lessThan(place, size));

    // A point near the edge of its pixel could round either way, so move it to the centre.
    // A square of even side has no centre pixel: a nudge says which way it leans.
    vec2 center = floor(place) + (point_size % 2 == 1 ? 0.5 : 0.75);

    vec2 unit = center / size;
    gl_Position = is_inside ? vec4(2.0 * unit.x - 1.0, 1.0 - 2.0 * unit.y, 0.0, 1.0)
                            : vec4(0.0, 0.0, 2.0, 1.0); // past the far plane, so it is clipped
    gl_PointSize = float(point_size);
}
