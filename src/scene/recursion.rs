//! The recursion behind every scene of triangles or lines: split a shape, and split its parts.
//!
//! Each primitive is handed over the moment it is reached. Nothing is held but the call stack.

use super::Recipe;
use crate::machine::Kernel;
use crate::model::{Batch, Generator, Kind, Line, Sink, Triangle};
use std::ops::Range;

/// A shape that splits into `PARTS` smaller ones like it, and is drawn as `FACES` primitives.
pub trait Shape<const PARTS: usize, const FACES: usize>: Sized + Send + Sync {
    type Face: Face;
    fn split(&self) -> [Self; PARTS];
    fn faces(&self) -> [Self::Face; FACES];
}

/// A line or a triangle.
pub trait Face {
    const KIND: Kind;
    const EDGES: u64;
    fn batch(&self) -> Batch<'_>;
    fn edges(&self) -> impl Iterator<Item = Line>;
}

impl Face for Line {
    const KIND: Kind = Kind::Lines;
    const EDGES: u64 = 1;

    fn batch(&self) -> Batch<'_> {
        Batch::Lines(std::slice::from_ref(self))
    }

    fn edges(&self) -> impl Iterator<Item = Line> {
        std::iter::once(*self)
    }
}

impl Face for Triangle {
    const KIND: Kind = Kind::Triangles;
    const EDGES: u64 = 3;

    fn batch(&self) -> Batch<'_> {
        Batch::Triangles(std::slice::from_ref(self))
    }

    fn edges(&self) -> impl Iterator<Item = Line> {
        let [a, b, c] = *self;
        [[a, b], [b, c], [c, a]].into_iter()
    }
}

/// Some shapes, each to be split `depth` times.
pub struct Figure<S, const PARTS: usize, const FACES: usize> {
    roots: Vec<S>,
    depth: u32,
    wireframe: bool,
}

impl<S: Shape<PARTS, FACES>, const PARTS: usize, const FACES: usize> Figure<S, PARTS, FACES> {
    pub fn new(roots: Vec<S>, recipe: &Recipe) -> Self {
        Self { roots, depth: recipe.depth(), wireframe: recipe.wireframe }
    }

    /// How many primitives come of one shape that is split `depth` times.
    fn yield_at(&self, depth: u32) -> u64 {
        (PARTS as u64).pow(depth) * FACES as u64 * if self.wireframe { S::Face::EDGES } else { 1 }
    }

    /// The recursion. Primitives are numbered as they are reached, here from `first` on, so
    /// that it can pass over whole shapes that hold none of those `wanted`.
    fn divide(&self, shapes: &[S], depth: u32, first: u64, wanted: &Range<u64>, sink: Sink<'_>) {
        let each = self.yield_at(depth);
        for (shape, first) in shapes.iter().zip((0..).map(|k| first + k * each)) {
            if first >= wanted.end || first + each <= wanted.start {
                continue;
            }
            if depth == 0 {
                self.draw(shape, first, wanted, sink);
            } else {
                self.divide(&shape.split(), depth - 1, first, wanted, sink);
            }
        }
    }

    fn draw(&self, shape: &S, first: u64, wanted: &Range<u64>, sink: Sink<'_>) {
        let mut number = first;
        let mut offer = |batch: Batch<'_>| {
            if wanted.contains(&number) {
                sink(batch);
            }
            number += 1;
        };
        for face in shape.faces() {
            if self.wireframe {
                face.edges().for_each(|edge| offer(edge.batch()));
            } else {
                offer(face.batch());
            }
        }
    }
}

impl<S: Shape<PARTS, FACES>, const PARTS: usize, const FACES: usize> Generator
    for Figure<S, PARTS, FACES>
{
    fn kind(&self) -> Kind {
        if self.wireframe { Kind::Lines } else { S::Face::KIND }
    }

    fn count(&self) -> u64 {
        self.roots.len() as u64 * self.yield_at(self.depth)
    }

    fn generate(&self, range: Range<u64>, _seed: u64, _kernel: Kernel, sink: Sink<'_>) {
        self.divide(&self.roots, self.depth, 0, &range, sink);
    }
}
