//! A scene's primitives of any kind in the GPU's memory: the counterpart of a [`Store`].

use super::block::Usage;
use super::buffer::PIECE_BYTES;
use super::vertex::{MeshVertex, Point, Point3, QuadVertex, each_vertex};
use super::{Buffer, Gl};
use crate::machine::{Counter, Phase, progress};
use crate::model::{Batch, Field, Kind, Motion, pieces};
use crate::{Result, Store, Stream};
use bytemuck::cast_slice;

/// A growing scene gets spare capacity, so that each frame adds to the buffer that it has.
const SPARE_VERTICES: usize = 3 << 17;

/// Only the buffer that suits `kind` has anything in it.
pub struct Geometry {
    gl: Gl,
    pub(super) kind: Kind,
    pub(super) points: Buffer<Point>,
    pub(super) points3: Buffer<Point3>,
    pub(super) mesh: Buffer<MeshVertex>,
    pub(super) quad: Buffer<QuadVertex>,
}

impl Geometry {
    pub fn new(gl: &Gl) -> Self {
        Self::empty(&gl.paced(), Kind::Points, Usage::Static)
    }

    fn empty(gl: &Gl, kind: Kind, usage: Usage) -> Self {
        Self {
            gl: gl.clone(),
            kind,
            points: Buffer::new(gl, usage),
            points3: Buffer::new(gl, usage),
            mesh: Buffer::new(gl, usage),
            quad: Buffer::new(gl, usage),
        }
    }

    /// Generates all of `stream`, and uploads it in place of what was here.
    pub fn fill(&mut self, stream: &Stream<'_>) -> Result<()> {
        let usage = if stream.motion == Motion::Changing { Usage::Changing } else { Usage::Static };
        *self = Self::empty(&self.gl, stream.kind(), usage);
        match stream.kind() {
            Kind::Field(field) => self.upload_quad(&field),
            _ => self.append(stream),
        }
    }

    /// Generates all of `stream`, and uploads it to follow what is here.
    pub fn append(&mut self, stream: &Stream<'_>) -> Result<()> {
        let staged = Store::staging(&self.gl.machine, stream)?;
        self.upload(&staged, if stream.motion == Motion::Growing { SPARE_VERTICES } else { 0 })
    }

    /// Generates all of `stream`, and uploads it in place of as many of the oldest points.
    pub fn overwrite_oldest(&mut self, stream: &Stream<'_>) -> Result<()> {
        let staged = Store::staging(&self.gl.machine, stream)?;
        match staged.batch() {
            Batch::Points3(points) => self.points3.overwrite_oldest(cast_slice(points)),
            batch => self.points.overwrite_oldest(cast_slice(batch.points())),
        }
    }

    /// Uploads all of `store` in place of what was here.
    pub fn fill_from(&mut self, store: &Store) -> Result<()> {
        *self = Self::empty(&self.gl, store.kind(), Usage::Static);
        self.upload(store, 0)
    }

    fn upload(&mut self, store: &Store, least_room: usize) -> Result<()> {
        match store.batch() {
            Batch::Points(points) => self.points.extend_in_pieces(cast_slice(points), least_room),
            Batch::Points3(points) => self.points3.extend_in_pieces(cast_slice(points), least_room),
            _ => self.upload_mesh(store),
        }
    }

    /// A vertex shader sees one vertex alone, so each gets a copy of its side's values.
    fn upload_mesh(&mut self, store: &Store) -> Result<()> {
        let count = store.count();
        let mut vertices = Vec::new();
        for piece in pieces(0..count, (PIECE_BYTES / self.kind.bytes()) as u64) {
            vertices.clear();
            self.gl.machine.meter.time(Phase::Upload, || {
                each_vertex(store.batch().part(piece.clone()), store.sides(), |vertex, side| {
                    vertices.push(MeshVertex::new(vertex, side));
                });
            });
            let expected = (count - piece.start) * self.kind.vertices();
            self.mesh.extend(&vertices, expected as usize)?;
            progress::checkpoint(Phase::Upload, piece.end as f32 / count as f32)?;
        }
        Ok(())
    }

    /// A field's only geometry is two triangles that cover the picture.
    fn upload_quad(&mut self, field: &Field) -> Result<()> {
        self.gl.machine.meter.count(Counter::Generated, 2);
        self.gl.machine.meter.note(Counter::Generated, || "2 triangles".into());
        let corners = field.corners().map(|[position, corner_c]| QuadVertex { position, corner_c });
        self.quad.extend(&corners, corners.len())
    }
}
