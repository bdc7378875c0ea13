//! Lab 21: only what changed. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::gl::{Buffer, Gl, Point, Program};
use gasket_lab::glium::{index::PrimitiveType, uniform};
use gasket_lab::{Canvas, Machine, Mode, Picture, Result, Scene, Store, View};
use std::ops::Range;

/// Task 1. Where `count` new points go in a ring of `len` places, whose oldest point is at `oldest`.
/// The second range is empty unless they reach past the end. `count` is at most `len`.
pub fn parts(oldest: usize, count: usize, len: usize) -> [Range<usize>; 2] {
    todo!("task 1")
}

pub struct Retained {
    store: Store,
    /// The place in `store` of the point that has been there longest.
    oldest: usize,
    plotted: Canvas,
    plotted_view: Option<View>,
    screen: Canvas,
}

impl Retained {
    pub fn new(machine: &Machine) -> Self {
        Self {
            store: Store::new(machine),
            oldest: 0,
            plotted: Canvas::new(machine),
            plotted_view: None,
            screen: Canvas::new(machine),
        }
    }

    /// Task 2. As in lab 03.
    fn replot(&mut self, view: &View) {
        todo!("task 2")
    }
}

impl Mode for Retained {
    /// Task 2. As in lab 03, with one more line.
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        todo!("task 2")
    }

    /// Task 2. As in lab 03.
    fn display(&mut self, view: &View) -> Result<()> {
        todo!("task 2")
    }

    /// Task 3. The scene's last `count` points are new. Store them in place of the oldest.
    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        todo!("task 3")
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.screen.picture())
    }
}

pub struct Gpu {
    gl: Gl,
    program: Program,
    buffer: Option<Buffer<Point>>,
    /// How many points the buffer has.
    len: usize,
    /// The place in the buffer of the point that has been there longest.
    oldest: usize,
}

impl Gpu {
    pub fn new(gl: &Gl, program: Program) -> Self {
        Self { gl: gl.clone(), program, buffer: None, len: 0, oldest: 0 }
    }
}

impl Mode for Gpu {
    /// Task 4. As in lab 05, with `upload_changing` and two more fields.
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        todo!("task 4")
    }

    /// Task 4. As in lab 05.
    fn display(&mut self, view: &View) -> Result<()> {
        todo!("task 4")
    }

    /// Task 5. The scene's last `count` points are new. Upload them in place of the oldest.
    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        let Some(buffer) = &mut self.buffer else { return Ok(()) };
        todo!("task 5")
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

/// Task 6. The share of the points, from 0 to 1, that may change in each frame before retained mode
/// is slower than immediate mode. The arguments are the nanoseconds that one point takes.
pub fn paying_share(generate: f32, write: f32, read: f32) -> f32 {
    todo!("task 6")
}
