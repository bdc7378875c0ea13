#version 400 core
// The Mandelbrot set in 64-bit numbers, for views that 32 bits would blur.
// A rasteriser cannot interpolate doubles, so c comes from the pixel's own position.

uniform int limit;
uniform bool cycles; // the palette whose colours repeat
uniform dvec2 center;
uniform double pitch; // the distance from one pixel to the next
uniform vec2 size;

out vec4 pixel;

// The main cardioid and the disc to its left, which the CPU skips too.
bool surely_inside(dvec2 c) {
    double x = c.x - 0.25, yy = c.y * c.y, q = x * x + yy;
    return q * (q + x) < 0.25 * yy || (c.x + 1.0) * (c.x + 1.0) + yy < 0.0625;
}

// z <- z^2 + c. A number that has escaped goes on computing, but stops counting.
void advance(dvec2 c, inout dvec2 z, inout bool is_alive, inout int survived) {
    // `precise` rounds as written, and so as the CPU does.
    precise dvec2 next = dvec2(z.x * z.x - z.y * z.y + c.x, (z.x + z.x) * z.y + c.y);
    z = next;
    is_alive = is_alive && z.x * z.x + z.y * z.y <= 4.0;
    survived += int(is_alive);
}

vec3 mandelbrot(dvec2 c) {
    dvec2 z = dvec2(0.0);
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
    precise dvec2 c = center + dvec2(gl_FragCoord.xy - size / 2.0) * pitch;
    pixel = vec4(mandelbrot(c), 1.0);
}
