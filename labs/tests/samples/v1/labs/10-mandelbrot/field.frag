#version 330 core
// Lab 10, task 3. This runs once for each pixel.

in vec2 c;         // x is the real part, and y the imaginary part
uniform int limit; // the most steps to take

out vec4 pixel;

// The step, counted from 1, on which |z|^2 first exceeds 4. It is 0 if there is none.
int escape_step() {
    vec2 z = vec2(0.0, 0.0);
    for (int n = 1; n <= limit; n++) {
        z = vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + c;
        if (dot(z, z) > 4.0) return n;
    }
    return 0;
}

void main() {
    int n = escape_step();
    if (n == 0) {
        pixel = vec4(0.0, 0.0, 0.0, 1.0);
    } else {
        float t = log(float(n)) / log(float(limit + 1));
        pixel = vec4(t, t, 0.35 * (1.0 - t), 1.0);
    }
}
