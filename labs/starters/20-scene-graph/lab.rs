//! Lab 20: a scene graph. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use labs::checks::scene_graph::{Frustum, Matrix, MatrixStack, Part, Renderer, SceneGraph, Sphere};

/// Task 1. The current matrix, and those that `push` has saved.
pub struct Stack {
    // Add your fields here.
}

impl Stack {
    /// A stack whose top is the identity.
    pub fn new() -> Self {
        todo!("task 1")
    }
}

impl MatrixStack for Stack {
    fn top(&self) -> Matrix {
        todo!("task 1")
    }

    /// Saves the top, and does not change it.
    fn push(&mut self) {
        todo!("task 1")
    }

    /// Brings back the top that was saved last.
    fn pop(&mut self) {
        todo!("task 1")
    }

    /// Changes the top, so that `local` acts on a point before the old top does.
    fn multiply(&mut self, local: Matrix) {
        todo!("task 1")
    }
}

/// Task 2. Draws the branch of `parts[index]`. The top of the stack is the world matrix of its
/// parent, and must be that again at the end.
pub fn draw_immediate(
    parts: &[Part],
    index: usize,
    stack: &mut dyn MatrixStack,
    renderer: &mut Renderer,
) {
    todo!("task 2")
}

/// What the tree keeps for one part, from frame to frame.
#[derive(Clone, Copy)]
struct Node {
    world: Matrix,
    // Tasks 4, 6 and 7 add fields here.
}

/// Tasks 3, 4, 6 and 7. `nodes[index]` belongs to `parts[index]`.
pub struct Tree {
    parts: Vec<Part>,
    nodes: Vec<Node>,
}

impl Tree {
    pub fn new(parts: Vec<Part>) -> Self {
        todo!("task 3")
    }
}

impl SceneGraph for Tree {
    /// Replaces the local matrix of the part at `index`.
    fn set_local(&mut self, index: usize, local: Matrix) {
        todo!("task 3")
    }

    /// Draws one frame.
    fn draw(&mut self, frustum: &Frustum, renderer: &mut Renderer) {
        todo!("task 3")
    }
}

/// Task 5. A sphere in world space, for a sphere in the space of a part with this `world` matrix.
pub fn in_world(sphere: Sphere, world: Matrix) -> Sphere {
    todo!("task 5")
}

/// Task 5. Whether all of the sphere lies behind one of the planes.
pub fn is_outside(sphere: Sphere, frustum: &Frustum) -> bool {
    todo!("task 5")
}
