//! The kinds of work, and the one table that describes them.
//!
//! The meter has a count and a stopwatch for each kind. Traces, listings, verdicts and files take
//! their words from the table, so a new kind of work is a variant of [`Work`] and a row.

/// A kind of work that a frame can do. Each [`Event`](super::Event) of a trace names one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Work {
    /// Compute primitives.
    Generate,
    /// Keep primitives in RAM.
    Store,
    /// Fill a canvas or the GPU's target with the background.
    Clear,
    /// Turn primitives into pixels on the CPU.
    Plot,
    /// Copy a finished picture.
    Blit,
    /// Send bytes of geometry to the GPU.
    Transfer,
    /// Ask the GPU to draw.
    Draw,
    /// Wait until the GPU is done.
    Wait,
    /// Put vertices in RAM only until they have been sent to the GPU.
    Stage,

    // The meter counts or times the rest, but a trace has no event for them.
    /// Call a mode's `prepare`, `extend` or `replace_oldest`.
    #[doc(hidden)]
    Prepare,
    /// Give a new value to a uniform.
    #[doc(hidden)]
    SetUniform,
    /// Have OpenGL draw a primitive.
    #[doc(hidden)]
    DrawPrimitive,
    /// Give OpenGL any vertex, buffer, uniform or draw command.
    #[doc(hidden)]
    CallGl,
    /// Stop a long draw, to go on with another call.
    #[doc(hidden)]
    CutDraw,
    /// Copy pixels back from the GPU.
    #[doc(hidden)]
    ReadBack,
    /// Generate and plot by turns, too quickly for a clock to come between the two.
    #[doc(hidden)]
    GenerateAndPlot,
    /// Whatever is left of a frame's time, such as compiling shaders.
    #[doc(hidden)]
    Other,
}

/// The count that a [`Line`](crate::Line) of a listing shows. The line is lit when it is above 0.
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
    /// Uniforms that were given a new value.
    Uniforms,
    /// Draw calls and compute dispatches.
    DrawCalls,
    /// Bytes that were copied back from the GPU.
    ReadBack,
    /// Times that the CPU waited for the GPU to finish drawing.
    Waited,
}

/// What a count is a number of.
#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Primitives,
    Bytes,
    Times,
}

/// Where the time of a kind of work goes.
#[derive(Clone, Copy)]
enum Clock {
    /// It has a stopwatch of its own, and this colour in the window and in reports.
    Own(u32),
    /// It is a part of another kind's time.
    With(Work),
    /// It is not a part of a frame's time.
    Untimed,
}

struct Row {
    work: Work,
    name: &'static str,
    unit: Unit,
    counter: Option<Counter>,
    clock: Clock,
}

/// Stopwatches appear in files and reports in the order of these rows.
#[rustfmt::skip]
const TABLE: [Row; Work::KINDS] = {
    use {Clock::*, Counter as C, Unit::*, Work::*};
    [
        Row { work: Prepare,         name: "prepare",         unit: Times,      counter: Some(C::Prepared),  clock: Untimed },
        Row { work: Generate,        name: "generate",        unit: Primitives, counter: Some(C::Generated), clock: Own(0xe69f00) },
        Row { work: Store,           name: "store",           unit: Bytes,      counter: Some(C::Stored),    clock: With(Generate) },
        Row { work: Stage,           name: "stage",           unit: Bytes,      counter: None,               clock: With(Generate) },
        Row { work: GenerateAndPlot, name: "generate + plot", unit: Primitives, counter: None,               clock: Own(0xf0703c) },
        Row { work: Plot,            name: "plot",            unit: Primitives, counter: Some(C::Plotted),   clock: Own(0x56b4e9) },
        Row { work: Blit,            name: "blit",            unit: Times,      counter: Some(C::Blitted),   clock: Own(0x2fbf8f) },
        Row { work: Transfer,        name: "transfer",        unit: Bytes,      counter: Some(C::Uploaded),  clock: Own(0xe07ab8) },
        Row { work: SetUniform,      name: "set uniform",     unit: Times,      counter: Some(C::Uniforms),  clock: With(Draw) },
        Row { work: Draw,            name: "draw",            unit: Times,      counter: Some(C::DrawCalls), clock: Own(0x9a8cff) },
        Row { work: DrawPrimitive,   name: "draw primitive",  unit: Primitives, counter: None,               clock: With(Draw) },
        Row { work: Wait,            name: "wait",            unit: Times,      counter: Some(C::Waited),    clock: With(Draw) },
        Row { work: Clear,           name: "clear",           unit: Times,      counter: Some(C::Cleared),   clock: Own(0xb8b86a) },
        Row { work: Other,           name: "other",           unit: Times,      counter: None,               clock: Own(0x999999) },
        Row { work: CallGl,          name: "gl call",         unit: Times,      counter: None,               clock: Untimed },
        Row { work: CutDraw,         name: "cut",             unit: Times,      counter: None,               clock: Untimed },
        Row { work: ReadBack,        name: "read back",       unit: Bytes,      counter: Some(C::ReadBack),  clock: Untimed },
    ]
};

impl Work {
    /// How many kinds there are.
    pub(crate) const KINDS: usize = Self::Other as usize + 1;

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.work)
    }

    /// The stages of a frame: the kinds that have a stopwatch. Their times add up to the frame's.
    pub(crate) fn stages() -> impl Iterator<Item = Self> {
        Self::all().filter(|&work| work.stage() == Some(work))
    }

    fn row(self) -> &'static Row {
        TABLE.iter().find(|row| row.work == self).expect("every kind of work has a row")
    }

    /// Its name in traces and reports.
    pub(crate) fn name(self) -> &'static str {
        self.row().name
    }

    /// The counter that a listing can show for it.
    pub(crate) fn counter(self) -> Option<Counter> {
        self.row().counter
    }

    pub(crate) fn is_counted_in_bytes(self) -> bool {
        self.row().unit == Unit::Bytes
    }

    /// The stage whose stopwatch runs while this work is done.
    pub(crate) fn stage(self) -> Option<Self> {
        match self.row().clock {
            Clock::Own(_) => Some(self),
            Clock::With(stage) => Some(stage),
            Clock::Untimed => None,
        }
    }

    /// The colour of its stage, as `0xRRGGBB`.
    pub(crate) fn rgb(self) -> u32 {
        match self.row().clock {
            Clock::Own(rgb) => rgb,
            Clock::With(stage) => stage.rgb(),
            Clock::Untimed => Self::Other.rgb(),
        }
    }

    /// The field of JSON, and the column of CSV, that has a stage's milliseconds.
    pub(crate) fn time_field(self) -> String {
        format!("{}_ms", self.name().replace(" + ", "_and_"))
    }
}

impl Counter {
    /// The kind of work that it counts.
    pub(crate) fn work(self) -> Work {
        let row = TABLE.iter().find(|row| row.counter == Some(self));
        row.expect("every counter is in a row").work
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_work_has_one_row_and_no_two_share_a_counter() {
        let mut indices: Vec<usize> = Work::all().map(|work| work as usize).collect();
        indices.sort_unstable();
        assert_eq!(indices, Vec::from_iter(0..Work::KINDS));

        let mut counters = 0;
        for work in Work::all() {
            if let Some(counter) = work.counter() {
                assert_eq!(counter.work(), work);
                counters += 1;
            }
        }
        assert_eq!(counters, Counter::Waited as usize + 1);
    }
}
