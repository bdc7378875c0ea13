//! A mode of your own on the GPU. It generates and uploads in every frame, so it shimmers as
//! immediate mode does. It takes every flag and subcommand of `gasket`:
//!
//! `cargo run --example own_gpu_mode`, or `cargo run --example own_gpu_mode -- trace`

use gasket_lab::gl::Gl;
use gasket_lab::glium::{index::PrimitiveType, uniform};
use gasket_lab::{MODES, Mode, ModeInfo, Picture, Result, Scene, View};

struct Fresh {
    gl: Gl,
    scene: Option<Scene>,
    frame: u64,
}

impl Mode for Fresh {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.scene = Some(scene.clone());
        self.frame = 0;
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        let Some(scene) = &self.scene else { return Ok(()) };
        let points = self.gl.stage(&scene.stream(self.frame))?;
        let buffer = self.gl.upload(&points)?;
        self.frame += 1;

        let program = self.gl.point_program()?;
        let uniforms = uniform! {
            size: view.size.as_vec2().to_array(),
            origin: view.origin().to_array(),
            zoom: view.zoom(),
            point_size: view.point_size as i32,
            color: view.color.unit().to_array(),
        };
        self.gl.clear(view)?;
        self.gl.draw(&buffer, PrimitiveType::Points, &program, &uniforms)?;
        // Without this wait, the stopwatch would stop before the GPU had drawn.
        self.gl.finish();
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

static FRESH: ModeInfo =
    ModeInfo::on_gpu("fresh", &|gl| Ok(Box::new(Fresh { gl: gl.clone(), scene: None, frame: 0 })))
        .with_summary("Generate, upload and draw in every frame")
        .only_for_points();

fn main() -> std::process::ExitCode {
    gasket_lab::main_with(&[MODES, &[&FRESH]].concat())
}
