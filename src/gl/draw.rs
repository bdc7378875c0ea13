//! The draw call. `checked.rs` checks it and counts it, and `pace.rs` cuts a long one into pieces.

use super::{Buffer, Gl, PROBE_POINTS, Program, Target};
use crate::machine::Phase;
use crate::{Error, Result};
use glium::index::{NoIndices, PrimitiveType};
use glium::uniforms::Uniforms;
use glium::vertex::{EmptyVertexAttributes, MultiVerticesSource};
use glium::{DrawParameters, Surface, Vertex};

impl Gl {
    /// One draw call, as `glDrawArrays` makes it: runs `program` on all the vertices in `buffer`.
    ///
    /// It fails, with the file and the line, if a shader declares an input or a uniform of another
    /// type than it is given. Call [`clear`](Self::clear) first.
    pub fn draw<V: Vertex>(
        &self,
        buffer: &Buffer<V>,
        primitive: PrimitiveType,
        program: &Program,
        uniforms: &impl Uniforms,
    ) -> Result<()> {
        let call = Call { primitive, program, uniforms, parameters: DrawParameters::default() };
        self.check_count_and_pace(&call, buffer, |target, vertices| call.draw(target, vertices))
    }

    /// One draw call of so many vertices that have no data. The vertex shader computes each from
    /// its number, `gl_VertexID`, so nothing is uploaded. The rest is as in [`draw`](Self::draw).
    pub fn draw_without_buffer(
        &self,
        count: usize,
        primitive: PrimitiveType,
        program: &Program,
        uniforms: &impl Uniforms,
    ) -> Result<()> {
        let call = Call { primitive, program, uniforms, parameters: DrawParameters::default() };
        self.note_unset_uniforms(&call);
        let few = || EmptyVertexAttributes { len: count.min(PROBE_POINTS) };
        self.probe_new_shaders(program, |small| call.submit(small, few))?;
        self.count_vertices(primitive, count);
        let vertices = || EmptyVertexAttributes { len: count };
        self.machine.meter.time(Phase::Draw, || call.submit(self, vertices))
    }

    /// One draw call with parameters, such as the depth test. Only a 3D view has a depth buffer.
    /// The other arguments are those of [`draw`](Self::draw).
    pub fn draw_with<V: Vertex>(
        &self,
        buffer: &Buffer<V>,
        primitive: PrimitiveType,
        program: &Program,
        uniforms: &impl Uniforms,
        parameters: &DrawParameters<'_>,
    ) -> Result<()> {
        let call = Call { primitive, program, uniforms, parameters: parameters.clone() };
        self.check_count_and_pace(&call, buffer, |target, vertices| call.draw(target, vertices))
    }
}

/// All of a draw call but its vertices.
pub(super) struct Call<'a, U> {
    pub primitive: PrimitiveType,
    pub program: &'a Program,
    pub uniforms: &'a U,
    pub parameters: DrawParameters<'a>,
}

impl<U: Uniforms> Call<'_, U> {
    /// Has glium bind the target, the shaders and the vertices, set the uniforms, and call
    /// `glDrawArrays`.
    pub fn draw<'v>(&self, target: &Target, vertices: impl MultiVerticesSource<'v>) -> Result<()> {
        let indices = NoIndices(self.primitive);
        target
            .surface()?
            .draw(vertices, indices, &self.program.glium, self.uniforms, &self.parameters)
            .map_err(|error| Error::DrawRefused(error.to_string()))
    }
}
