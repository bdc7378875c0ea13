// Where a 3D point falls, in pixels from the top left of the picture.

#define Position vec3
#define AXES 3

uniform vec2 size;
uniform mat4 to_clip; // rotate, translate, and project; y comes out down

vec2 locate(Position position) {
    vec4 clip = to_clip * vec4(position, 1.0);
    bool between_near_and_far = abs(clip.z) <= clip.w;
    return between_near_and_far ? (clip.xy / clip.w + 1.0) * (size * 0.5) : vec2(-1.0);
}
