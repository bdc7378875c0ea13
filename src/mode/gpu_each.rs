//! A fractal solid is many copies of one small solid. Upload that once, and keep the positions in
//! RAM.
//!
//! The upload is tiny, and the cost is a draw call for every copy in every frame.

use crate::gl::{Gl, Renderer, SolidMesh};
use crate::{Counter, Line, Mode, ModeInfo, Picture, Result, Scene, Store, View};

pub struct GpuEach {
    gl: Gl,
    solid: Option<SolidMesh>,
    positions: Store,
    renderer: Renderer,
}

impl GpuEach {
    pub fn new(gl: &Gl) -> Self {
        let positions = Store::new(gl.machine());
        Self { gl: gl.clone(), solid: None, positions, renderer: Renderer::new(gl) }
    }
}

impl Mode for GpuEach {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        let copies = scene.copies()?;
        self.solid = Some(SolidMesh::upload(&self.gl, &copies)?);
        self.positions.fill(&copies.positions)
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.gl.clear(view)?;
        let Some(solid) = &self.solid else { return Ok(()) };
        self.renderer.draw_each(solid, &self.positions, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

const ONCE: &[Line] = &[
    Line::new("one solid: glBufferData", Counter::Uploaded),
    Line::new("store the positions", Counter::Stored),
];
const EVERY_FRAME: &[Line] = &[
    Line::new("clear: glClear", Counter::Cleared),
    Line::new("for each copy:", Counter::DrawCalls),
    Line::new(" place it: glUniform", Counter::Uniforms),
    Line::new(" draw it: glDrawArrays", Counter::DrawCalls),
];

/// This mode's row in the table of modes.
pub static INFO: ModeInfo = ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(GpuEach::new(gl))))
    .with_extra_path("each", "gpu each")
    .with_summary("Upload one small solid, and make a draw call for each copy")
    .only_for(|scene| scene.instances.is_some())
    .with_listing(file!(), ONCE, EVERY_FRAME);
