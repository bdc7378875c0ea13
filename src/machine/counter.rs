//! The one table of all that the meter counts.
//!
//! A new count is a row of the table, and a call of `Meter::count` where the work is done. The row
//! gives it a variant of [`Counter`], a field of [`Costs`], and its place in traces and files.

use super::{PerPhase, Phase};
use std::ops::{Index, IndexMut};

/// What a row says about its counter.
pub(crate) struct Row {
    /// The name of its field, in [`Costs`] and in files.
    pub field: &'static str,
    /// The word for its work in a trace.
    pub verb: &'static str,
    /// The phase whose stopwatch runs while that work is done.
    pub phase: Option<Phase>,
    pub is_bytes: bool,
    /// Whether `--stats` and `compare` write it.
    pub is_in_files: bool,
}

/// Makes [`Counter`] and [`Costs`] from the rows of the table.
macro_rules! table {
    ($(#[$doc:meta] $counter:ident, $visibility:vis $field:ident, $verb:literal, $phase:expr, $is_bytes:literal, $is_in_files:literal;)*) => {
        /// One of the meter's counts. A [`Line`](crate::Line) of a listing is lit when its count is above 0.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Counter {
            $(#[$doc] $counter,)*
        }

        impl Counter {
            pub(crate) const ALL: &[Self] = &[$(Self::$counter),*];

            pub(crate) fn row(self) -> Row {
                use Phase::*;
                match self {
                    $(Self::$counter => Row {
                        field: stringify!($field),
                        verb: $verb,
                        phase: $phase,
                        is_bytes: $is_bytes,
                        is_in_files: $is_in_files,
                    },)*
                }
            }
        }

        /// What one frame cost, as [`Meter::measure`](super::Meter::measure) counted it.
        /// It has the count of every [`Counter`]: `costs[Counter::Generated]` is `costs.generated`.
        #[derive(Clone, Debug, Default, PartialEq)]
        #[non_exhaustive]
        pub struct Costs {
            $(#[$doc] $visibility $field: u64,)*
            /// Geometry held in RAM when the frame ended.
            pub stored_bytes: u64,
            /// Pictures that were kept in RAM, and that this frame was copied from.
            pub cached_bytes: u64,
            /// Geometry held in the GPU's buffers when the frame ended.
            pub gpu_bytes: u64,
            /// The frame's time by the wall clock, in milliseconds.
            pub total_ms: f64,
            /// The part of `stored_bytes` that is the scene's own data, and no store of the mode.
            pub(crate) scene_bytes: u64,
            pub(crate) ms: PerPhase<f64>,
        }

        impl Index<Counter> for Costs {
            type Output = u64;

            fn index(&self, counter: Counter) -> &u64 {
                match counter {
                    $(Counter::$counter => &self.$field,)*
                }
            }
        }

        impl IndexMut<Counter> for Costs {
            fn index_mut(&mut self, counter: Counter) -> &mut u64 {
                match counter {
                    $(Counter::$counter => &mut self.$field,)*
                }
            }
        }
    };
}

table! {
    // counter, field,                   verb,           phase,          bytes, in files
    /// Calls of the mode's `prepare`, `extend` or `replace_oldest`.
    Prepared,  pub(crate) prepared,      "prepare",      None,           false, false;
    /// Primitives that were computed.
    Generated, pub generated,            "generate",     Some(Generate), false, true;
    /// Bytes that were written to a store.
    Stored,    pub(crate) written_bytes, "store",        Some(Generate), true,  false;
    /// Bytes that were put in RAM only until they had been uploaded.
    Staged,    pub(crate) staged_bytes,  "stage",        Some(Generate), true,  false;
    /// Bytes of geometry that were sent to the GPU.
    Uploaded,  pub uploaded_bytes,       "upload",       Some(Upload),   true,  true;
    /// Pictures that were filled with the background.
    Cleared,   pub(crate) cleared,       "clear",        Some(Clear),    false, false;
    /// Primitives that the CPU turned into pixels.
    Plotted,   pub plotted,              "plot",         Some(Plot),     false, true;
    /// Finished pictures that were copied.
    Blitted,   pub(crate) blitted,       "blit",         Some(Blit),     false, false;
    /// Uniforms that were given a new value.
    Uniforms,  pub(crate) uniforms,      "set uniform",  Some(Draw),     false, false;
    /// Draw calls and compute dispatches.
    DrawCalls, pub draw_calls,           "draw",         Some(Draw),     false, true;
    /// Primitives that the GPU drew.
    Drawn,     pub(crate) drawn,         "draw",         Some(Draw),     false, false;
    /// Times that a long draw was stopped, to go on with another call.
    DrawCuts,  pub draw_cuts,            "cut",          None,           false, true;
    /// Vertex, buffer, uniform and draw commands that were given to OpenGL.
    GlCalls,   pub gl_calls,             "call OpenGL",  None,           false, true;
    /// Times that the CPU waited for the GPU to finish drawing.
    Waited,    pub(crate) waited,        "wait",         Some(Wait),     false, false;
    /// Bytes that were copied back from the GPU, to show or save the frame.
    ReadBack,  pub read_back_bytes,      "read back",    Some(ReadBack), true,  true;
}

impl Counter {
    /// The word for its work in a trace.
    #[doc(hidden)]
    pub fn verb(self) -> &'static str {
        self.row().verb
    }
}
