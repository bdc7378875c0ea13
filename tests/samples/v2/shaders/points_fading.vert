#version 330 core
// points.vert for an animation, in which a point fades with age. No age is ever uploaded:
// points are born in order, so a point's number and one small table give its age.

layout(location = 0) in vec2 position;

uniform vec2 size;
uniform vec2 origin; // the place in the scene that is at the top left
uniform float zoom;
uniform int point_size;

flat out vec3 point_color;

const int FADE = 120;
uniform int older_than[FADE]; // entry k: how many points are more than k frames old

// How many entries are above `index`, by binary search: the table never rises.
int age_of(int index) {
    int age = 0;
    for (int stride = 64; stride > 0; stride /= 2) {
        if (age + stride <= FADE && index < older_than[age + stride - 1]) age += stride;
    }
    return age;
}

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

    const ivec3 VIOLET = ivec3(153, 51, 255);
    point_color = vec3(VIOLET + (255 - VIOLET) * age_of(gl_VertexID) / FADE) / 255.0;
}
