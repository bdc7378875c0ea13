//! A program keeps its uniforms' values, so glium calls `glUniform` only for one that has changed.
//! This file keeps the same record, so that the meter counts only those calls.

use glium::uniforms::UniformValue;
use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

/// A hash of the last value of each uniform.
#[derive(Default)]
pub struct UniformCache(RefCell<HashMap<String, u64>>);

impl UniformCache {
    /// Records a value, and returns whether it differs from the last one.
    pub fn set(&self, name: &str, value: &UniformValue<'_>) -> bool {
        let hash = hash_of(value);
        let mut values = self.0.borrow_mut();
        match values.get_mut(name) {
            Some(last) => std::mem::replace(last, hash) != hash,
            None => {
                values.insert(name.into(), hash);
                true
            }
        }
    }
}

fn hash_of(value: &UniformValue<'_>) -> u64 {
    use UniformValue::*;
    use bytemuck::bytes_of;
    let bytes = match value {
        Bool(value) => bytes_of(value),
        SignedInt(value) => bytes_of(value),
        UnsignedInt(value) => bytes_of(value),
        Float(value) => bytes_of(value),
        Double(value) => bytes_of(value),
        Vec2(value) => bytes_of(value),
        Vec3(value) => bytes_of(value),
        Vec4(value) => bytes_of(value),
        IntVec2(value) => bytes_of(value),
        IntVec3(value) => bytes_of(value),
        IntVec4(value) => bytes_of(value),
        DoubleVec2(value) => bytes_of(value),
        Mat2(value) => bytes_of(value),
        Mat3(value) => bytes_of(value),
        Mat4(value) => bytes_of(value),
        // A texture or a buffer is bound by another call, and its uniform is set once.
        _ => &[],
    };
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    hasher.finish()
}
