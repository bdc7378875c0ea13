//! The lines of a mode's program in pseudo-code, which the window shows beside its picture.
//!
//! A line names the counter that tells whether it ran. Nothing here says when that should be.

use crate::machine::{Costs, Counter, Work};
use crate::model::Kind;

/// One line of a listing.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    text: &'static str,
    /// The text for a scene that is made of pixels.
    field_text: &'static str,
    counter: Counter,
    /// The stage that times it, if that is not the usual one for its work.
    stage: Option<Work>,
}

pub const KEEP_RULE: Line = Line::new("keep only the rule", Counter::Prepared);
pub const GENERATE: Line = Line::new("generate the #s", Counter::Generated);
pub const STORE: Line = Line::new("store them in RAM", Counter::Stored);
pub const UPLOAD: Line = Line::new("upload: glBufferData", Counter::Uploaded);
const GENERATE_NEW: Line = Line::new("generate the new #s", Counter::Generated);
pub const STORE_NEW: &[Line] = &[GENERATE_NEW, Line::new("store only those", Counter::Stored)];
pub const UPLOAD_NEW: &[Line] =
    &[GENERATE_NEW, Line::new("upload: glBufferSubData", Counter::Uploaded)];
pub const CLEAR: Line = Line::new("clear", Counter::Cleared);
pub const GL_CLEAR: Line = Line::new("clear: glClear", Counter::Cleared);
pub const SET_UNIFORMS: Line = Line::new("set uniforms: glUniform", Counter::Uniforms);

impl Line {
    /// A line that is lit in each frame in which `counter` counts anything. In `text`, `#` stands
    /// for the scene's primitive, such as "point", and a space at the start is an indent.
    pub const fn new(text: &'static str, counter: Counter) -> Self {
        Self { text, field_text: text, counter, stage: None }
    }

    pub(crate) const fn timed_in(self, stage: Work) -> Self {
        Self { stage: Some(stage), ..self }
    }

    pub(crate) const fn for_a_field(self, field_text: &'static str) -> Self {
        Self { field_text, ..self }
    }

    /// The kind of work that it stands for.
    pub(crate) fn work(&self) -> Work {
        self.counter.work()
    }

    /// Its stage and the milliseconds, in a frame with `costs`. Interleaved lines share them.
    pub(crate) fn time(&self, costs: &Costs) -> Option<(Work, f64)> {
        // The head of a loop takes no time of its own.
        if self.is_heading() {
            return None;
        }
        let work = self.work();
        let mut stage = self.stage.or(work.stage()).unwrap_or(work);
        if costs.ms[stage] == 0.0 && matches!(stage, Work::Generate | Work::Plot) {
            stage = Work::GenerateAndPlot;
        }
        (costs.ms[stage] > 0.0).then_some((stage, costs.ms[stage]))
    }

    /// Its words for a scene that is made of `kind`.
    pub(crate) fn text(&self, kind: Kind) -> String {
        let text = if matches!(kind, Kind::Field(_)) { self.field_text } else { self.text };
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
