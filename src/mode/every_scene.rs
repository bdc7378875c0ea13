//! Stands around a GPU mode that draws points in the plane, such as `gpu.rs`. It paces that mode's
//! work, and gives every other scene to `gpu_general.rs`.

use super::Starter;
use super::gpu_general::GpuGeneral;
use crate::gl::{Gl, Renderer};
use crate::model::{Kind, Motion};
use crate::{Mode, Picture, Result, Scene, View};

/// Whether a scene needs more than the shaders `points.vert` and `points.frag`.
pub fn needs_general_mode(kind: Kind, motion: Motion) -> bool {
    kind != Kind::Points || motion == Motion::Growing
}

pub struct EveryScene {
    gl: Gl,
    start_for_points: Starter<Gl>,
    /// The mode that has the present scene. Replacing it frees its buffers.
    mode: Box<dyn Mode>,
    is_general: bool,
}

impl EveryScene {
    pub fn new(gl: &Gl, start_for_points: Starter<Gl>) -> Result<Self> {
        let gl = gl.paced();
        Ok(Self { mode: start_for_points(&gl)?, gl, start_for_points, is_general: false })
    }
}

impl Mode for EveryScene {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        let is_general = needs_general_mode(scene.kind(), scene.motion());
        if is_general != self.is_general {
            self.mode = if is_general {
                Box::new(GpuGeneral::new(&self.gl, Renderer::new(&self.gl)))
            } else {
                (self.start_for_points)(&self.gl)?
            };
            self.is_general = is_general;
        }
        self.mode.prepare(scene)
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.mode.display(view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.mode.picture()
    }

    fn extend(&mut self, scene: &Scene, known: u64) -> Result<()> {
        self.mode.extend(scene, known)
    }

    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        self.mode.replace_oldest(scene, count)
    }
}
