//! Lab 23, stretch: the GPU generates the fountain. Read README.md in this folder first.
#![allow(unused)] // Until the stretch is done, some of what is here goes unused.

use gasket_lab::gl::{Gl, Program};
use gasket_lab::glium::{index::PrimitiveType, uniform};
use gasket_lab::{Mode, Picture, Result, Scene, View};

/// The fountain repeats after 120 frames of 2,000 drops.
const PERIOD: u64 = 120 * 2000;

pub struct Fountain {
    gl: Gl,
    /// stretch.vert and labs/shaders/points.frag, compiled.
    program: Program,
    scene: Option<Scene>,
}

impl Fountain {
    pub fn new(gl: &Gl, program: Program) -> Self {
        Self { gl: gl.clone(), program, scene: None }
    }
}

impl Mode for Fountain {
    /// It keeps only the rule, as immediate mode does.
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.scene = Some(scene.clone());
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        let Some(scene) = &self.scene else { return Ok(()) };
        let mapping = scene.mapping();
        let uniforms = uniform! {
            first: (scene.first_number() % PERIOD) as i32,
            scale: mapping.scale.to_array(),
            shift: mapping.shift.to_array(),
            size: view.size.as_vec2().to_array(),
            origin: view.origin().to_array(),
            zoom: view.zoom(),
            color: view.color.unit().to_array(),
        };
        self.gl.clear(view)?;
        todo!("draw as many points as the scene has, with no buffer")
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}
