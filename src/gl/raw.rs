//! The few OpenGL functions that glium does not wrap, or wraps at a cost that would be unfair.

use glium::backend::Backend;
use glium::index::PrimitiveType;
use std::ffi::c_void;

pub const ALL_BARRIER_BITS: u32 = u32::MAX;
pub const COMPILE: u32 = 0x1300;
pub const OUT_OF_MEMORY: u32 = 0x0505;
pub const POINT_SPRITE: u32 = 0x8861;
pub const PROGRAM_POINT_SIZE: u32 = 0x8642;

/// OpenGL's own number for a primitive.
pub fn code(primitive: PrimitiveType) -> u32 {
    match primitive {
        PrimitiveType::Points => 0,
        PrimitiveType::LinesList => 1,
        _ => 4,
    }
}

macro_rules! functions {
    ($(#[$doc:meta])* $group:ident { $($name:ident: fn($($argument:ty),*) $(-> $result:ty)?,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        #[allow(non_snake_case)]
        pub struct $group {
            $(pub $name: unsafe extern "system" fn($($argument),*) $(-> $result)?,)*
        }

        impl $group {
            /// `None` if the driver lacks any of them. The backend's context must be current.
            pub fn load(backend: &impl Backend) -> Option<Self> {
                // SAFETY: each type is the one that OpenGL's specification gives the function.
                Some(Self { $($name: unsafe {
                    std::mem::transmute::<*const c_void, Option<unsafe extern "system" fn($($argument),*) $(-> $result)?>>(
                        backend.get_proc_address(stringify!($name)),
                    )
                }?,)* })
            }
        }
    };
}

functions! {
    /// Every context has these.
    Core {
        glBindTexture: fn(u32, u32),
        glDisable: fn(u32),
        glDrawArrays: fn(u32, i32, i32),
        glEnable: fn(u32),
        glGenTextures: fn(i32, *mut u32),
        glGetError: fn() -> u32,
        glGetIntegerv: fn(u32, *mut i32),
        glTexSubImage2D: fn(u32, i32, i32, i32, i32, i32, u32, u32, *const c_void),
        glTexImage2D: fn(u32, i32, i32, i32, i32, i32, u32, u32, *const c_void),
        glUniform3f: fn(i32, f32, f32, f32),
    }
}

functions! {
    /// A context with compute shaders has these.
    Compute {
        glMemoryBarrier: fn(u32),
    }
}

functions! {
    /// Only a compatibility context has these.
    Legacy {
        glBegin: fn(u32),
        glCallList: fn(u32),
        glDeleteLists: fn(u32, i32),
        glEnd: fn(),
        glEndList: fn(),
        glGenLists: fn(i32) -> u32,
        glNewList: fn(u32, u32),
        glVertex2f: fn(f32, f32),
        glVertex3f: fn(f32, f32, f32),
        glVertexAttrib2f: fn(u32, f32, f32),
        glVertexAttrib3f: fn(u32, f32, f32, f32),
        glVertexAttribI1i: fn(u32, i32),
        glVertexAttribI1ui: fn(u32, u32),
    }
}
