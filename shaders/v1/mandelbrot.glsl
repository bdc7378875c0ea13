// The colour of the number c. The including shader says what `Real` and `Complex` are.

uniform int limit;

// The main cardioid and the disc to its left, which the CPU's tuned kernel skips too.
bool surely_inside(Complex c) {
    Real x = c.x - 0.25, yy = c.y * c.y, q = x * x + yy;
    return q * (q + x) < 0.25 * yy || (c.x + 1.0) * (c.x + 1.0) + yy < 0.0625;
}

// z <- z^2 + c. A number that has escaped goes on computing, but stops counting.
void advance(Complex c, inout Complex z, inout bool is_alive, inout int survived) {
    EXACT Complex next = Complex(z.x * z.x - z.y * z.y + c.x, (z.x + z.x) * z.y + c.y);
    z = next;
    is_alive = is_alive && z.x * z.x + z.y * z.y <= 4.0;
    survived += int(is_alive);
}

vec3 mandelbrot(Complex c) {
    Complex z = Complex(0.0);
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

    float t = log(float(survived + 1)) / log(float(limit + 1));
    return vec3(t, t, 0.35 * (1.0 - t));
}
