//! The OpenGL functions that are recorded: those that change something, and none that only asks.
//!
//! A pointer is a `usize` here. An argument whose name starts with `_` is not shown.

use super::{GlCall, driver_address, note};
use std::ffi::c_void;

/// Writes `stand_in`. Before a function of the second list is called, an observer may call it too,
/// with another first argument.
macro_rules! recorded {
    ($($name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)?;)* ---
     $($observed:ident($first:ident: u32 $(, $other:ident: $other_kind:ty)*);)*) => {
        /// A function that notes a call of `symbol`, and passes it on to the driver.
        pub fn stand_in(symbol: &str) -> Option<*const c_void> {
            Some(match symbol {
                $(stringify!($name) => recorded!(@one $name($($argument: $kind),*) $(-> $result)?, |_, _| ()),)*
                $(stringify!($observed) => recorded!(
                    @one $observed($first: u32 $(, $other: $other_kind)*),
                    |real: unsafe extern "system" fn(u32 $(, $other_kind)*), it| real(it $(, $other)*)
                ),)*
                _ => return None,
            })
        }
    };
    (@one $name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)?, $again:expr) => {{
        unsafe extern "system" fn function($($argument: $kind),*) $(-> $result)? {
            let name = stringify!($name);
            let names = &[$(stringify!($argument)),*];
            // SAFETY: the signature is OpenGL's own, and so are the arguments.
            unsafe {
                let real = std::mem::transmute::<*const c_void, unsafe extern "system" fn($($kind),*) $(-> $result)?>(driver_address(name));
                note(GlCall { name, names, values: Box::new([$($argument as f64),*]) }, &|first| $again(real, first));
                real($($argument),*)
            }
        }
        function as *const c_void
    }};
}

recorded! {
    glActiveTexture(texture: u32);
    glAttachShader(program: u32, shader: u32);
    glBegin(mode: u32);
    glBindBuffer(target: u32, buffer: u32);
    glBindBufferBase(target: u32, index: u32, buffer: u32);
    glBindBufferRange(target: u32, index: u32, buffer: u32, offset: isize, bytes: isize);
    glBindFramebuffer(target: u32, framebuffer: u32);
    glBindImageTexture(unit: u32, texture: u32, level: i32, _a: u8, _b: i32, _c: u32, _d: u32);
    glBindRenderbuffer(target: u32, renderbuffer: u32);
    glBindSampler(unit: u32, sampler: u32);
    glBindTexture(target: u32, texture: u32);
    glBindVertexArray(array: u32);
    glBufferData(target: u32, bytes: isize, data: usize, usage: u32);
    glBufferStorage(target: u32, bytes: isize, data: usize, flags: u32);
    glBufferSubData(target: u32, offset: isize, bytes: isize, data: usize);
    glCallList(list: u32);
    glClear(mask: u32);
    glClearColor(red: f32, green: f32, blue: f32, alpha: f32);
    glClearDepth(depth: f64);
    glCompileShader(shader: u32);
    glCopyBufferSubData(from: u32, to: u32, from_offset: isize, to_offset: isize, bytes: isize);
    glCopyNamedBufferSubData(from: u32, to: u32, from_offset: isize, to_offset: isize, bytes: isize);
    glCreateBuffers(count: i32, _a: usize);
    glCreateFramebuffers(count: i32, _a: usize);
    glCreateProgram() -> u32;
    glCreateRenderbuffers(count: i32, _a: usize);
    glCreateShader(kind: u32) -> u32;
    glDeleteBuffers(count: i32, _a: usize);
    glDeleteLists(list: u32, count: i32);
    glDeleteShader(shader: u32);
    glDeleteVertexArrays(count: i32, _a: usize);
    glDepthFunc(test: u32);
    glDisable(capability: u32);
    glDispatchCompute(x: u32, y: u32, z: u32);
    glDrawBuffer(target: u32);
    glDrawBuffers(count: i32, _a: usize);
    glEnable(capability: u32);
    glEnableVertexAttribArray(index: u32);
    glEnd();
    glEndList();
    glFinish();
    glFlush();
    glFramebufferRenderbuffer(target: u32, attachment: u32, _a: u32, renderbuffer: u32);
    glFramebufferTexture(target: u32, attachment: u32, texture: u32, level: i32);
    glGenBuffers(count: i32, _a: usize);
    glGenFramebuffers(count: i32, _a: usize);
    glGenLists(count: i32) -> u32;
    glGenRenderbuffers(count: i32, _a: usize);
    glGenSamplers(count: i32, _a: usize);
    glGenTextures(count: i32, _a: usize);
    glGenVertexArrays(count: i32, _a: usize);
    glInvalidateBufferData(buffer: u32);
    glMapBufferRange(target: u32, offset: isize, bytes: isize, access: u32) -> usize;
    glMapNamedBufferRange(buffer: u32, offset: isize, bytes: isize, access: u32) -> usize;
    glMemoryBarrier(bits: u32);
    glNamedBufferData(buffer: u32, bytes: isize, data: usize, usage: u32);
    glNamedBufferStorage(buffer: u32, bytes: isize, data: usize, flags: u32);
    glNamedBufferStorageEXT(buffer: u32, bytes: isize, data: usize, flags: u32);
    glNamedBufferSubData(buffer: u32, offset: isize, bytes: isize, data: usize);
    glNamedBufferSubDataEXT(buffer: u32, offset: isize, bytes: isize, data: usize);
    glNamedCopyBufferSubDataEXT(from: u32, to: u32, from_offset: isize, to_offset: isize, bytes: isize);
    glNamedFramebufferDrawBuffers(framebuffer: u32, count: i32, _a: usize);
    glNamedFramebufferRenderbuffer(framebuffer: u32, attachment: u32, _a: u32, renderbuffer: u32);
    glNamedFramebufferRenderbufferEXT(framebuffer: u32, attachment: u32, _a: u32, renderbuffer: u32);
    glNamedFramebufferTexture(framebuffer: u32, attachment: u32, texture: u32, level: i32);
    glNamedFramebufferTextureEXT(framebuffer: u32, attachment: u32, texture: u32, level: i32);
    glNamedRenderbufferStorage(renderbuffer: u32, _a: u32, width: i32, height: i32);
    glNewList(list: u32, _a: u32);
    glPixelStorei(name: u32, value: i32);
    glReadPixels(x: i32, y: i32, width: i32, height: i32, _a: u32, _b: u32, _c: usize);
    glRenderbufferStorage(target: u32, _a: u32, width: i32, height: i32);
    glSamplerParameterf(sampler: u32, name: u32, value: f32);
    glSamplerParameteri(sampler: u32, name: u32, value: i32);
    glScissor(x: i32, y: i32, width: i32, height: i32);
    glShaderSource(shader: u32, _a: i32, _b: usize, _c: usize);
    glShaderStorageBlockBinding(program: u32, block: u32, binding: u32);
    glTexImage2D(target: u32, level: i32, _a: i32, width: i32, height: i32, _b: i32, _c: u32, _d: u32, data: usize);
    glTexParameteri(target: u32, name: u32, value: i32);
    glTexStorage2D(target: u32, levels: i32, _a: u32, width: i32, height: i32);
    glTexSubImage2D(target: u32, level: i32, x: i32, y: i32, width: i32, height: i32, _a: u32, _b: u32, data: usize);
    glUniform1d(location: i32, x: f64);
    glUniform1f(location: i32, x: f32);
    glUniform1i(location: i32, x: i32);
    glUniform2dv(location: i32, _a: i32, _b: usize);
    glUniform2fv(location: i32, _a: i32, _b: usize);
    glUniform2iv(location: i32, _a: i32, _b: usize);
    glUniform3f(location: i32, x: f32, y: f32, z: f32);
    glUniform3fv(location: i32, _a: i32, _b: usize);
    glUniform3iv(location: i32, _a: i32, _b: usize);
    glUniform4fv(location: i32, _a: i32, _b: usize);
    glUniformMatrix4fv(location: i32, _a: i32, _b: u8, _c: usize);
    glUseProgram(program: u32);
    glVertex2f(x: f32, y: f32);
    glVertex3f(x: f32, y: f32, z: f32);
    glVertexAttrib2f(index: u32, x: f32, y: f32);
    glVertexAttrib3f(index: u32, x: f32, y: f32, z: f32);
    glVertexAttribDivisor(index: u32, divisor: u32);
    glVertexAttribI1i(index: u32, x: i32);
    glVertexAttribI1ui(index: u32, x: u32);
    glVertexAttribIPointer(index: u32, size: i32, kind: u32, stride: i32, offset: usize);
    glVertexAttribPointer(index: u32, size: i32, kind: u32, _a: u8, stride: i32, offset: usize);
    glViewport(x: i32, y: i32, width: i32, height: i32);
    ---
    glDrawArrays(mode: u32, first: i32, count: i32);
    glDrawArraysInstanced(mode: u32, first: i32, count: i32, instances: i32);
    glDrawElements(mode: u32, count: i32, kind: u32, _a: usize);
    glDrawElementsBaseVertex(mode: u32, count: i32, kind: u32, _a: usize, base: i32);
    glDrawElementsInstanced(mode: u32, count: i32, kind: u32, _a: usize, instances: i32);
    glDrawElementsInstancedBaseVertex(mode: u32, count: i32, kind: u32, _a: usize, instances: i32, base: i32);
    glLinkProgram(program: u32);
}
