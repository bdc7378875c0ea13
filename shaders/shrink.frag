#version 330 core
// Puts gpu mode's picture into the window's frame, in less room than its size. Each pixel is the
// mean of those that it stands for, as on the CPU. The window needs this file as it is.

uniform sampler2D image;
in vec2 place;
out vec4 pixel;

void main() {
    vec2 size = vec2(textureSize(image, 0));
    vec2 reach = 0.5 * abs(vec2(dFdx(place.x), dFdy(place.y)));
    ivec2 from = ivec2((place - reach) * size + 0.01);
    ivec2 to = max(ivec2((place + reach) * size + 0.01), from + 1);
    vec4 sum = vec4(0.0);
    for (int y = from.y; y < to.y; y++) {
        for (int x = from.x; x < to.x; x++) {
            sum += texelFetch(image, ivec2(x, y), 0);
        }
    }
    pixel = sum / float((to.x - from.x) * (to.y - from.y));
}
