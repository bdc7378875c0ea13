//! Each mode's program in pseudo-code, for the window to show beside its picture.
//!
//! A line names the counter that tells whether it ran. Nothing here says when that should be.

use super::{GpuPath, ModeChoice};
use crate::machine::{Costs, Stage};
use crate::model::Kind;

pub struct Listing {
    /// The file that has the real program.
    pub file: &'static str,
    pub once: Vec<Line>,
    pub every_frame: Vec<Line>,
}

pub struct Line {
    pub text: String,
    pub is_indented: bool,
    pub counter: Counter,
    /// The stage that it is timed in. Lines that run interleaved share one.
    pub stage: Option<Stage>,
}

/// One of the meter's counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Counter {
    Prepared,
    Generated,
    Stored,
    Uploaded,
    Cleared,
    Plotted,
    Blitted,
    Uniforms,
    DrawCalls,
}

impl Counter {
    pub const ALL: [Self; 9] = {
        use Counter::*;
        [Prepared, Generated, Stored, Uploaded, Cleared, Plotted, Blitted, Uniforms, DrawCalls]
    };

    pub fn of(self, costs: &Costs) -> u64 {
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
        }
    }

    pub fn is_in_bytes(self) -> bool {
        matches!(self, Self::Stored | Self::Uploaded)
    }
}

impl ModeChoice {
    /// The program for a scene that is made of `kind`.
    #[rustfmt::skip]
    pub fn listing(self, kind: Kind) -> Listing {
        use {Counter::*, GpuPath as Path, Stage::*};
        let is_field = matches!(kind, Kind::Field(_));
        // `#` stands for the primitive, and a leading space for an indent.
        let line = |text: &str, counter: Counter, stage: Option<Stage>| Line {
            text: text.trim_start().replace('#', kind.noun()),
            is_indented: text.starts_with(' '),
            counter,
            stage,
        };
        let timed = |text: &str, counter: Counter, stage: Stage| line(text, counter, Some(stage));
        let keep_rule = || line("keep only the rule", Prepared, None);
        let generate = || timed("generate the #s", Generated, Generate);
        let store = || timed("store them in RAM", Stored, Generate);
        let upload = || timed("upload them", Uploaded, Transfer);
        let clear = || timed("clear", Cleared, Clear);
        let draw = |text: &str| vec![clear(), timed("set the uniforms", Uniforms, Draw), timed(text, DrawCalls, Draw)];

        let (file, once, every_frame) = match self {
            Self::Immediate => ("immediate.rs", vec![keep_rule()], vec![
                clear(),
                line("for each #:", Generated, None),
                timed(" generate it", Generated, GenerateAndPlot),
                timed(" plot it", Plotted, GenerateAndPlot),
            ]),
            Self::Retained => ("retained.rs", vec![generate(), store()], vec![
                line("if anything changed:", Plotted, None),
                timed(" clear", Cleared, Clear),
                timed(" plot the stored #s", Plotted, Plot),
                timed("copy the picture", Blitted, Blit),
            ]),
            Self::Gpu(Path::Buffer) if is_field => {
                ("gpu.rs", vec![line("generate two triangles", Generated, None), upload()], draw("shade every pixel"))
            }
            Self::Gpu(Path::Buffer) => ("gpu.rs", vec![generate(), upload()], draw("draw the buffer")),
            Self::Gpu(Path::Compute) => ("gpu.rs", vec![generate(), upload()], draw("run compute shaders")),
            Self::Gpu(Path::Stream) => {
                let upload = timed("upload the #s", Uploaded, Transfer);
                ("gpu_stream.rs", vec![generate(), store()], [upload].into_iter().chain(draw("draw the buffer")).collect())
            }
            Self::Gpu(Path::BeginEnd) => ("gpu_begin_end.rs", vec![keep_rule()], vec![
                clear(),
                line("for each #:", Generated, None),
                timed(" generate it", Generated, Draw),
                timed(" call glVertex", Uploaded, Draw),
            ]),
            Self::Gpu(Path::List) => ("gpu_list.rs", vec![
                timed("generate the #s", Generated, Transfer),
                timed("record the calls", Uploaded, Transfer),
            ], draw("call the display list")),
            Self::Gpu(Path::Each) => ("gpu_each.rs", vec![
                timed("upload one solid", Uploaded, Transfer),
                timed("store the positions", Stored, Generate),
            ], vec![
                clear(),
                line("for each copy:", DrawCalls, None),
                timed(" set its uniforms", Uniforms, Draw),
                timed(" draw the solid", DrawCalls, Draw),
            ]),
            Self::Gpu(Path::Instanced) => ("gpu_instanced.rs", vec![
                timed("generate solid, positions", Generated, Generate),
                timed("upload both", Uploaded, Transfer),
            ], draw("draw all the copies")),
        };
        Listing { file, once, every_frame }
    }
}
