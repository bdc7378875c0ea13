//! What most of the world calls immediate mode: generate in every frame, and give OpenGL each
//! vertex with a call of its own, between `glBegin` and `glEnd`. Nothing is kept anywhere,
//! so it shimmers as `immediate.rs` does.

use super::listing::{GL_CLEAR, KEEP_RULE, Line};
use crate::gl::{Context, Gl, Renderer};
use crate::machine::Work;
use crate::{Counter, Mode, ModeInfo, Picture, Result, Scene, View};

pub struct GpuBeginEnd {
    gl: Gl,
    /// The rule for making primitives, not the primitives.
    scene: Option<Scene>,
    frame: u64,
    renderer: Renderer,
}

impl GpuBeginEnd {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), scene: None, frame: 0, renderer: Renderer::new(gl) }
    }
}

impl Mode for GpuBeginEnd {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.scene = Some(scene.clone());
        self.frame = 0;
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.gl.clear(view)?;
        if let Some(scene) = &self.scene {
            self.renderer.draw_by_calls(&scene.stream(self.frame), view)?;
        }
        self.frame += 1;
        Ok(())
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
        GL_CLEAR,
        Line::new("for each #:", Counter::Generated),
        Line::new(" generate it", Counter::Generated).timed_in(Work::Draw),
        Line::new(" send it: glVertex", Counter::Uploaded).timed_in(Work::Draw),
    ],
    ..ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(GpuBeginEnd::new(gl))))
};
