//! What a row of the list says about a lab.

use crate::figures::SvgFigure;
use crate::harness::fixture::Rubric;

#[derive(Clone, Copy)]
pub struct Lab {
    /// Two digits, a hyphen, and a word or two.
    pub folder: &'static str,
    pub title: &'static str,
    pub checks: &'static (dyn Rubric + Sync),
    pub minutes: u32,
    pub teaches: &'static str,
    /// Draws `figure.svg`. Without it, that file is the author's own.
    pub figure: Option<fn(&mut SvgFigure)>,
    pub part: Part,
    pub needs_opengl: bool,
    pub kind: Kind,
}

/// The three parts of the course, in their order.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Part {
    /// The short course, which is about the three modes.
    Core,
    Programs,
    Rest,
}

impl Part {
    pub fn name(self) -> &'static str {
        match self {
            Self::Core => "the core",
            Self::Programs => "whole programs",
            Self::Rest => "the rest of a first course",
        }
    }

    /// For a column of a table.
    pub fn short_name(self) -> &'static str {
        match self {
            Self::Core => "core",
            Self::Programs => "programs",
            Self::Rest => "rest",
        }
    }
}

/// What the student writes.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Functions or shaders that the checker calls.
    Parts,
    /// One or two modes, which also enter `cargo lab race`.
    Modes,
    /// Scenes, which `cargo lab race` offers beside ours.
    Scenes,
    /// Benchmarks, which `with_criterion.rs` runs under `cargo bench`.
    Benchmark,
    /// A whole program, which may use these crates and no others.
    Program(&'static [&'static str]),
}

pub const fn lab(
    folder: &'static str,
    title: &'static str,
    checks: &'static (dyn Rubric + Sync),
    minutes: u32,
    teaches: &'static str,
) -> Lab {
    let (figure, kind) = (None, Kind::Parts);
    Lab {
        folder,
        title,
        checks,
        minutes,
        teaches,
        figure,
        part: Part::Rest,
        needs_opengl: false,
        kind,
    }
}

impl Lab {
    /// The crates that a lab's program is linked with, as Cargo spells them.
    pub const CRATES: &[&str] = &["gasket-lab", "glam", "glium", "labs", "minifb", "rand", "winit"];

    pub const fn figure(self, draw: fn(&mut SvgFigure)) -> Self {
        Self { figure: Some(draw), ..self }
    }

    pub const fn part(self, part: Part) -> Self {
        Self { part, ..self }
    }

    pub const fn on_opengl(self) -> Self {
        Self { needs_opengl: true, ..self }
    }

    pub const fn kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    pub fn number(&self) -> &'static str {
        &self.folder[..2]
    }

    pub fn name(&self) -> &'static str {
        &self.folder[3..]
    }

    /// The crates that the student's own files may use.
    pub fn crates(&self) -> &'static [&'static str] {
        if let Kind::Program(crates) = self.kind { crates } else { Self::CRATES }
    }
}
