//! A fractal solid is many copies of one small solid. Upload that once, and keep the places in RAM.
//!
//! The upload is tiny, and the price is a draw call for every copy in every frame.

use crate::gl::{Gl, Painter, Solid};
use crate::{Mode, Picture, Result, Scene, Store, View};

pub struct GpuEach {
    gl: Gl,
    solid: Option<Solid>,
    places: Store,
    painter: Painter,
}

impl GpuEach {
    pub fn new(gl: &Gl) -> Self {
        Self {
            gl: gl.clone(),
            solid: None,
            places: Store::new(gl.machine()),
            painter: Painter::new(gl),
        }
    }
}

impl Mode for GpuEach {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        let copies = scene.copies()?;
        self.solid = Some(Solid::upload(&self.gl, &copies)?);
        self.places.fill(&copies.places)
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.gl.clear(view)?;
        let Some(solid) = &self.solid else { return Ok(()) };
        self.painter.draw_each(solid, &self.places, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}
