//! A scene as one small solid and the positions of its copies, drawn a copy at a time or all at
//! once.

use super::block::Block;
use super::checked::{describe, primitives_in};
use super::pace::Load;
use super::pass::{Pass, primitive_of};
use super::renderer::VertexSource;
use super::vertex::each_vertex;
use super::{Gl, Renderer, raw};
use crate::machine::{Counter, Phase};
use crate::model::{Batch, Kind};
use crate::scene::Copies;
use crate::system::text;
use crate::{Result, Store, Stream, View};
use bytemuck::{Pod, Zeroable};
use std::ops::Range;

/// What `each.vert` and `instanced.vert` take for a corner of the small solid.
#[derive(Clone, Copy)]
struct SolidVertex {
    position: [f32; 3],
    normal: [f32; 3],
    color: u32,
    across: [f32; 3],
    down: [f32; 4],
}
glium::implement_vertex!(SolidVertex, position, normal, color, across, down);

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Instance {
    place: [f32; 3],
}
glium::implement_vertex!(Instance, place);

/// The small solid in the GPU's memory, with its first corner at (0, 0, 0).
pub struct SolidMesh {
    kind: Kind,
    corners: Block<SolidVertex>,
    is_mirrored: bool,
}

impl SolidMesh {
    /// Generates the first of `copies`, and uploads it.
    pub fn upload(gl: &Gl, Copies { faces, positions }: &Copies<'_>) -> Result<Self> {
        let mut corners = Vec::new();
        let mut first = None;
        gl.machine.meter.time(Phase::Generate, || {
            faces.part(0..faces.count() / positions.count()).for_each_batch(&mut |batch| {
                each_vertex(batch, faces.sides(), |vertex, side| {
                    let unit = side.grid.map_or(1.0, |grid| grid.half_edge);
                    corners.push(SolidVertex {
                        position: (vertex.position - *first.get_or_insert(vertex.position)).into(),
                        normal: side.normal.into(),
                        color: vertex.color.0,
                        across: (side.across / unit).into(),
                        down: (side.down / unit)
                            .extend(side.v_at_anchor - side.anchor.dot(side.down))
                            .into(),
                    });
                });
            })
        });
        let is_mirrored = faces.sides()[0].grid.is_some();
        Ok(Self { kind: faces.kind(), corners: Block::upload(gl, &corners)?, is_mirrored })
    }
}

/// The positions of the copies, in the GPU's memory.
pub struct InstanceBuffer(Block<Instance>);

impl InstanceBuffer {
    /// Generates all of `positions`, and uploads them.
    pub fn upload(gl: &Gl, positions: &Stream<'_>) -> Result<Self> {
        let staged = Store::staging(&gl.machine, positions)?;
        Block::upload(gl, bytemuck::cast_slice(staged.batch().words())).map(Self)
    }
}

impl Renderer {
    /// The pass that draws `count` copies of `solid`, and how much work they are.
    fn copies<'a>(
        &mut self,
        solid: &SolidMesh,
        count: u64,
        source: VertexSource,
        view: &'a View,
    ) -> Result<(Pass<'a>, Load)> {
        let pass = Pass { is_mirrored: solid.is_mirrored, ..self.pass(solid.kind, source, view)? };
        let mut load = Load::of(count, solid.kind, 1);
        load.per_ms *= solid.kind.vertices() as f64 / solid.corners.len as f64;
        Ok((pass, load))
    }

    /// For each of `positions`: set a uniform, and make a draw call.
    pub fn draw_each(&mut self, solid: &SolidMesh, positions: &Store, view: &View) -> Result<()> {
        let (pass, load) = self.copies(solid, positions.count(), VertexSource::Each, view)?;
        let gl = &self.gl;
        let vertices = solid.corners.len;
        let primitive = primitive_of(solid.kind);
        let location =
            pass.program.glium.get_uniform("place").map_or(-1, |uniform| uniform.location);
        gl.in_pieces(load, &pass.program.speed, |part| {
            // glium would set everything again for each copy. It does so once, for no vertices.
            pass.call().submit(gl, || solid.corners.slice(0..0))?;
            let Batch::Points3(some) = positions.batch().part(part.clone()) else {
                return Ok(part.end);
            };
            // SAFETY: the context is current, and the bound buffer has that many vertices.
            gl.context.with_raw_calls(|| unsafe {
                for place in some {
                    (gl.context.core.glUniform3f)(location, place.x, place.y, place.z);
                    (gl.context.core.glDrawArrays)(raw::code(primitive), 0, vertices as i32);
                    gl.machine.meter.count(Counter::GlCalls, 1);
                    gl.count_vertices(primitive, vertices);
                }
            });
            gl.machine.meter.count_uniforms(some.len() as u64);
            Ok(part.end)
        })
    }

    /// One draw call, in which the GPU steps through `positions` by itself.
    pub fn draw_instanced(
        &mut self,
        solid: &SolidMesh,
        InstanceBuffer(positions): &InstanceBuffer,
        view: &View,
    ) -> Result<()> {
        let (pass, load) =
            self.copies(solid, positions.len as u64, VertexSource::Instanced, view)?;
        self.gl.in_pieces(load, &pass.program.speed, |Range { start, end }| {
            let some = positions.slice(start as usize..end as usize);
            let per_copy = || some.per_instance().expect("OpenGL 3.3 has instancing");
            let primitive = primitive_of(solid.kind);
            let copies = end - start;
            self.gl.count_draw(copies * primitives_in(primitive, solid.corners.len), || {
                format!(
                    "{}, {}",
                    describe(primitive, solid.corners.len),
                    text::counted(copies, "time")
                )
            });
            pass.call().submit(&self.gl, || (&solid.corners.vertices, per_copy()))?;
            Ok(end)
        })
    }
}
