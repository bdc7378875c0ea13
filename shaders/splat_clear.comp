#version 430 core
// The compute path, pass 1: no pixel has a point yet.

layout(local_size_x = 64) in;
const int EACH = 16; // keys for each invocation

layout(std430) writeonly buffer Keys { uint keys[]; };
uniform ivec2 part;

void main() {
    int first = int(gl_WorkGroupID.x) * 64 * EACH + int(gl_LocalInvocationID.x);
    for (int k = 0; k < EACH; k++) {
        if (first + k * 64 < part.y) keys[first + k * 64] = 0u;
    }
}
