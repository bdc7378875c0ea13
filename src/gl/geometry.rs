//! A scene's primitives in the GPU's memory: the counterpart of a [`Store`].

use super::Gl;
use super::buffer::{Buffer, MeshVertex, Point, Point3, QuadVertex, each_vertex};
use crate::machine::{Work, progress};
use crate::model::{Batch, Field, Kind, Motion, pieces};
use crate::{Result, Store, Stream};
use bytemuck::cast_slice;
use glam::Vec2;

/// Drivers limit the size of one buffer, and can take long to make a large one. So a large scene
/// takes several of this size, which is a whole number of every primitive.
const MAX_BYTES: usize = 216 << 17;
/// How much of a store is transferred between two checkpoints.
const PIECE_BYTES: usize = 8 << 20;
/// A growing scene gets spare capacity, so that each frame adds to the buffer that it has.
const SPARE_VERTICES: usize = 3 << 17;

/// Only the list that suits `kind` has anything in it.
pub struct Geometry {
    gl: Gl,
    pub(super) kind: Kind,
    pub(super) points: Vec<Buffer<Point>>,
    pub(super) points3: Vec<Buffer<Point3>>,
    pub(super) mesh: Vec<Buffer<MeshVertex>>,
    pub(super) quad: Vec<Buffer<QuadVertex>>,
    /// While points are being replaced, the buffers are one ring, and its oldest point is here.
    oldest: Option<usize>,
}

impl Geometry {
    pub fn new(gl: &Gl) -> Self {
        let (kind, points, points3, mesh, quad, oldest) = Default::default();
        Self { gl: gl.clone(), kind, points, points3, mesh, quad, oldest }
    }

    /// Generates all of `stream`, and transfers it in place of what was here.
    pub fn fill(&mut self, stream: &Stream<'_>) -> Result<()> {
        self.empty(stream.kind());
        self.oldest = (stream.motion == Motion::Changing).then_some(0);
        match stream.kind() {
            Kind::Field(field) => self.upload_quad(&field),
            _ => self.append(stream),
        }
    }

    /// Generates all of `stream`, and transfers it to follow what is here.
    pub fn append(&mut self, stream: &Stream<'_>) -> Result<()> {
        // The vertices pass through RAM on their way, and are dropped once transferred.
        let mut store = Store::new(&self.gl.machine);
        store.fill(stream)?;
        self.transfer(&store, if stream.motion == Motion::Growing { SPARE_VERTICES } else { 0 })
    }

    /// Generates all of `stream`, and transfers it in place of as many of the oldest points.
    pub fn overwrite_oldest(&mut self, stream: &Stream<'_>) -> Result<()> {
        let mut store = Store::new(&self.gl.machine);
        store.fill(stream)?;
        let oldest = self.oldest.get_or_insert(0);
        match store.batch() {
            Batch::Points3(points) => overwrite(&mut self.points3, oldest, cast_slice(points)),
            points => overwrite(&mut self.points, oldest, cast_slice(points.words())),
        }
    }

    /// Transfers all of `store` in place of what was here.
    pub fn fill_from(&mut self, store: &Store) -> Result<()> {
        self.empty(store.kind());
        self.transfer(store, 0)
    }

    fn empty(&mut self, kind: Kind) {
        *self = Self { kind, ..Self::new(&self.gl) };
    }

    fn transfer(&mut self, store: &Store, least_room: usize) -> Result<()> {
        let (gl, count, is_ring) = (&self.gl, store.count(), self.oldest.is_some());
        let mut corners = Vec::new();
        for piece in pieces(0..count, (PIECE_BYTES / store.kind().bytes()) as u64) {
            let left = (count - piece.start) as usize;
            match store.batch().part(piece.clone()) {
                Batch::Points(points) => {
                    extend(gl, &mut self.points, cast_slice(points), left.max(least_room), is_ring)?
                }
                Batch::Points3(points) => extend(
                    gl,
                    &mut self.points3,
                    cast_slice(points),
                    left.max(least_room),
                    is_ring,
                )?,
                // A vertex shader sees one vertex alone, so each gets a copy of its side's values.
                batch => {
                    corners.clear();
                    gl.machine.meter.time(Work::Transfer, || {
                        each_vertex(batch, store.sides(), |vertex, side| {
                            corners.push(MeshVertex::new(vertex, side))
                        })
                    });
                    let each = corners.len() / (piece.end - piece.start) as usize;
                    extend(gl, &mut self.mesh, &corners, left * each, false)?
                }
            }
            progress::checkpoint(Work::Transfer, piece.end as f32 / count as f32)?;
        }
        Ok(())
    }

    /// A field's only geometry is two triangles that cover the picture.
    fn upload_quad(&mut self, field: &Field) -> Result<()> {
        self.gl.machine.meter.count(Work::Generate, 2);
        self.gl.machine.meter.note(Work::Generate, || "2 triangles".into());
        let corner = |[right, down]: [f32; 2]| QuadVertex {
            position: [2.0 * right - 1.0, 1.0 - 2.0 * down],
            corner_c: field
                .c_at((field.size.as_vec2() * Vec2::new(right, down)).into())
                .as_vec2()
                .into(),
        };
        let corners =
            [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(corner);
        extend(&self.gl, &mut self.quad, &corners, corners.len(), false)
    }
}

/// Fills the last buffer, and then new ones. `expected` counts `vertices` and those yet to come.
fn extend<V: glium::Vertex>(
    gl: &Gl,
    buffers: &mut Vec<Buffer<V>>,
    vertices: &[V],
    expected: usize,
    is_ring: bool,
) -> Result<()> {
    let mut rest = vertices;
    while !rest.is_empty() {
        let room = (expected - (vertices.len() - rest.len())).min(MAX_BYTES / size_of::<V>());
        match buffers.last_mut().filter(|last| last.room() > 0) {
            Some(last) => {
                last.append(rest.split_off(..rest.len().min(last.room())).unwrap_or(&[]))?
            }
            None if is_ring => buffers.push(gl.reserve_changing(room)?),
            None if room == rest.len() => buffers.push(gl.upload(std::mem::take(&mut rest))?),
            None => buffers.push(gl.reserve(room)?),
        }
    }
    Ok(())
}

/// Writes from vertex `next` of all the buffers on. A write ends where a buffer does, and after the
/// last buffer comes the first.
fn overwrite<V: glium::Vertex>(
    buffers: &mut [Buffer<V>],
    next: &mut usize,
    mut rest: &[V],
) -> Result<()> {
    let (total, each): (usize, usize) = (buffers.iter().map(|it| it.len).sum(), buffers[0].len);
    while !rest.is_empty() {
        let (buffer, index) = (&mut buffers[*next / each], *next % each);
        let now = rest.split_off(..rest.len().min(buffer.len - index)).unwrap_or(&[]);
        buffer.write(index, now)?;
        *next = (*next + now.len()) % total;
        progress::checkpoint(Work::Transfer, 0.0)?;
    }
    Ok(())
}
