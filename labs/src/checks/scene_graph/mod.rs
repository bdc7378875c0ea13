//! Lab 20: one robot drawn two ways, and the matrix products and draws of each way, counted.

mod camera;
mod counted;
mod culling;
mod draws;
mod immediate;
mod rehearsal;
mod retained;
mod robot;
mod spheres;
mod window;

pub use counted::{Frustum, Matrix, Plane, Renderer, Sphere};
pub use robot::Part;

use crate::harness::fixture::{Checks, run_lab};

pub const CHECKS: Checks<Work> = &[
    ("the matrix stack", 1, immediate::stack),
    ("the robot, drawn immediately", 2, immediate::robot),
    ("the same robot, from the tree", 2, retained::robot),
    ("no products when nothing moves", 1, retained::at_rest),
    ("only the branch when a joint moves", 1, retained::one_branch),
    ("bounding spheres", 1, spheres::check),
    ("what is out of view is not drawn", 1, culling::parts),
    ("a whole branch is skipped at once", 1, culling::branches),
];

/// A current matrix, which is called the top, and the earlier tops that were saved.
pub trait MatrixStack {
    fn top(&self) -> Matrix;
    /// Saves the top, and does not change it.
    fn push(&mut self);
    /// Brings back the top that was saved last.
    fn pop(&mut self);
    /// Changes the top, so that `local` acts on a point before the old top does.
    fn multiply(&mut self, local: Matrix);
}

/// A tree of parts that is kept from frame to frame.
pub trait SceneGraph {
    /// Replaces the local matrix of the part at `index`.
    fn set_local(&mut self, index: usize, local: Matrix);
    /// Draws one frame.
    fn draw(&mut self, frustum: &Frustum, renderer: &mut Renderer);
}

#[derive(Clone, Copy)]
pub struct Work {
    pub stack: fn() -> Box<dyn MatrixStack>,
    pub draw_immediate: fn(&[Part], usize, &mut dyn MatrixStack, &mut Renderer),
    pub tree: fn(Vec<Part>) -> Box<dyn SceneGraph>,
    pub in_world: fn(Sphere, Matrix) -> Sphere,
    pub is_outside: fn(Sphere, &Frustum) -> bool,
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, window::show);
    }
}
