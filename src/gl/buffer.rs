//! Vertex buffers. Every byte of geometry that reaches the GPU is counted here.

use super::{Gl, failure};
use crate::machine::{Subject, Work};
use crate::model::{Batch, Kind, Side, Vertex};
use crate::system::text;
use crate::{Error, Result};
use bytemuck::{Pod, Zeroable};
use glium::vertex::{BufferCreationError, VertexBuffer};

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
pub struct QuadVertex {
    pub position: [f32; 2],
    pub corner_c: [f32; 2],
}
glium::implement_vertex!(QuadVertex, position, corner_c);

/// An end of a line or a corner of a triangle, with all that `mesh.vert` takes.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct MeshVertex {
    pub position: [f32; 3],
    pub normal: [f32; 3],
    pub uv: [f32; 2],
    pub color: u32,
}
glium::implement_vertex!(MeshVertex, position, normal, uv, color);

impl MeshVertex {
    #[inline]
    pub fn new(Vertex { position, color }: Vertex, side: &Side) -> Self {
        Self {
            position: position.into(),
            normal: side.normal.into(),
            uv: side.uv(position).into(),
            color: color.0,
        }
    }
}

/// Calls `visit` with each vertex of some lines or triangles, and the side that it is on.
#[inline]
pub fn each_vertex(batch: Batch<'_>, sides: &[Side], mut visit: impl FnMut(Vertex, &Side)) {
    match batch {
        Batch::Lines(lines) => lines.as_flattened().iter().for_each(|&end| visit(end, &Side::FLAT)),
        Batch::Triangles(triangles) => {
            for triangle in triangles {
                triangle
                    .corners
                    .iter()
                    .for_each(|&corner| visit(corner, &sides[triangle.side as usize]));
            }
        }
        _ => {}
    }
}

/// What one primitive takes in the GPU's memory.
pub fn bytes_on_gpu(kind: Kind) -> usize {
    match kind {
        Kind::Lines | Kind::Triangles => kind.vertices() as usize * size_of::<MeshVertex>(),
        Kind::Points | Kind::Points3 => kind.bytes(),
        // A shader computes each pixel again in every frame.
        Kind::Field(_) => 0,
    }
}

/// Vertices in the GPU's memory.
pub struct Buffer<V: glium::Vertex> {
    gl: Gl,
    pub(super) vertices: VertexBuffer<V>,
    /// How many are in use. There may be room for more.
    pub(super) len: usize,
}

impl Gl {
    /// Transfers `vertices` to a new buffer.
    pub fn upload<V: glium::Vertex>(&self, vertices: &[V]) -> Result<Buffer<V>> {
        if vertices.is_empty() {
            return self.reserve(0);
        }
        let made = self.transfer(size_of_val(vertices), || {
            VertexBuffer::immutable(&self.context.glium, vertices)
        });
        self.buffer(made, vertices.len())
    }

    /// The same, for vertices that will often be overwritten. The driver is told so.
    pub fn upload_changing<V: glium::Vertex>(&self, vertices: &[V]) -> Result<Buffer<V>> {
        let mut buffer = self.reserve_changing(vertices.len())?;
        buffer.append(vertices).map(|()| buffer)
    }

    pub(super) fn reserve_changing<V: glium::Vertex>(&self, capacity: usize) -> Result<Buffer<V>> {
        let make = || VertexBuffer::empty(&self.context.glium, capacity.max(1));
        self.buffer(self.machine.meter.time(Work::Transfer, make), 0)
    }

    /// An empty buffer with room for `capacity` vertices. Nothing is transferred.
    pub fn reserve<V: glium::Vertex>(&self, capacity: usize) -> Result<Buffer<V>> {
        let make = || VertexBuffer::empty_immutable(&self.context.glium, capacity.max(1));
        self.buffer(self.machine.meter.time(Work::Transfer, make), 0)
    }

    /// glium's "immutable" means that the CPU cannot map the buffer, so the driver may keep it in
    /// video memory. It can still be written. Some drivers keep the default kind in RAM.
    fn buffer<V: glium::Vertex>(
        &self,
        made: std::result::Result<VertexBuffer<V>, BufferCreationError>,
        len: usize,
    ) -> Result<Buffer<V>> {
        self.machine.meter.count(Work::CallGl, 1);
        self.context.check_memory("a vertex buffer")?;
        let vertices = made.map_err(|error| failure("making a vertex buffer", error))?;
        self.machine.meter.on_gpu.change(0, len * size_of::<V>());
        Ok(Buffer { gl: self.clone(), vertices, len })
    }

    /// Counts `send`, and times it until the bytes have arrived. The call itself only queues them.
    fn transfer<T>(&self, bytes: usize, send: impl FnOnce() -> T) -> T {
        let meter = &self.machine.meter;
        meter.count(Work::Transfer, bytes as u64);
        meter.note_about(Work::Transfer, || {
            (text::counted(bytes as u64, "byte"), Subject::Bytes(bytes))
        });
        meter.count(Work::CallGl, 1);
        meter.time(Work::Transfer, || (send(), self.context.glium.finish()).0)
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
        self.gl.transfer(size_of_val(vertices), || room.write(vertices));
        self.gl.machine.meter.on_gpu.change(0, size_of_val(vertices));
        self.len += vertices.len();
        Ok(())
    }

    /// Transfers `vertices` in place of those from `index` on.
    pub fn write(&mut self, index: usize, vertices: &[V]) -> Result<()> {
        let end = index.saturating_add(vertices.len());
        let Some(place) = self.vertices.slice(index..end).filter(|_| end <= self.len) else {
            return Err(Error::Failed(format!(
                "the buffer has {} vertices, so {index}..{end} goes past its end",
                self.len
            )));
        };
        if !vertices.is_empty() {
            self.gl.transfer(size_of_val(vertices), || place.write(vertices));
        }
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
