//! Lab 20: a scene graph. Read README.md in this folder first.

use labs::checks::scene_graph::{Frustum, Matrix, MatrixStack, Part, Renderer, SceneGraph, Sphere};

/// Task 1. The current matrix, and those that `push` has saved.
pub struct Stack {
    top: Matrix,
    saved: Vec<Matrix>,
}

impl Stack {
    /// A stack whose top is the identity.
    pub fn new() -> Self {
        Self { top: Matrix::IDENTITY, saved: Vec::new() }
    }
}

impl MatrixStack for Stack {
    fn top(&self) -> Matrix {
        self.top
    }

    /// Saves the top, and does not change it.
    fn push(&mut self) {
        self.saved.push(self.top);
    }

    /// Brings back the top that was saved last.
    fn pop(&mut self) {
        self.top = self.saved.pop().expect("each pop has its push");
    }

    /// Changes the top, so that `local` acts on a point before the old top does.
    fn multiply(&mut self, local: Matrix) {
        self.top *= local;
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
    stack.push();
    stack.multiply(parts[index].local);
    renderer.draw(index, stack.top());
    for &child in &parts[index].children {
        draw_immediate(parts, child, stack, renderer);
    }
    stack.pop();
}

/// What the tree keeps for one part, from frame to frame.
#[derive(Clone, Copy)]
struct Node {
    world: Matrix,
    /// Whether the local matrix has changed since `world` was computed.
    is_dirty: bool,
    /// Around this part, and around its whole branch, in world space.
    own: Sphere,
    branch: Sphere,
}

/// Tasks 3, 4, 6 and 7. `nodes[index]` belongs to `parts[index]`.
pub struct Tree {
    parts: Vec<Part>,
    nodes: Vec<Node>,
}

impl Tree {
    pub fn new(parts: Vec<Part>) -> Self {
        let sphere: Sphere = Sphere::default();
        let node = Node { world: Matrix::IDENTITY, is_dirty: true, own: sphere, branch: sphere };
        Self { nodes: vec![node; parts.len()], parts }
    }

    /// Brings the branch of `index` up to date, and returns whether any part in it has moved.
    fn update(&mut self, index: usize, parent_world: Matrix, parent_moved: bool) -> bool {
        let moved: bool = parent_moved || self.nodes[index].is_dirty;
        if moved {
            let world: Matrix = parent_world * self.parts[index].local;
            self.nodes[index].world = world;
            self.nodes[index].own = in_world(self.parts[index].bounds, world);
            self.nodes[index].is_dirty = false;
        }
        let mut branch_moved: bool = moved;
        for k in 0..self.parts[index].children.len() {
            let child: usize = self.parts[index].children[k];
            branch_moved |= self.update(child, self.nodes[index].world, moved);
        }
        if branch_moved {
            let mut branch: Sphere = self.nodes[index].own;
            for &child in &self.parts[index].children {
                branch = branch.merge(self.nodes[child].branch);
            }
            self.nodes[index].branch = branch;
        }
        branch_moved
    }

    /// Draws those parts in the branch of `index` that may be in view.
    fn draw_branch(&self, index: usize, frustum: &Frustum, renderer: &mut Renderer) {
        let node: &Node = &self.nodes[index];
        if is_outside(node.branch, frustum) {
            return;
        }
        if !is_outside(node.own, frustum) {
            renderer.draw(index, node.world);
        }
        for &child in &self.parts[index].children {
            self.draw_branch(child, frustum, renderer);
        }
    }
}

impl SceneGraph for Tree {
    /// Replaces the local matrix of the part at `index`.
    fn set_local(&mut self, index: usize, local: Matrix) {
        self.parts[index].local = local;
        self.nodes[index].is_dirty = true;
    }

    /// Draws one frame.
    fn draw(&mut self, frustum: &Frustum, renderer: &mut Renderer) {
        self.update(0, Matrix::IDENTITY, false);
        self.draw_branch(0, frustum, renderer);
    }
}

/// Task 5. A sphere in world space, for a sphere in the space of a part with this `world` matrix.
pub fn in_world(sphere: Sphere, world: Matrix) -> Sphere {
    let center = world.transform_point(sphere.center);
    let radius: f32 = sphere.radius * world.scales().max_element();
    Sphere { center, radius }
}

/// Task 5. Whether all of the sphere lies behind one of the planes.
pub fn is_outside(sphere: Sphere, frustum: &Frustum) -> bool {
    frustum.iter().any(|plane| plane.distance(sphere.center) < -sphere.radius)
}
