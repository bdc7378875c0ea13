//! Lab 23: three scenes by their pictures, and a choice of mode by the counts of the real modes.

mod briefs;
mod costs;
mod idea;
mod scenes;

use super::written::is_filled_in;
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::{panics::catch_panics, race::Racer};
use crate::protocol::Outcome;
use briefs::{FOUNTAIN, PLOT, POINTS, STARS};
use gasket_lab::gl::{Gl, Program};
use gasket_lab::glam::Vec2;
use gasket_lab::internal::{self, Catalog};
use gasket_lab::{MODES, Mode, SceneInfo};

pub const CHECKS: Checks<Work> = &[
    ("the star map", 1, |work, fixture| scenes::check(&STARS, work.stars, fixture)),
    ("the live plot", 1, |work, fixture| scenes::check(&PLOT, work.plot, fixture)),
    ("the fountain", 1, |work, fixture| scenes::check(&FOUNTAIN, work.fountain, fixture)),
    ("the counts of immediate mode", 1, |work, it| costs::predicts(work, Way::Immediate, it)),
    ("the counts of retained mode", 1, |work, it| costs::predicts(work, Way::Retained, it)),
    ("the counts of gpu mode", 1, |work, it| costs::predicts(work, Way::Gpu, it)),
    ("the mode for the star map", 1, |work, fixture| costs::chooses(work, &STARS, fixture)),
    ("the mode for the live plot", 1, |work, fixture| costs::chooses(work, &PLOT, fixture)),
    ("the mode for the fountain", 1, |work, fixture| costs::chooses(work, &FOUNTAIN, fixture)),
    ("an idea of your own, and its report", 1, Work::own_idea),
];

/// From the number of a point to its position.
type Position = fn(u64) -> Vec2;

/// What a student's `idea` may be: a function that makes any scene, or one from a number to a position.
/// `Form` only keeps the two apart.
pub trait Idea<Form> {
    fn into_scene(self) -> SceneInfo;
}

impl<F: Fn() -> SceneInfo> Idea<SceneInfo> for F {
    fn into_scene(self) -> SceneInfo {
        self().with_name("idea")
    }
}

impl<F: Fn(u64) -> Vec2 + Sync + 'static> Idea<Vec2> for F {
    fn into_scene(self) -> SceneInfo {
        SceneInfo::of_points("idea", Box::leak(Box::new(self)))
    }
}

pub struct Work {
    pub stars: Position,
    pub plot: Position,
    pub fountain: Position,
    pub idea: fn() -> SceneInfo,
    pub predict: fn(Way, Run) -> Counts,
    pub choose: fn(Run, Counts) -> (Way, Count),
}

/// The three modes: immediate mode of lab 02, and the two of lab 21.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    Immediate,
    Retained,
    Gpu,
}

/// What a program must draw.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// Each frame shows so many.
    pub points: u64,
    /// The first includes `prepare`.
    pub frames: u64,
    /// In each frame after the first, so many new points replace the oldest.
    pub new_points: u64,
    /// Whether the view moves in each frame after the first.
    pub is_moving: bool,
}

/// What a whole run costs, or the most that it may cost.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Counts {
    pub generated: u64,
    /// By the CPU.
    pub plotted: u64,
    /// The bytes of points that are held at the end, in RAM or on the GPU.
    pub kept_bytes: u64,
    pub uploaded_bytes: u64,
}

/// One field of [`Counts`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Count {
    Generated,
    Plotted,
    KeptBytes,
    UploadedBytes,
}

impl Way {
    pub const ALL: [Self; 3] = [Self::Immediate, Self::Retained, Self::Gpu];

    fn name(self) -> &'static str {
        match self {
            Self::Immediate => "immediate",
            Self::Retained => "retained",
            Self::Gpu => "gpu",
        }
    }
}

impl Count {
    pub const ALL: [Self; 4] =
        [Self::Generated, Self::Plotted, Self::KeptBytes, Self::UploadedBytes];

    fn field(self) -> &'static str {
        match self {
            Self::Generated => "generated",
            Self::Plotted => "plotted",
            Self::KeptBytes => "kept_bytes",
            Self::UploadedBytes => "uploaded_bytes",
        }
    }
}

impl Counts {
    pub fn get(self, count: Count) -> u64 {
        match count {
            Count::Generated => self.generated,
            Count::Plotted => self.plotted,
            Count::KeptBytes => self.kept_bytes,
            Count::UploadedBytes => self.uploaded_bytes,
        }
    }
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, |work, _| {
            let flags = format!("--mode all --points {POINTS} --kernel plain --threads 1");
            Ok(internal::run(Catalog::new(MODES, &work.scenes()), flags.split(' '))?)
        });
    }

    /// `cargo lab race` adds these to its scenes.
    pub fn scenes(&self) -> Vec<&'static SceneInfo> {
        let named = [("stars", self.stars), ("plot", self.plot), ("fountain", self.fountain)];
        let briefs = named.into_iter().map(|(name, position)| scenes::of(name, position));
        // The idea may still be a `todo!`.
        briefs.chain(catch_panics(|| Ok((self.idea)().leak())).ok()).collect()
    }

    fn own_idea(&self, fixture: &mut Fixture) -> Outcome {
        let remarks = idea::check((self.idea)().leak())?;
        is_filled_in(fixture, "report.md", 4)?;
        fixture.remark.insert_str(0, &remarks);
        Ok(())
    }
}

/// The stretch's mode, for `cargo lab race`.
pub fn stretch(start: fn(&Gl, Program) -> Box<dyn Mode>) -> Vec<Racer> {
    vec![Racer::Stretch(start)]
}
