// The colour of a point. In an animation it fades with age, and no age is ever uploaded:
// points are born in order, so a point's number and one small table give its age.

const int FADE = 120;

uniform vec3 color;
uniform bool is_fading;
uniform ivec3 final_color;
uniform int older_than[FADE]; // entry k: how many points are more than k frames old

// How many entries are above `index`, by binary search: the table never rises.
int age_of(int index) {
    int age = 0;
    if (is_fading) {
        for (int stride = 64; stride > 0; stride /= 2) {
            if (age + stride <= FADE && index < older_than[age + stride - 1]) age += stride;
        }
    }
    return age;
}

vec3 color_at(int age) {
    const ivec3 VIOLET = ivec3(153, 51, 255);
    return is_fading ? vec3((VIOLET * (FADE - age) + final_color * age) / FADE) / 255.0 : color;
}
