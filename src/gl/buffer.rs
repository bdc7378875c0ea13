//! Vertex buffers. Every byte of geometry that reaches the GPU is counted here.

use super::{Gl, failure};
use crate::machine::{Stage, Work};
use crate::model::Vertex;
use crate::system::text;
use crate::{Error, Result};
use bytemuck::{Pod, Zeroable};
use glium::vertex::{AttributeType, VertexFormat};
use std::borrow::Cow;
use std::mem::offset_of;

/// A 2D point as a vertex. A vertex shader receives it as `in vec2 position`.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Point {
    /// In pixels from the top left.
    pub position: [f32; 2],
}
glium::implement_vertex!(Point, position);

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Point3 {
    position: [f32; 3],
}
glium::implement_vertex!(Point3, position);

/// A corner of the picture, which carries the complex number that lies there.
#[derive(Clone, Copy)]
pub struct FieldCorner {
    pub position: [f32; 2],
    pub corner_c: [f32; 2],
}
glium::implement_vertex!(FieldCorner, position, corner_c);

/// What `implement_vertex!` writes, spelled out because it does not know glam's types.
impl glium::Vertex for Vertex {
    fn build_bindings() -> VertexFormat {
        &[
            (
                Cow::Borrowed("position"),
                offset_of!(Vertex, position),
                -1,
                AttributeType::F32F32F32,
                false,
            ),
            (
                Cow::Borrowed("normal"),
                offset_of!(Vertex, normal),
                -1,
                AttributeType::F32F32F32,
                false,
            ),
            (Cow::Borrowed("uv"), offset_of!(Vertex, uv), -1, AttributeType::F32F32, false),
            (Cow::Borrowed("color"), offset_of!(Vertex, color), -1, AttributeType::U32, false),
        ]
    }
}

/// Vertices in the GPU's memory.
pub struct Buffer<V: glium::Vertex> {
    gl: Gl,
    pub(super) vertices: glium::VertexBuffer<V>,
    /// How many are in use. There may be room for more.
    pub(super) len: usize,
}

impl Gl {
    /// Transfers `vertices` to a new buffer.
    pub fn upload<V: glium::Vertex>(&self, vertices: &[V]) -> Result<Buffer<V>> {
        let mut buffer = self.reserve(vertices.len())?;
        buffer.append(vertices)?;
        Ok(buffer)
    }

    /// An empty buffer with room for `capacity` vertices. Nothing is transferred.
    pub fn reserve<V: glium::Vertex>(&self, capacity: usize) -> Result<Buffer<V>> {
        let vertices = self.machine.meter.time(Stage::Transfer, || {
            glium::VertexBuffer::empty(&self.context.glium, capacity.max(1))
        });
        let vertices = vertices.map_err(|error| failure("making a vertex buffer", error))?;
        Ok(Buffer { gl: self.clone(), vertices, len: 0 })
    }
}

impl<V: glium::Vertex> Buffer<V> {
    /// Transfers `vertices` to the room after those that are there.
    pub fn append(&mut self, vertices: &[V]) -> Result<()> {
        if vertices.is_empty() {
            return Ok(());
        }
        let Some(room) = self.vertices.slice(self.len..self.len + vertices.len()) else {
            return Err(Error::Failed(format!(
                "the buffer has room for {} more vertices, not {}: reserve more",
                self.room(),
                vertices.len()
            )));
        };
        let (meter, bytes) = (&self.gl.machine.meter, size_of_val(vertices));
        meter.count(Work::Transfer, bytes as u64);
        meter.note(Work::Transfer, || text::counted(bytes as u64, "byte"));
        meter.on_gpu.change(0, bytes);
        meter.time(Stage::Transfer, || room.write(vertices));
        self.len += vertices.len();
        Ok(())
    }

    pub(super) fn room(&self) -> usize {
        self.vertices.len() - self.len
    }
}

impl<V: glium::Vertex> Drop for Buffer<V> {
    fn drop(&mut self) {
        self.gl.machine.meter.on_gpu.change(self.len * size_of::<V>(), 0);
    }
}
