#version 330 core
// Runs once for each point: from pixels, y down, to clip space, -1..1 with y up.

#include LOCATE
#include "fade.glsl"

layout(location = 0) in Position position;
uniform int point_size;
flat out vec3 point_color; // with points.frag, which does not read it, it costs nothing

void main() {
    vec2 place = locate(position);
    bool is_inside = all(greaterThanEqual(place, vec2(0.0))) && all(lessThan(place, size));

    // A point near the edge of its pixel could round either way, so move it to the centre.
    // A square of even side has no centre pixel: a small offset decides on which side the extra pixels are.
    vec2 center = floor(place) + (point_size % 2 == 1 ? 0.5 : 0.75);

    vec2 unit = center / size;
    gl_Position = is_inside ? vec4(2.0 * unit.x - 1.0, 1.0 - 2.0 * unit.y, 0.0, 1.0)
                            : vec4(0.0, 0.0, 2.0, 1.0); // past the far plane, so it is clipped
    gl_PointSize = float(point_size);
    point_color = color_at(age_of(gl_VertexID));
}
