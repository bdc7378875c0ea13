//! The program of `gpu.rs` for a scene of any kind: lines, triangles, pixels, points in space, and
//! the fading points of an animation. Each kind has other vertices, shaders and uniforms, which
//! [`Geometry`] and [`Renderer`] choose.

use super::{Line, Listing};
use crate::gl::{Geometry, Gl, Renderer};
use crate::{Counter, Mode, Picture, Result, Scene, View};

pub struct GpuGeneral {
    gl: Gl,
    buffer: Geometry,
    /// The shaders, and the uniforms that a view gives them.
    renderer: Renderer,
}

impl GpuGeneral {
    pub fn new(gl: &Gl, renderer: Renderer) -> Self {
        Self { gl: gl.clone(), buffer: Geometry::new(gl), renderer }
    }
}

impl Mode for GpuGeneral {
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

pub const LISTING: Listing =
    Listing { file: file!(), once: ONCE, on_update: ON_UPDATE, every_frame: EVERY_FRAME };
