//! The two things of glium that `gpu.rs` names. glium itself cannot use WebGL.

use super::Value;

pub mod index {
    /// What a draw call makes of its vertices.
    #[derive(Clone, Copy)]
    #[allow(missing_docs)]
    pub enum PrimitiveType {
        Points,
        TrianglesList,
    }
}

/// The names and the values of some uniforms.
macro_rules! uniform {
    ($($name:ident: $value:expr),* $(,)?) => {
        [$((stringify!($name), $value.into())),*]
    };
}
pub(crate) use uniform;

impl From<i32> for Value {
    fn from(value: i32) -> Self {
        Self::Int(value)
    }
}

impl From<f32> for Value {
    fn from(value: f32) -> Self {
        Self::Float(value)
    }
}

impl From<[f32; 2]> for Value {
    fn from(value: [f32; 2]) -> Self {
        Self::Vec2(value)
    }
}

impl From<[f32; 3]> for Value {
    fn from(value: [f32; 3]) -> Self {
        Self::Vec3(value)
    }
}
