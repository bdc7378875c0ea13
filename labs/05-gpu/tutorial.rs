//! Lab 05, task 3: a mode as many tutorials write it.
//! Its picture is right in every frame. Change it so that it costs less.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::gl::{Buffer, Gl, Point, Program};
use gasket_lab::glium::{index::PrimitiveType, uniform};
use gasket_lab::{Mode, Picture, Result, Scene, View};

pub struct Tutorial {
    gl: Gl,
    program: Program,
    points: Vec<gasket_lab::glam::Vec2>,
}

impl Tutorial {
    pub fn new(gl: &Gl, program: Program) -> Self {
        Self { gl: gl.clone(), program, points: Vec::new() }
    }
}

impl Mode for Tutorial {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.points.clear();
        scene.stream(0).for_each_point(|point| self.points.push(point));
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        let mut vertices = Vec::new();
        for &point in &self.points {
            let on_screen = (point - view.origin()) * view.zoom();
            vertices.push(Point { position: on_screen.to_array() });
        }
        let buffer = &self.gl.upload(&vertices)?;
        let uniforms = uniform! {
            size: view.size.as_vec2().to_array(),
            origin: [0.0f32, 0.0],
            zoom: 1.0f32,
            color: view.color.unit().to_array(),
        };
        self.gl.clear(view)?;
        self.gl.draw(buffer, PrimitiveType::Points, &self.program, &uniforms)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}
