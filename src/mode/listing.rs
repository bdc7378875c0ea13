//! The lines of a mode's program in pseudo-code, which the window shows beside its picture.
//!
//! A line names the counter that tells whether it ran. Nothing here says when that should be.

use crate::machine::{Costs, Counter, Phase};
use crate::model::Kind;
use crate::scene::Update;

/// A mode's program in pseudo-code.
#[derive(Clone, Copy)]
pub(crate) struct Listing {
    /// The file that has the real program.
    pub file: &'static str,
    pub once: &'static [Line],
    /// What `extend` and `replace_oldest` do, unless that is to prepare again.
    pub on_update: &'static [Line],
    pub every_frame: &'static [Line],
}

impl Listing {
    pub const NONE: Self = Self { file: "", once: &[], on_update: &[], every_frame: &[] };

    pub fn is_empty(&self) -> bool {
        self.every_frame.is_empty()
    }

    /// Its file, for the window. In another crate `file!()` gives a whole path, which is cut short.
    pub fn short_file(&self) -> String {
        let parts: Vec<&str> = self.file.split(['/', '\\']).collect();
        parts[parts.len().saturating_sub(3)..].join("/")
    }

    /// The heading and the lines that come before those of every frame.
    pub fn preparation(&self, update: Update) -> (&'static str, &'static [Line]) {
        let lines = if self.on_update.is_empty() { self.once } else { self.on_update };
        match update {
            Update::Whole => ("once", self.once),
            Update::Added(_) => ("when points are added", lines),
            Update::Replaced(_) => ("when points change", lines),
        }
    }
}

/// One line of a mode's program in pseudo-code, for [`ModeInfo::with_listing`](crate::ModeInfo::with_listing).
///
/// ```
/// use gasket_lab::{Counter, Line};
///
/// const EVERY_FRAME: &[Line] = &[
///     Line::new("clear", Counter::Cleared),
///     Line::new("for each stored #:", Counter::Plotted),
///     Line::new(" plot it", Counter::Plotted),
/// ];
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Line {
    text: &'static str,
    /// The text for a scene that is made of pixels.
    field_text: &'static str,
    pub(crate) counter: Counter,
    /// The phase that times it, if that is not the usual one for its work.
    phase: Option<Phase>,
}

impl Line {
    /// A line that is lit in each frame in which `counter` counts anything. In `text`, `#` stands
    /// for the scene's primitive, such as "point", and a space at the start is an indent.
    pub const fn new(text: &'static str, counter: Counter) -> Self {
        Self { text, field_text: text, counter, phase: None }
    }

    pub(crate) const fn timed_in(self, phase: Phase) -> Self {
        Self { phase: Some(phase), ..self }
    }

    pub(crate) const fn for_a_field(self, field_text: &'static str) -> Self {
        Self { field_text, ..self }
    }

    /// What it is timed as, and the milliseconds, in a frame with `costs`. Interleaved lines share
    /// them. `lines` are those that it stands among.
    pub(crate) fn time(&self, costs: &Costs, lines: &[Self]) -> Option<(Phase, f64)> {
        // The head of a loop takes no time of its own, and glium sets uniforms inside the draw call.
        if self.is_heading() || self.counter == Counter::Uniforms {
            return None;
        }
        let mut phase = self.phase.or(self.counter.row().phase)?;
        if costs.ms[phase] == 0.0 && matches!(phase, Phase::Generate | Phase::Plot) {
            phase = Phase::GenerateAndPlot;
        }
        let mut ms = costs.ms[phase];
        if phase == Phase::Draw && lines.iter().any(|line| line.counter == Counter::Waited) {
            ms -= costs.ms[Phase::Wait];
        }
        (ms > 0.0).then_some((phase, ms))
    }

    /// Its words for a scene that is made of `kind`.
    pub(crate) fn text(&self, kind: Kind) -> String {
        let text = if kind.is_field() { self.field_text } else { self.text };
        text.trim_start().replace('#', kind.noun())
    }

    /// Whether it only opens a loop or a condition.
    pub(crate) fn is_heading(&self) -> bool {
        self.text.ends_with(':')
    }

    pub(crate) fn is_indented(&self) -> bool {
        self.text.starts_with(' ')
    }
}
