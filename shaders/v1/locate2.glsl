// Where a 2D point falls, in pixels from the top left of the picture.

#define Position vec2
#define AXES 2

uniform vec2 size;
uniform vec2 origin; // the position in the scene that is at the top left
uniform float zoom;

vec2 locate(Position position) {
    return (position - origin) * zoom;
}
