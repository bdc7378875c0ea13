//! Vertex buffers. Every byte of geometry that reaches one is counted here.

use super::{Gl, Id};
use crate::model::{Kind, Ring};
use crate::{Error, Result};
use bytemuck::{Pod, Zeroable, cast_slice};
use std::marker::PhantomData;

/// A vertex that is one `vec2` for each of the shader's inputs.
pub trait Vertex: Pod {
    /// The names of those inputs, in order.
    const ATTRIBUTES: &[&str];
}

/// A 2D point as a vertex.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Point {
    position: [f32; 2],
}

impl Vertex for Point {
    const ATTRIBUTES: &[&str] = &["position"];
}

/// A corner of the picture, and the complex number that lies there.
pub type Corner = [[f32; 2]; 2];

impl Vertex for Corner {
    const ATTRIBUTES: &[&str] = &["position", "corner_c"];
}

/// The bytes that one primitive takes in a buffer. The pixels of a field take none.
pub fn bytes_on_gpu(kind: Kind) -> usize {
    if kind.is_field() { 0 } else { size_of::<Point>() }
}

/// Vertices in the GPU's memory. Dropping it frees that memory.
pub struct Buffer<V> {
    gl: Gl,
    pub(super) id: Id,
    pub(super) len: usize,
    ring: Ring,
    vertex: PhantomData<V>,
}

impl Gl {
    pub(crate) fn upload<V: Vertex>(&self, vertices: &[V]) -> Result<Buffer<V>> {
        Ok(Buffer::new(self, vertices, false))
    }

    pub(crate) fn upload_changing<V: Vertex>(&self, vertices: &[V]) -> Result<Buffer<V>> {
        Ok(Buffer::new(self, vertices, true))
    }
}

impl<V: Vertex> Buffer<V> {
    fn new(gl: &Gl, vertices: &[V], is_changing: bool) -> Self {
        let bytes: &[u8] = cast_slice(vertices);
        let id = gl
            .machine
            .meter
            .count_upload(bytes.len(), || gl.context.driver().create_buffer(bytes, is_changing));
        gl.machine.meter.on_gpu.change(0, bytes.len());
        Self { gl: gl.clone(), id, len: vertices.len(), ring: Ring::default(), vertex: PhantomData }
    }

    /// Uploads `vertices` in place of as many of the oldest. After the last vertex comes the first.
    pub(crate) fn overwrite_oldest(&mut self, vertices: &[V]) -> Result<()> {
        let Some(parts) = self.ring.replace(vertices.len(), self.len) else {
            return Err(Error::Failed(format!("the buffer has only {} vertices", self.len)));
        };
        let driver = self.gl.context.driver();
        for part in parts {
            let bytes: &[u8] = cast_slice(&vertices[part.items]);
            let offset = part.index * size_of::<V>();
            self.gl
                .machine
                .meter
                .count_upload(bytes.len(), || driver.write_buffer(self.id, offset, bytes));
        }
        Ok(())
    }
}

impl<V> Drop for Buffer<V> {
    fn drop(&mut self) {
        self.gl.context.driver().delete_buffer(self.id);
        self.gl.machine.meter.on_gpu.change(self.len * size_of::<V>(), 0);
    }
}
