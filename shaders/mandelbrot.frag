#version 330 core
// The Mandelbrot set in 32-bit numbers, which every GPU has, and computes fastest.

uniform int limit;
uniform bool cycles; // the palette whose colours repeat
in vec2 c;
out vec4 pixel;

// The main cardioid and the disc to its left, which the CPU skips too.
bool surely_inside(vec2 c) {
    float x = c.x - 0.25, yy = c.y * c.y, q = x * x + yy;
    return q * (q + x) < 0.25 * yy || (c.x + 1.0) * (c.x + 1.0) + yy < 0.0625;
}

// z <- z^2 + c. A number that has escaped goes on computing, but stops counting.
void advance(vec2 c, inout vec2 z, inout bool is_alive, inout int survived) {
    vec2 next = vec2(z.x * z.x - z.y * z.y + c.x, (z.x + z.x) * z.y + c.y);
    z = next;
    is_alive = is_alive && z.x * z.x + z.y * z.y <= 4.0;
    survived += int(is_alive);
}

vec3 mandelbrot(vec2 c) {
    vec2 z = vec2(0.0);
    int survived = surely_inside(c) ? limit : 0;
    bool is_alive = true;
    // Some drivers end a shader's loops after 65,535 iterations in total, with no error.
    // Four steps in each iteration stay below that limit.
    while (is_alive && survived < limit) {
        advance(c, z, is_alive, survived);
        advance(c, z, is_alive, survived);
        advance(c, z, is_alive, survived);
        advance(c, z, is_alive, survived);
    }
    if (survived >= limit) return vec3(0.0);

    if (cycles) return vec3(15 + 5 * abs((survived + 1 + ivec3(40, 52, 68)) % 96 - 48)) / 255.0;
    float t = log(float(survived + 1)) / log(float(limit + 1));
    return vec3(t, t, 0.35 * (1.0 - t));
}

void main() {
    pixel = vec4(mandelbrot(c), 1.0);
}
