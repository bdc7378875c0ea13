//! The commonest mistake in tutorials: fill the vertex buffer inside the frame loop.
//!
//! The picture is the same as in `gpu.rs`. Only the counters tell the two apart.

use crate::gl::{Geometry, Gl, Renderer};
use crate::{Counter, Line, Mode, ModeInfo, Picture, Result, Scene, Store, View};

pub struct GpuStream {
    gl: Gl,
    store: Store,
    buffer: Geometry,
    renderer: Renderer,
}

impl GpuStream {
    pub fn new(gl: &Gl) -> Self {
        Self {
            gl: gl.clone(),
            store: Store::new(gl.machine()),
            buffer: Geometry::new(gl),
            renderer: Renderer::new(gl),
        }
    }
}

impl Mode for GpuStream {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.store.fill(&scene.stream(0))
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.buffer.fill_from(&self.store)?; // The mistake: this belongs in `prepare`.
        self.gl.clear(view)?;
        self.renderer.draw(&self.buffer, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }

    fn extend(&mut self, scene: &Scene, known: u64) -> Result<()> {
        self.store.append(&scene.stream(0).skip(known))
    }

    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        self.store.overwrite_oldest(&scene.stream(0).last(count))
    }
}

const ONCE: &[Line] = &[
    Line::new("generate the #s", Counter::Generated),
    Line::new("store them in RAM", Counter::Stored),
];
const ON_UPDATE: &[Line] = &[
    Line::new("generate the new #s", Counter::Generated),
    Line::new("store only those", Counter::Stored),
];
const EVERY_FRAME: &[Line] = &[
    Line::new("upload: glBufferData", Counter::Uploaded),
    Line::new("clear: glClear", Counter::Cleared),
    Line::new("set uniforms: glUniform", Counter::Uniforms),
    Line::new("draw: glDrawArrays", Counter::DrawCalls),
];

/// This mode's row in the table of modes.
pub static INFO: ModeInfo = ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(GpuStream::new(gl))))
    .with_extra_path("stream", "gpu stream")
    .with_summary("Upload again every frame")
    .only_for(|scene| !scene.is_field())
    .keeping_primitives()
    .with_listing(file!(), ONCE, EVERY_FRAME)
    .with_update_listing(ON_UPDATE);
