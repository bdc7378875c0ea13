//! What stands around a draw call: it is checked against its shaders, counted and timed.

use super::block::Block;
use super::draw::Call;
use super::interface::Interface;
use super::pace::Load;
use super::{Buffer, Gl, PROBE_POINTS, PROBE_SIZE, Program, Target};
use crate::machine::{Counter, Phase};
use crate::model::Kind;
use crate::system::text;
use crate::{Machine, Result};
use glium::Vertex;
use glium::index::PrimitiveType;
use glium::uniforms::Uniforms;
use glium::vertex::{MultiVerticesSource, VertexBufferSlice, VertexFormat, VerticesSource};
use std::ops::Range;

impl Gl {
    /// Gives `draw` the target and the vertices of `buffer`: all at once, or a piece at a time if
    /// this is a paced mode and the draw is long.
    pub(super) fn check_count_and_pace<V: Vertex>(
        &self,
        call: &Call<'_, impl Uniforms>,
        buffer: &Buffer<V>,
        draw: impl Fn(&Target, VertexBufferSlice<'_, V>) -> Result<()>,
    ) -> Result<()> {
        self.note_unset_uniforms(call);
        if let Some(block) = buffer.blocks.first() {
            let few = 0..block.len.min(PROBE_POINTS);
            self.probe_new_shaders(call.program, |small| {
                call.draw_part(small, block, few.clone())
            })?;
        }
        let draw_part = |block: &Block<V>, part: Range<usize>| {
            self.count_vertices(call.primitive, part.len());
            call.check(self, &[V::build_bindings()])?;
            draw(&*self.target()?, block.slice(part))
        };
        if self.is_paced && call.primitive == PrimitiveType::Points {
            let per_ms = Load::of(0, Kind::Points, self.point_size.get()).per_ms;
            let speed = &call.program.speed;
            return self
                .queue_buffer(buffer, 1, per_ms, speed, |block, part, _| draw_part(block, part));
        }
        self.machine.meter.time(Phase::Draw, || {
            buffer.blocks.iter().try_for_each(|block| draw_part(block, 0..block.len))
        })
    }

    /// A lab draws with shaders that its student may have saved a moment ago. In a window, they
    /// are first tried on a few pixels, where `draw_few` draws a few vertices with them.
    pub(super) fn probe_new_shaders(
        &self,
        program: &Program,
        draw_few: impl Fn(&Self) -> Result<()>,
    ) -> Result<()> {
        let is_new = !program.is_built_in && !program.speed.is_known();
        if is_new && self.context.is_interactive.get() {
            let small = Self::new(&self.context, &Machine::default());
            small.next_target(PROBE_SIZE, self.target()?.depth.is_some())?;
            let draw = || draw_few(&small);
            self.context.probe_shaders(|| program.interface.files_with_loops(), draw)?;
            program.speed.assume_usual();
        }
        Ok(())
    }

    pub(super) fn note_unset_uniforms(&self, call: &Call<'_, impl Uniforms>) {
        let declared = call.program.glium.uniforms();
        let mut unset: Vec<String> = declared.map(|(name, _)| name.clone()).collect();
        call.uniforms.visit_values(|given, _| unset.retain(|name| name != given));
        unset.sort();
        self.unset.replace(unset);
    }

    /// The uniforms that the last [`draw`](Self::draw) gave no value, of which OpenGL says nothing.
    #[doc(hidden)]
    pub fn unset_uniforms(&self) -> Vec<String> {
        self.unset.borrow().clone()
    }

    /// Checks the uniforms of one command. It counts the command, and each uniform that goes with it.
    pub(super) fn check_and_count(
        &self,
        interface: &Interface,
        uniforms: &impl Uniforms,
    ) -> Result<()> {
        if let Some(warning) = interface.check_uniforms(uniforms)? {
            self.context.add_shader_warning(warning);
        }
        let mut given = 0;
        let mut changed = 0;
        uniforms.visit_values(|name, value| {
            if interface.has_uniform(name) {
                given += 1;
                changed += u64::from(interface.values.set(name, &value));
            }
        });
        self.machine.meter.count(Counter::Uniforms, changed);
        self.machine.meter.count(Counter::GlCalls, given + 1);
        Ok(())
    }

    /// Counts a draw call of so many vertices.
    pub(super) fn count_vertices(&self, primitive: PrimitiveType, vertices: usize) {
        self.count_draw(primitives_in(primitive, vertices), || describe(primitive, vertices));
    }

    /// Counts a call that draws so many of the scene's primitives.
    pub(super) fn count_draw(&self, primitives: u64, detail: impl FnOnce() -> String) {
        self.machine.meter.count(Counter::Drawn, primitives);
        self.machine.meter.count(Counter::DrawCalls, 1);
        self.machine.meter.note(Counter::DrawCalls, detail);
    }
}

impl<U: Uniforms> Call<'_, U> {
    /// Fails unless vertices of these `formats`, and the uniforms, suit the shaders.
    fn check(&self, gl: &Gl, formats: &[VertexFormat]) -> Result<()> {
        if self.primitive == PrimitiveType::Points && !self.program.glium.uses_point_size() {
            gl.context.ignore_point_size();
        }
        self.program.interface.check_inputs(formats)?;
        gl.check_and_count(&self.program.interface, self.uniforms)
    }

    /// Checks, counts and draws a part of a block.
    pub fn draw_part<V: Vertex>(
        &self,
        gl: &Gl,
        block: &Block<V>,
        part: Range<usize>,
    ) -> Result<()> {
        gl.count_vertices(self.primitive, part.len());
        self.submit(gl, || block.slice(part.clone()))
    }

    /// Checks and draws any vertices. With none, it sets OpenGL up for calls that bypass glium.
    pub fn submit<'v, V: MultiVerticesSource<'v>>(
        &self,
        gl: &Gl,
        vertices: impl Fn() -> V,
    ) -> Result<()> {
        let format = |source: VerticesSource<'v>| match source {
            VerticesSource::VertexBuffer(_, format, _) => Some(format),
            VerticesSource::Marker { .. } => None,
        };
        let formats: Vec<VertexFormat> = vertices().iter().filter_map(format).collect();
        self.check(gl, &formats)?;
        self.draw(&*gl.target()?, vertices())
    }
}

/// How many points, lines or triangles OpenGL makes of so many vertices.
pub(super) fn primitives_in(primitive: PrimitiveType, vertices: usize) -> u64 {
    let primitives = match primitive {
        PrimitiveType::LinesList => vertices / 2,
        PrimitiveType::LineStrip => vertices.saturating_sub(1),
        PrimitiveType::TrianglesList => vertices / 3,
        PrimitiveType::TriangleStrip | PrimitiveType::TriangleFan => vertices.saturating_sub(2),
        _ => vertices,
    };
    primitives as u64
}

/// A draw call, for the trace.
pub(super) fn describe(primitive: PrimitiveType, vertices: usize) -> String {
    let name = format!("{primitive:?}").replace("List", "").to_uppercase();
    format!("{name}, {} vertices", text::count(vertices as u64))
}
