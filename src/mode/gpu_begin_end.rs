//! What most of the world calls immediate mode: generate in every frame, and give OpenGL each
//! vertex with a call of its own, between `glBegin` and `glEnd`. Nothing is kept anywhere.

use super::listing::{CLEAR, Counter, KEEP_RULE, Line};
use crate::gl::{Context, Gl, Renderer};
use crate::machine::Stage;
use crate::{Mode, ModeInfo, Picture, Result, Scene, View};

pub struct GpuBeginEnd {
    gl: Gl,
    /// The rule for making primitives, not the primitives.
    scene: Option<Scene>,
    renderer: Renderer,
}

impl GpuBeginEnd {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), scene: None, renderer: Renderer::new(gl) }
    }
}

impl Mode for GpuBeginEnd {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.scene = Some(scene.clone());
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.gl.clear(view)?;
        let Some(scene) = &self.scene else { return Ok(()) };
        self.renderer.draw_by_calls(&scene.stream(0), view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

pub static INFO: ModeInfo = ModeInfo {
    path: Some("begin-end"),
    label: "gpu begin-end",
    summary: "Generate every frame, with a glVertex call for each vertex (not on macOS)",
    needs: Some(("a compatibility context", Context::has_legacy)),
    fits: |scene| !scene.is_field(),
    file: "src/mode/gpu_begin_end.rs",
    once: &[KEEP_RULE],
    every_frame: &[
        CLEAR,
        Line::new("for each #:", Counter::Generated),
        Line::new(" generate it", Counter::Generated).timed_in(Stage::Draw),
        Line::new(" call glVertex", Counter::Uploaded).timed_in(Stage::Draw),
    ],
    ..ModeInfo::on_gpu("gpu", |gl| Ok(Box::new(GpuBeginEnd::new(gl))))
};
