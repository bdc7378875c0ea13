//! One OpenGL vertex buffer. Every byte of geometry that reaches one is counted here.

use super::{Gl, failure};
use crate::Result;
use crate::machine::{Counter, Phase};
use glium::vertex::{BufferCreationError, Vertex, VertexBuffer, VertexBufferSlice};
use std::ops::Range;

/// What the driver is told about a buffer, so that it can choose where to keep it.
#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    /// glium calls this "immutable": the CPU cannot map the buffer, so the driver may keep it in
    /// video memory. It can still be written.
    Static,
    /// It will often be overwritten. Some drivers keep this kind in RAM.
    Changing,
}

/// An OpenGL buffer, which is all of a [`Buffer`](super::Buffer) or a part of a large one.
pub struct Block<V: Vertex> {
    gl: Gl,
    pub vertices: VertexBuffer<V>,
    /// How many vertices are in use. There may be room for more.
    pub len: usize,
}

impl<V: Vertex> Block<V> {
    /// Uploads `vertices` to a new buffer of their size.
    pub fn upload(gl: &Gl, vertices: &[V]) -> Result<Self> {
        let send = || VertexBuffer::immutable(&gl.context.glium, vertices);
        Self::new(gl, gl.machine.meter.count_upload(size_of_val(vertices), send), vertices.len())
    }

    /// An empty buffer with room for `capacity` vertices.
    pub fn reserve(gl: &Gl, capacity: usize, usage: Usage) -> Result<Self> {
        let made = gl.machine.meter.time(Phase::Upload, || match usage {
            Usage::Static => VertexBuffer::empty_immutable(&gl.context.glium, capacity.max(1)),
            Usage::Changing => VertexBuffer::empty(&gl.context.glium, capacity.max(1)),
        });
        Self::new(gl, made, 0)
    }

    fn new(
        gl: &Gl,
        made: std::result::Result<VertexBuffer<V>, BufferCreationError>,
        len: usize,
    ) -> Result<Self> {
        gl.machine.meter.count(Counter::GlCalls, 1);
        gl.context.check_memory("a vertex buffer")?;
        let vertices = made.map_err(|error| failure("making a vertex buffer", error))?;
        gl.machine.meter.on_gpu.change(0, len * size_of::<V>());
        Ok(Self { gl: gl.clone(), vertices, len })
    }

    /// How many more vertices it can take.
    pub fn room(&self) -> usize {
        self.vertices.len() - self.len
    }

    /// Uploads `vertices`, which must fit, to the room after those that are there.
    pub fn append(&mut self, vertices: &[V]) {
        self.write(self.len, vertices);
        self.gl.machine.meter.on_gpu.change(0, size_of_val(vertices));
        self.len += vertices.len();
    }

    /// Uploads `vertices`, which must fit, to the positions from `index` on.
    pub fn write(&self, index: usize, vertices: &[V]) {
        let slice = self.slice(index..index + vertices.len());
        self.gl.machine.meter.count_upload(size_of_val(vertices), || slice.write(vertices));
    }

    pub fn slice(&self, indices: Range<usize>) -> VertexBufferSlice<'_, V> {
        self.vertices.slice(indices).expect("the indices are inside the buffer")
    }
}

impl<V: Vertex> Drop for Block<V> {
    fn drop(&mut self) {
        self.gl.machine.meter.on_gpu.change(self.len * size_of::<V>(), 0);
    }
}
