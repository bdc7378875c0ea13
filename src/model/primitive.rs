//! The few kinds of thing that scenes make and devices draw.
//!
//! Scenes and modes meet here and nowhere else, so adding a scene touches no mode.

use super::{Color, Field};
use crate::machine::{Budget, Kernel, Subject};
use crate::system::{Error, Result, text};
use bytemuck::{Pod, Zeroable, cast_slice};
use glam::{Vec2, Vec3};
use std::ops::Range;

/// Stands for a 2D point that is not finite. It is outside every view, and unlike a NaN, which
/// OpenGL need not understand, it is outside on every GPU.
pub const NOWHERE: Vec2 = Vec2::splat(-1e30);

/// An end of a line, or a corner of a triangle. A flat scene has z = 0.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub position: Vec3,
    pub color: Color,
}

impl Vertex {
    /// A vertex of a flat scene, in pixels from the top left.
    pub fn flat(position: Vec2, color: Color) -> Self {
        Self { position: position.extend(0.0), color }
    }
}

pub type LineSegment = [Vertex; 2];

/// A solid's triangle goes anticlockwise when seen from outside.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Triangle {
    pub corners: [Vertex; 3],
    /// Which of the scene's [`Side`]s gives it its normal and its part of the texture.
    pub side: u32,
}

impl Triangle {
    /// A triangle of a flat scene.
    pub fn flat(corners: [Vertex; 3]) -> Self {
        Self { corners, side: 0 }
    }
}

/// Which primitive a scene is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Kind {
    #[default]
    Points,
    Points3,
    Lines,
    Triangles,
    /// One escape count for each pixel.
    Field(Field),
}

impl Kind {
    /// What one primitive costs to keep.
    pub fn bytes(self) -> usize {
        match self {
            Self::Points => size_of::<Vec2>(),
            Self::Points3 => size_of::<Vec3>(),
            Self::Lines => size_of::<LineSegment>(),
            Self::Triangles => size_of::<Triangle>(),
            Self::Field(_) => size_of::<u32>(),
        }
    }

    /// The 32-bit words that one primitive takes.
    pub(crate) fn words(self) -> usize {
        self.bytes() / size_of::<u32>()
    }

    pub(crate) fn is_points(self) -> bool {
        matches!(self, Self::Points | Self::Points3)
    }

    /// Whether it is a value for each pixel, and no geometry.
    pub(crate) fn is_field(self) -> bool {
        matches!(self, Self::Field(_))
    }

    /// The vertices that one primitive has on the GPU.
    pub(crate) fn vertices(self) -> u64 {
        match self {
            Self::Points | Self::Points3 => 1,
            Self::Lines => 2,
            Self::Triangles | Self::Field(_) => 3,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Points | Self::Points3 => "point",
            Self::Lines => "line",
            Self::Triangles => "triangle",
            Self::Field(_) => "pixel",
        }
    }

    /// Refuses to keep more geometry than the user allows.
    pub(crate) fn check_memory_limit(
        self,
        count: u64,
        bytes_each: usize,
        budget: Budget,
    ) -> Result<()> {
        let needed = count * bytes_each as u64;
        if needed <= budget.max_memory {
            return Ok(());
        }
        Err(Error::Failed(format!(
            "storing {} takes {}, over the --max-memory limit of {}\nUse --mode immediate, which stores nothing, or raise the limit.",
            text::counted(count, self.noun()),
            text::bytes(needed),
            text::bytes(budget.max_memory)
        )))
    }

    /// How many threads `count` primitives can keep busy. Starting one takes as long as
    /// plotting some 50,000 points, so small jobs stay on the calling thread. A second thread joins as
    /// soon as it gains anything, or the last count before it would be slower than the first with it.
    pub(crate) fn threads_for(self, count: u64, budget: Budget) -> usize {
        let worthwhile: u64 = match self {
            Self::Points | Self::Points3 if budget.kernel == Kernel::Plain => 16_384,
            Self::Points | Self::Points3 => 100_000,
            Self::Lines | Self::Triangles => 2_000,
            Self::Field(_) => 4_096,
        };
        (count / worthwhile).clamp(1, budget.threads as u64) as usize
    }

    /// How many primitives a thread takes at a time: enough that taking them costs little, and few
    /// enough to be finished in milliseconds.
    pub fn run(self) -> u64 {
        match self {
            Self::Points | Self::Points3 => 16_384,
            Self::Field(field) if field.iterations <= 2048 => 2048,
            Self::Lines | Self::Triangles | Self::Field(_) => 256,
        }
    }

    /// The length of a run for one kernel. The tuned one needs many pixels at once to keep its
    /// vectors full.
    pub(crate) fn run_for(self, kernel: Kernel) -> u64 {
        match (self, kernel) {
            (Self::Field(field), Kernel::Tuned) => {
                ((1 << 24) / u64::from(field.iterations).max(1)).clamp(256, 2048)
            }
            _ => self.run(),
        }
    }
}

/// What later frames do to a scene's points. It decides whether their order matters.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Motion {
    /// They stay as they are. The tuned kernel may generate them in any order.
    #[default]
    Still,
    /// An animation adds more. A point's age gives its colour, so they come one at a time.
    Growing,
    /// New points replace the oldest, so a store needs them in the order of their numbers.
    Changing,
}

/// Some primitives of one kind, side by side in memory.
#[derive(Clone, Copy, Debug)]
pub enum Batch<'a> {
    Points(&'a [Vec2]),
    Points3(&'a [Vec3]),
    Lines(&'a [LineSegment]),
    Triangles(&'a [Triangle]),
    Escapes(&'a [u32]),
}

impl<'a> Batch<'a> {
    /// Every primitive is a whole number of 32-bit words, so one store can hold any kind.
    pub fn from_words(kind: Kind, words: &'a [u32]) -> Self {
        match kind {
            Kind::Points => Self::Points(cast_slice(words)),
            Kind::Points3 => Self::Points3(cast_slice(words)),
            Kind::Lines => Self::Lines(cast_slice(words)),
            Kind::Triangles => Self::Triangles(cast_slice(words)),
            Kind::Field(_) => Self::Escapes(words),
        }
    }

    pub fn words(self) -> &'a [u32] {
        match self {
            Self::Points(points) => cast_slice(points),
            Self::Points3(points) => cast_slice(points),
            Self::Lines(lines) => cast_slice(lines),
            Self::Triangles(triangles) => cast_slice(triangles),
            Self::Escapes(counts) => counts,
        }
    }

    /// The points of a batch of 2D points. Any other batch has none.
    pub fn points(self) -> &'a [Vec2] {
        if let Self::Points(points) = self { points } else { &[] }
    }

    /// The points of a batch of 3D points. Any other batch has none.
    pub fn points3(self) -> &'a [Vec3] {
        if let Self::Points3(points) = self { points } else { &[] }
    }

    /// How many primitives it has.
    pub fn count(self) -> u64 {
        let count = match self {
            Self::Points(points) => points.len(),
            Self::Points3(points) => points.len(),
            Self::Lines(lines) => lines.len(),
            Self::Triangles(triangles) => triangles.len(),
            Self::Escapes(counts) => counts.len(),
        };
        count as u64
    }

    /// The primitives at some indices.
    pub fn part(self, indices: Range<u64>) -> Self {
        let indices = indices.start as usize..indices.end as usize;
        match self {
            Self::Points(points) => Self::Points(&points[indices]),
            Self::Points3(points) => Self::Points3(&points[indices]),
            Self::Lines(lines) => Self::Lines(&lines[indices]),
            Self::Triangles(triangles) => Self::Triangles(&triangles[indices]),
            Self::Escapes(counts) => Self::Escapes(&counts[indices]),
        }
    }

    /// What a trace notes of it.
    pub(crate) fn about(self) -> (String, Subject) {
        let subject = match self {
            Self::Points(points) if points.len() <= 100 => Subject::Points(points.to_vec()),
            _ => Subject::Other,
        };
        (self.describe(), subject)
    }

    pub fn describe(self) -> String {
        let many = |count: usize, noun: &str| text::counted(count as u64, noun);
        match self {
            Self::Points([point]) if *point == NOWHERE => "(not finite)".into(),
            Self::Points([point]) => format!("({:.1}, {:.1})", point.x, point.y),
            Self::Points3([point]) => format!("({:.2}, {:.2}, {:.2})", point.x, point.y, point.z),
            Self::Points(points) => many(points.len(), "point"),
            Self::Points3(points) => many(points.len(), "point"),
            Self::Lines(lines) => many(lines.len(), "line"),
            Self::Triangles(triangles) => many(triangles.len(), "triangle"),
            Self::Escapes(counts) => many(counts.len(), "pixel"),
        }
    }
}

/// A function that receives each batch.
pub type Sink<'a> = &'a mut dyn FnMut(Batch<'_>);

/// Cuts `range` into pieces of at most `length`.
pub fn pieces(range: Range<u64>, length: u64) -> impl ExactSizeIterator<Item = Range<u64>> + Send {
    let count = (range.end - range.start).div_ceil(length) as usize;
    (0..count).map(move |piece| {
        let start = range.start + piece as u64 * length;
        start..range.end.min(start + length)
    })
}
