// A colour stored as 0x00RRGGBB, as red, green and blue in 0..1.
vec3 unpack_color(uint color) {
    return vec3(uvec3(color >> 16, color >> 8, color) & 255u) / 255.0;
}
