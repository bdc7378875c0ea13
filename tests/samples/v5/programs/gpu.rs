//! GPU mode: generate once, and transfer to a vertex buffer. A frame is then a draw call.
//!
//! When the view moves, only uniforms change. The points never cross the bus again.
//!
//! This file draws points in the plane. `gpu_general.rs` is the same program for the other scenes.

use gasket_lab::gl::{Buffer, Gl, Point};
use gasket_lab::glium::{index::PrimitiveType, uniform};
use gasket_lab::{Counter, Line, Mode, ModeInfo, Picture, Result, Scene, View};

pub struct Gpu {
    gl: Gl,
    /// The points, in the GPU's memory. It is `None` until `prepare` is called.
    buffer: Option<Buffer<Point>>,
}

impl Gpu {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), buffer: None }
    }
}

impl Mode for Gpu {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        // Free the old buffer first, so that the GPU never holds two scenes.
        self.buffer = None;
        // The points are staged: they pass through RAM, and are dropped when this function ends.
        let points = self.gl.stage(&scene.stream(0))?;
        let buffer = if scene.is_changing() {
            self.gl.upload_changing(&points)?
        } else {
            self.gl.upload(&points)?
        };
        self.buffer = Some(buffer);
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        let Some(buffer) = &self.buffer else { return Ok(()) };
        // shaders/points.vert and shaders/points.frag, compiled.
        let program = self.gl.point_program()?;
        let uniforms = uniform! {
            size: view.size.as_vec2().to_array(),
            origin: view.origin().to_array(),
            zoom: view.zoom(),
            point_size: view.point_size as i32,
            color: view.color.unit().to_array(),
        };
        self.gl.clear(view)?;
        self.gl.draw(buffer, PrimitiveType::Points, &program, &uniforms)?;
        // `draw` only queues the work. We wait for the stopwatch; a real program would go on.
        self.gl.finish();
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }

    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        let Some(buffer) = &mut self.buffer else { return Ok(()) };
        let points = self.gl.stage(&scene.stream(0).last(count))?;
        buffer.overwrite_oldest(&points)
    }
}

const ONCE: &[Line] = &[
    Line::new("generate the #s", Counter::Generated),
    Line::new("upload: glBufferData", Counter::Uploaded),
];
const ON_UPDATE: &[Line] = &[
    Line::new("generate the new #s", Counter::Generated),
    Line::new("upload: glBufferSubData", Counter::Uploaded),
];
const EVERY_FRAME: &[Line] = &[
    Line::new("clear: glClear", Counter::Cleared),
    Line::new("set uniforms: glUniform", Counter::Uniforms),
    Line::new("draw: glDrawArrays", Counter::DrawCalls),
    Line::new("wait for stopwatch: glFinish", Counter::Waited),
];

/// This mode's row in the table of modes.
pub static INFO: ModeInfo = ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(Gpu::new(gl))))
    .with_path("buffer")
    .with_summary("Generate once, transfer to a vertex buffer, and make one draw call")
    .keeping_primitives()
    .for_every_scene()
    .with_listing(file!(), ONCE, EVERY_FRAME)
    .with_update_listing(ON_UPDATE);
