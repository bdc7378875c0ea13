//! The phases of a frame: the parts of it that have a stopwatch.

use std::ops::{Index, IndexMut};

/// A part of a frame's time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Generate,
    /// Both by turns, too quickly for a clock to come between the two.
    GenerateAndPlot,
    Plot,
    Blit,
    Upload,
    Draw,
    Clear,
    /// Whatever is left, such as compiling shaders.
    Other,
    /// The part of `Draw` in which the CPU only waits for the GPU.
    Wait,
    /// It follows the frame, and is not in its total.
    ReadBack,
}

impl Phase {
    pub const COUNT: usize = Self::ReadBack as usize + 1;

    /// The phases whose times add up to the frame's, in the order of files and reports.
    pub const IN_TOTAL: [Self; 8] = [
        Self::Generate,
        Self::GenerateAndPlot,
        Self::Plot,
        Self::Blit,
        Self::Upload,
        Self::Draw,
        Self::Clear,
        Self::Other,
    ];

    /// Its name, its field in JSON and CSV, and its colour as `0xRRGGBB`.
    fn row(self) -> (&'static str, &'static str, u32) {
        match self {
            Self::Generate => ("generate", "generate_ms", 0xe69f00),
            Self::GenerateAndPlot => ("generate + plot", "generate_and_plot_ms", 0xf0703c),
            Self::Plot => ("plot", "plot_ms", 0x56b4e9),
            Self::Blit => ("blit", "blit_ms", 0x2fbf8f),
            Self::Upload => ("upload", "transfer_ms", 0xe07ab8),
            Self::Draw => ("draw", "draw_ms", 0x9a8cff),
            Self::Clear => ("clear", "clear_ms", 0xb8b86a),
            Self::Other => ("other", "other_ms", 0x999999),
            Self::Wait => ("wait", "wait_ms", 0x9a8cff),
            Self::ReadBack => ("read back", "read_back_ms", 0x999999),
        }
    }

    pub fn name(self) -> &'static str {
        self.row().0
    }

    pub fn field(self) -> &'static str {
        self.row().1
    }

    pub fn rgb(self) -> u32 {
        self.row().2
    }
}

/// One value for each [`Phase`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct PerPhase<T>(pub [T; Phase::COUNT]);

impl<T> Index<Phase> for PerPhase<T> {
    type Output = T;

    fn index(&self, phase: Phase) -> &T {
        &self.0[phase as usize]
    }
}

impl<T> IndexMut<Phase> for PerPhase<T> {
    fn index_mut(&mut self, phase: Phase) -> &mut T {
        &mut self.0[phase as usize]
    }
}
