//! The lines of a mode's program in pseudo-code, which the window shows beside its picture.
//!
//! A line names the counter that tells whether it ran. Nothing here says when that should be.

use crate::machine::{Costs, Stage};
use crate::model::Kind;

/// One line of a listing.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    text: &'static str,
    /// The text for a scene that is made of pixels.
    field_text: &'static str,
    pub(crate) counter: Counter,
    stage: Option<Stage>,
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
        let stage = match counter {
            // The head of a loop takes no time of its own.
            _ if matches!(text.as_bytes(), [.., b':']) => None,
            Counter::Prepared | Counter::ReadBack => None,
            Counter::Generated | Counter::Stored => Some(Stage::Generate),
            Counter::Uploaded => Some(Stage::Transfer),
            Counter::Cleared => Some(Stage::Clear),
            Counter::Plotted => Some(Stage::Plot),
            Counter::Blitted => Some(Stage::Blit),
            Counter::Uniforms | Counter::DrawCalls => Some(Stage::Draw),
        };
        Self { text, field_text: text, counter, stage }
    }

    pub(crate) const fn timed_in(self, stage: Stage) -> Self {
        Self { stage: Some(stage), ..self }
    }

    pub(crate) const fn for_a_field(self, field_text: &'static str) -> Self {
        Self { field_text, ..self }
    }

    /// Its stage and the milliseconds, in a frame with `costs`. Interleaved lines share them.
    pub(crate) fn time(&self, costs: &Costs) -> Option<(Stage, f64)> {
        if self.counter == Counter::ReadBack {
            return Some((Stage::Other, costs.read_back_ms));
        }
        let may_be_shared = matches!(self.stage, Some(Stage::Generate | Stage::Plot));
        let stages = self.stage.into_iter().chain(may_be_shared.then_some(Stage::GenerateAndPlot));
        stages.map(|stage| (stage, costs.stage_ms[stage as usize])).find(|(_, ms)| *ms > 0.0)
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

/// One of the meter's counts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Counter {
    /// Calls of the mode's `prepare`.
    Prepared,
    /// Primitives that were computed.
    Generated,
    /// Bytes that were added to a store.
    Stored,
    /// Bytes that were sent to the GPU.
    Uploaded,
    /// Pictures that were cleared.
    Cleared,
    /// Primitives that the CPU turned into pixels.
    Plotted,
    /// Pictures that were copied.
    Blitted,
    /// Values that were given to uniforms.
    Uniforms,
    /// Draw calls and compute dispatches.
    DrawCalls,
    /// Bytes that were copied back from the GPU.
    ReadBack,
}

impl Counter {
    pub(crate) const ALL: [Self; 10] = {
        use Counter::*;
        [
            Prepared, Generated, Stored, Uploaded, Cleared, Plotted, Blitted, Uniforms, DrawCalls,
            ReadBack,
        ]
    };

    pub(crate) fn of(self, costs: &Costs) -> u64 {
        match self {
            Self::Prepared => costs.prepared.into(),
            Self::Generated => costs.generated,
            Self::Stored => costs.newly_stored_bytes,
            Self::Uploaded => costs.uploaded_bytes,
            Self::Cleared => costs.clears,
            Self::Plotted => costs.plotted,
            Self::Blitted => costs.blits,
            Self::Uniforms => costs.uniforms,
            Self::DrawCalls => costs.draw_calls,
            Self::ReadBack => costs.read_back_bytes,
        }
    }

    pub(crate) fn is_in_bytes(self) -> bool {
        matches!(self, Self::Stored | Self::Uploaded | Self::ReadBack)
    }
}
