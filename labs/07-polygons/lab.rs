//! Lab 07: any polygon, fading with age. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::gl::{Buffer, Gl, Program};
use gasket_lab::glam::Vec2;
use gasket_lab::glium::{implement_vertex, index::PrimitiveType, uniform};
use gasket_lab::{Result, View};
use rand::RngExt;
use rand::rngs::SmallRng;
use std::f32::consts::TAU;

/// Task 1. The corners of a regular polygon, one of them straight above `center` (y is down).
pub fn polygon(count: usize, center: Vec2, radius: f32) -> Vec<Vec2> {
    todo!("task 1")
}

/// Task 2. `count` times: pick a corner, divide the distance to it by `ratio`, and note the point.
pub fn chaos_game(
    corners: &[Vec2],
    ratio: f32,
    start: Vec2,
    count: usize,
    rng: &mut SmallRng,
) -> Vec<Vec2> {
    todo!("task 2")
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
        todo!("task 3")
    }
}
