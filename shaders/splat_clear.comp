#version 430 core
// The compute path, pass 1: no pixel has a point yet.

layout(local_size_x = 1024) in; // one invocation for each key

layout(std430) writeonly buffer Keys { uint keys[]; };
uniform ivec2 part;

void main() {
    int i = int(gl_GlobalInvocationID.x);
    if (i < part.y) keys[i] = 0u;
}
