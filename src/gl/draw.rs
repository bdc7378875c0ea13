//! Draw calls. Each is checked against its shaders, and counted.

use super::interface::Interface;
use super::{Buffer, Gl, Program, TRIAL_POINTS, TRIAL_SIZE};
use crate::machine::Work;
use crate::system::text;
use crate::{Error, Machine, Result};
use glium::index::{NoIndices, PrimitiveType};
use glium::uniforms::Uniforms;
use glium::vertex::{MultiVerticesSource, VertexFormat, VerticesSource};
use glium::{DrawParameters, Surface};
use std::ops::Range;

/// All of a draw call but its vertices.
pub(super) struct Call<'a, U> {
    pub primitive: PrimitiveType,
    pub program: &'a Program,
    pub uniforms: &'a U,
    pub parameters: DrawParameters<'a>,
}

impl<U: Uniforms> Call<'_, U> {
    /// Draws a part of a buffer.
    pub fn draw<V: glium::Vertex>(
        &self,
        gl: &Gl,
        buffer: &Buffer<V>,
        part: Range<usize>,
    ) -> Result<()> {
        gl.count_draw(|| describe(self.primitive, part.len()));
        self.submit(gl, || buffer.vertices.slice(part.clone()).expect("the part is in the buffer"))
    }

    /// A draw command for any vertices. With none, it sets OpenGL up for calls that bypass glium.
    pub fn submit<'v, V: MultiVerticesSource<'v>>(
        &self,
        gl: &Gl,
        vertices: impl Fn() -> V,
    ) -> Result<()> {
        let Self { primitive, program, uniforms, parameters } = self;
        let format = |source: VerticesSource<'v>| match source {
            VerticesSource::VertexBuffer(_, format, _) => Some(format),
            VerticesSource::Marker { .. } => None,
        };
        let formats: Vec<VertexFormat> = vertices().iter().filter_map(format).collect();
        program.interface.check_inputs(&formats)?;
        gl.check_and_count(&program.interface, *uniforms)?;
        let (target, indices) = (gl.target()?, NoIndices(*primitive));
        let drawn =
            target.surface()?.draw(vertices(), indices, &program.glium, *uniforms, parameters);
        drawn.map_err(|error| Error::DrawRefused(error.to_string()))
    }
}

impl Gl {
    /// One draw call: runs `program` on all the vertices in `buffer`.
    pub fn draw<V: glium::Vertex>(
        &self,
        buffer: &Buffer<V>,
        primitive: PrimitiveType,
        program: &Program,
        uniforms: &impl Uniforms,
    ) -> Result<()> {
        self.draw_with(buffer, primitive, program, uniforms, &DrawParameters::default())
    }

    /// The same, with parameters such as the depth test. Only a 3D view has a depth buffer.
    pub fn draw_with<V: glium::Vertex>(
        &self,
        buffer: &Buffer<V>,
        primitive: PrimitiveType,
        program: &Program,
        uniforms: &impl Uniforms,
        parameters: &DrawParameters<'_>,
    ) -> Result<()> {
        let mut unset: Vec<String> =
            program.glium.uniforms().map(|(name, _)| name.clone()).collect();
        uniforms.visit_values(|given, _| unset.retain(|name| name != given));
        unset.sort();
        self.unset.replace(unset);
        let call = Call { primitive, program, uniforms, parameters: parameters.clone() };
        // A lab draws this way, with shaders that its student may have saved a moment ago.
        if self.context.is_interactive.get() && program.speed.0.get().is_none() {
            let small = Self::new(&self.context, &Machine::default());
            small.next_target(TRIAL_SIZE, self.target()?.depth.is_some())?;
            let draw = || call.draw(&small, buffer, 0..buffer.len.min(TRIAL_POINTS));
            self.context.try_shaders(|| program.interface.files(), draw)?;
            program.speed.0.set(Some(1.0));
        }
        self.machine.meter.time(Work::Draw, || call.draw(self, buffer, 0..buffer.len))
    }

    /// The uniforms that the last [`draw`](Self::draw) gave no value, of which OpenGL says nothing.
    pub fn unset_uniforms(&self) -> Vec<String> {
        self.unset.borrow().clone()
    }

    /// Counts one command, and one for each uniform that goes with it.
    pub(super) fn check_and_count(
        &self,
        interface: &Interface,
        uniforms: &impl Uniforms,
    ) -> Result<()> {
        if let Some(warning) = interface.check_uniforms(uniforms)? {
            self.context.shader_warning.replace(Some(warning));
        }
        let mut used = 0;
        uniforms.visit_values(|name, _| used += u64::from(interface.has_uniform(name)));
        self.machine.meter.count_uniforms(used);
        self.machine.meter.count(Work::CallGl, 1);
        Ok(())
    }

    pub(super) fn count_draw(&self, detail: impl FnOnce() -> String) {
        self.machine.meter.count(Work::Draw, 1);
        self.machine.meter.note(Work::Draw, detail);
    }
}

/// A draw call, for the trace.
pub(super) fn describe(primitive: PrimitiveType, vertices: usize) -> String {
    let name = format!("{primitive:?}").replace("List", "").to_uppercase();
    format!("{name}, {} vertices", text::count(vertices as u64))
}
