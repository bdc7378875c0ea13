//! Vertex buffers: geometry in the GPU's memory.

use super::Gl;
use super::block::{Block, Usage};
use crate::machine::{Phase, progress};
use crate::model::Ring;
use crate::{Error, Result};
use glium::Vertex;

/// Drivers limit the size of one buffer, and can take long to make a large one. So a large scene
/// takes several of this size, which is a whole number of every primitive.
const BLOCK_BYTES: usize = 216 << 17;
/// How much of a large scene is uploaded between two checkpoints.
pub const PIECE_BYTES: usize = 8 << 20;

/// Vertices in the GPU's memory. [`Gl::upload`] makes one, and dropping it frees that memory.
pub struct Buffer<V: Vertex> {
    gl: Gl,
    usage: Usage,
    /// There is more than one only in a large scene of a [paced](Gl::paced) mode. All but the last
    /// are full.
    pub(super) blocks: Vec<Block<V>>,
    ring: Ring,
}

impl Gl {
    /// Uploads `vertices` to a new buffer, as `glBufferData` does.
    pub fn upload<V: Vertex>(&self, vertices: &[V]) -> Result<Buffer<V>> {
        Buffer::with_vertices(self, vertices, Usage::Static)
    }

    /// Uploads `vertices` to a new buffer, and tells the driver that they will often be
    /// overwritten.
    pub fn upload_changing<V: Vertex>(&self, vertices: &[V]) -> Result<Buffer<V>> {
        Buffer::with_vertices(self, vertices, Usage::Changing)
    }

    /// An empty buffer with room for `capacity` vertices. Nothing is uploaded.
    pub fn reserve<V: Vertex>(&self, capacity: usize) -> Result<Buffer<V>> {
        let mut buffer = Buffer::new(self, Usage::Static);
        buffer.blocks.push(Block::reserve(self, capacity, Usage::Static)?);
        Ok(buffer)
    }
}

impl<V: Vertex> Buffer<V> {
    /// Uploads `vertices` to the room after those that are there. [`Gl::reserve`] makes that room.
    pub fn append(&mut self, vertices: &[V]) -> Result<()> {
        let room = self.blocks.last().map_or(0, Block::room);
        if vertices.len() > room {
            return Err(Error::Failed(format!(
                "the buffer has room for {room} more vertices, not {}: reserve more",
                vertices.len()
            )));
        }
        self.extend(vertices, vertices.len())
    }

    /// Uploads `vertices` in place of those from `index` on, as `glBufferSubData` does.
    pub fn write(&mut self, index: usize, vertices: &[V]) -> Result<()> {
        let end = index.saturating_add(vertices.len());
        if end > self.len() {
            return Err(Error::Failed(format!(
                "the buffer has {} vertices, so {index}..{end} goes past its end",
                self.len()
            )));
        }
        let mut first = 0;
        for block in &self.blocks {
            let overlap = index.max(first)..end.min(first + block.len);
            if !overlap.is_empty() {
                let part = &vertices[overlap.start - index..overlap.end - index];
                block.write(overlap.start - first, part);
                self.checkpoint(overlap.end - index, vertices.len())?;
            }
            first += block.len;
        }
        Ok(())
    }

    /// Uploads `vertices` in place of as many of the oldest. The buffer is a ring: after its last
    /// vertex comes its first. It fails if the buffer has fewer vertices than that.
    pub fn overwrite_oldest(&mut self, vertices: &[V]) -> Result<()> {
        let len = self.len();
        let Some(parts) = self.ring.replace(vertices.len(), len) else {
            return Err(Error::Failed(format!(
                "the buffer has {len} vertices, so it cannot replace {}\nUpload them all in `prepare`, and then pass only the new ones.",
                vertices.len()
            )));
        };
        for part in parts {
            self.write(part.index, &vertices[part.items])?;
        }
        Ok(())
    }

    /// A buffer with no vertices and no room.
    pub(super) fn new(gl: &Gl, usage: Usage) -> Self {
        Self { gl: gl.clone(), usage, blocks: Vec::new(), ring: Ring::default() }
    }

    fn with_vertices(gl: &Gl, vertices: &[V], usage: Usage) -> Result<Self> {
        let mut buffer = Self::new(gl, usage);
        if vertices.is_empty() {
            buffer.blocks.push(Block::reserve(gl, 0, usage)?);
        }
        buffer.extend_in_pieces(vertices, 0)?;
        Ok(buffer)
    }

    pub(super) fn len(&self) -> usize {
        self.blocks.iter().map(|block| block.len).sum()
    }

    /// Adds `vertices`, with checkpoints. A new block gets room for `least_room` or more.
    pub(super) fn extend_in_pieces(&mut self, vertices: &[V], least_room: usize) -> Result<()> {
        let mut done = 0;
        for piece in vertices.chunks(self.vertices_in(PIECE_BYTES)) {
            self.extend(piece, least_room.max(vertices.len() - done))?;
            done += piece.len();
            self.checkpoint(done, vertices.len())?;
        }
        Ok(())
    }

    /// Fills the last block, and then new ones. `expected` counts `vertices` and those yet to come.
    pub(super) fn extend(&mut self, mut vertices: &[V], mut expected: usize) -> Result<()> {
        while !vertices.is_empty() {
            if self.blocks.last().is_none_or(|last| last.room() == 0) {
                let capacity = expected.min(self.vertices_in(BLOCK_BYTES));
                if capacity == vertices.len() && self.usage == Usage::Static {
                    self.blocks.push(Block::upload(&self.gl, vertices)?);
                    return Ok(());
                }
                self.blocks.push(Block::reserve(&self.gl, capacity, self.usage)?);
            }
            let last = self.blocks.last_mut().expect("there is a block with room");
            let (fitting, rest) = vertices.split_at(vertices.len().min(last.room()));
            last.append(fitting);
            expected -= fitting.len();
            vertices = rest;
        }
        Ok(())
    }

    /// The vertices that fit a limit of so many bytes. Only a paced mode has limits.
    fn vertices_in(&self, bytes: usize) -> usize {
        if self.gl.is_paced { bytes / size_of::<V>().max(1) } else { usize::MAX }
    }

    fn checkpoint(&self, done: usize, total: usize) -> Result<()> {
        if self.gl.is_paced {
            progress::checkpoint(Phase::Upload, done as f32 / total as f32)?;
        }
        Ok(())
    }
}
