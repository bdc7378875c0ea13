//! Lab 07: any polygon, fading with age. Read README.md in this folder first.

use gasket_lab::gl::{Buffer, Gl, Program};
use gasket_lab::glam::Vec2;
use gasket_lab::glium::{implement_vertex, index::PrimitiveType, uniform};
use gasket_lab::{Result, View};
use rand::RngExt;
use rand::rngs::SmallRng;
use std::f32::consts::TAU;

/// Task 1. The corners of a regular polygon, one of them straight above `center` (y is down).
pub fn polygon(count: usize, center: Vec2, radius: f32) -> Vec<Vec2> {
    let corner = |k: usize| {
        let angle = TAU * k as f32 / count as f32;
        center + radius * Vec2::new(angle.sin(), -angle.cos())
    };
    (0..count).map(corner).collect()
}

/// Task 2. `count` times: pick a corner, divide the distance to it by `ratio`, and note the point.
pub fn chaos_game(
    corners: &[Vec2],
    ratio: f32,
    start: Vec2,
    count: usize,
    rng: &mut SmallRng,
) -> Vec<Vec2> {
    let mut point = start;
    let hop = |_| {
        let corner = corners[rng.random_range(0..corners.len())];
        point = corner + (point - corner) / ratio;
        point
    };
    (0..count).map(hop).collect()
}

/// One vertex. Each field arrives in fade.vert as the `in` of the same name.
#[derive(Clone, Copy)]
pub struct Spark {
    position: [f32; 2],
    /// The number of the frame that this point first appeared in.
    born: f32,
}
implement_vertex!(Spark, position, born);

pub struct Film {
    gl: Gl,
    program: Program,
    /// It has room for every point that will ever come.
    sparks: Buffer<Spark>,
}

impl Film {
    pub fn new(gl: &Gl, program: Program, capacity: usize) -> Result<Self> {
        Ok(Self { gl: gl.clone(), program, sparks: gl.reserve(capacity)? })
    }

    /// Task 3. Draws frame number `now`: all the earlier points, and the `new` ones.
    pub fn frame(&mut self, now: u32, new: &[Vec2], view: &View) -> Result<()> {
        let spark = |point: &Vec2| Spark { position: point.to_array(), born: now as f32 };
        self.sparks.append(&new.iter().map(spark).collect::<Vec<_>>())?;
        let uniforms = uniform! { size: view.size.as_vec2().to_array(), now: now as f32 };
        self.gl.clear(view)?;
        self.gl.draw(&self.sparks, PrimitiveType::Points, &self.program, &uniforms)
    }
}
