//! GPU mode: generate once, and transfer to a vertex buffer. A frame is then a draw call.
//!
//! When the view moves, only uniforms change. The geometry never crosses the bus again.

use crate::gl::{Geometry, Gl, Renderer};
use crate::{Counter, Line, Mode, ModeInfo, Picture, Result, Scene, View};

pub struct Gpu {
    gl: Gl,
    buffer: Geometry,
    /// The shaders, and the uniforms that a view gives them.
    renderer: Renderer,
}

impl Gpu {
    pub fn new(gl: &Gl, renderer: Renderer) -> Self {
        Self { gl: gl.clone(), buffer: Geometry::new(gl), renderer }
    }
}

impl Mode for Gpu {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.buffer.fill(&scene.stream(0))
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.gl.clear(view)?;
        self.renderer.draw(&self.buffer, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }

    fn extend(&mut self, scene: &Scene, known: u64) -> Result<()> {
        self.buffer.append(&scene.stream(0).skip(known))
    }

    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        self.buffer.overwrite_oldest(&scene.stream(0).last(count))
    }
}

const ONCE: &[Line] = &[
    Line::new("generate the #s", Counter::Generated).for_a_field("generate two triangles"),
    Line::new("upload: glBufferData", Counter::Uploaded),
];
const ON_UPDATE: &[Line] = &[
    Line::new("generate the new #s", Counter::Generated),
    Line::new("upload: glBufferSubData", Counter::Uploaded),
];
const EVERY_FRAME: &[Line] = &[
    Line::new("clear: glClear", Counter::Cleared),
    Line::new("set uniforms: glUniform", Counter::Uniforms),
    Line::new("draw: glDrawArrays", Counter::DrawCalls).for_a_field("shade pixels: glDrawArrays"),
];

/// This mode's row in the table of modes.
pub static INFO: ModeInfo =
    ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(Gpu::new(gl, Renderer::new(gl)))))
        .with_path("buffer")
        .with_summary("Generate once, transfer to a vertex buffer, and make one draw call")
        .keeping_primitives()
        .with_listing(file!(), ONCE, EVERY_FRAME)
        .with_update_listing(ON_UPDATE);
