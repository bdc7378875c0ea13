//! The recursion behind every scene of triangles or lines: split a shape, and split its parts.
//!
//! Each shape is emitted as soon as it is reached. Nothing is held but the call stack.

mod tuned;

use super::SceneParams;
use super::generator::BatchGenerator;
use crate::machine::Kernel;
use crate::model::{Batch, Kind, LineSegment, Side, Sink, Triangle};
use glam::Vec3;
use std::ops::Range;

/// A shape that splits into `PARTS` smaller ones like it, and is drawn as `FACES` primitives.
pub trait Shape<const PARTS: usize, const FACES: usize>: Sized + Send + Sync {
    type Face: Face;
    fn split(&self) -> [Self; PARTS];
    fn faces(&self) -> [Self::Face; FACES];

    /// Where its first face starts. A solid can say so without making the faces.
    fn position(&self) -> Vec3 {
        self.faces()[0].edges().next().map_or(Vec3::ZERO, |[start, _]| start.position)
    }
}

/// A line or a triangle.
pub trait Face: Copy {
    const KIND: Kind;
    const EDGES: u64;
    fn batch(faces: &[Self]) -> Batch<'_>;
    fn edges(&self) -> impl Iterator<Item = LineSegment>;
}

impl Face for LineSegment {
    const KIND: Kind = Kind::Lines;
    const EDGES: u64 = 1;

    fn batch(faces: &[Self]) -> Batch<'_> {
        Batch::Lines(faces)
    }

    fn edges(&self) -> impl Iterator<Item = LineSegment> {
        std::iter::once(*self)
    }
}

impl Face for Triangle {
    const KIND: Kind = Kind::Triangles;
    const EDGES: u64 = 3;

    fn batch(faces: &[Self]) -> Batch<'_> {
        Batch::Triangles(faces)
    }

    fn edges(&self) -> impl Iterator<Item = LineSegment> {
        let [a, b, c] = self.corners;
        [[a, b], [b, c], [c, a]].into_iter()
    }
}

/// Some shapes, each to be split `depth` times.
pub struct Subdivider<S, const PARTS: usize, const FACES: usize> {
    roots: Vec<S>,
    depth: u32,
    sides: Vec<Side>,
    output: Output,
}

/// What is made of each of the smallest shapes.
#[derive(Clone, Copy)]
enum Output {
    Faces,
    Edges,
    Position,
}

impl<S: Shape<PARTS, FACES>, const PARTS: usize, const FACES: usize> Subdivider<S, PARTS, FACES> {
    pub fn new(roots: Vec<S>, params: &SceneParams) -> Self {
        let output = if params.wireframe { Output::Edges } else { Output::Faces };
        Self { roots, depth: params.depth(), sides: vec![Side::FLAT], output }
    }

    pub fn with_sides(self, sides: &[Side]) -> Self {
        Self { sides: sides.to_vec(), ..self }
    }

    /// Makes it give one point for each of the smallest shapes.
    pub fn positions(self) -> Self {
        Self { output: Output::Position, ..self }
    }

    /// How many primitives come of one shape that is split `depth` times.
    fn primitives_at_depth(&self, depth: u32) -> u64 {
        (PARTS as u64).pow(depth)
            * match self.output {
                Output::Faces => FACES as u64,
                Output::Edges => FACES as u64 * S::Face::EDGES,
                Output::Position => 1,
            }
    }

    /// The recursion. Primitives are numbered as they are reached, here from `first` on, so
    /// that it can skip whole shapes that hold none of those `wanted`.
    fn divide(&self, shapes: &[S], depth: u32, first: u64, wanted: &Range<u64>, sink: Sink<'_>) {
        let each = self.primitives_at_depth(depth);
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
        let end = self.primitives_at_depth(0).min(wanted.end - first);
        let part = wanted.start.saturating_sub(first) as usize..end as usize;
        match self.output {
            Output::Faces => sink(S::Face::batch(&shape.faces()[part])),
            Output::Edges => {
                let faces = shape.faces();
                for edge in faces.iter().flat_map(Face::edges).take(part.end).skip(part.start) {
                    sink(Batch::Lines(&[edge]));
                }
            }
            Output::Position => sink(Batch::Points3(&[shape.position()])),
        }
    }
}

impl<S: Shape<PARTS, FACES>, const PARTS: usize, const FACES: usize> BatchGenerator
    for Subdivider<S, PARTS, FACES>
{
    fn kind(&self) -> Kind {
        match self.output {
            Output::Faces => S::Face::KIND,
            Output::Edges => Kind::Lines,
            Output::Position => Kind::Points3,
        }
    }

    fn count(&self) -> u64 {
        self.roots.len() as u64 * self.primitives_at_depth(self.depth)
    }

    fn sides(&self) -> &[Side] {
        &self.sides
    }

    fn generate(&self, numbers: Range<u64>, kernel: Kernel, sink: Sink<'_>) {
        match (kernel, self.output) {
            (Kernel::Tuned, Output::Faces | Output::Edges) => {
                self.generate_in_batches(numbers, sink)
            }
            _ => self.divide(&self.roots, self.depth, 0, &numbers, sink),
        }
    }
}
