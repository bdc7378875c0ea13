//! The lecture's three modes by name, and what every table of modes shares.

use super::{ModeInfo, gpu, gpu_stream, immediate, retained, retained_replot};
use crate::Color;

/// A table of modes. Rows of one name are the paths of one mode, and the first is its default.
pub(crate) type Modes = &'static [&'static ModeInfo];

/// The first rows of the built-in table. They need no operating system, so the web page has them.
#[allow(dead_code)] // The native program has the whole table.
pub(crate) static CORE_MODES: [&ModeInfo; 5] =
    [&immediate::INFO, &retained::INFO, &retained_replot::INFO, &gpu::INFO, &gpu_stream::INFO];

/// One of the lecture's three modes, with all its paths. Some flags, keys and fields belong to one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Family {
    Immediate,
    Retained,
    Gpu,
}

impl Family {
    /// The row of its default path.
    pub fn default_row(self) -> &'static ModeInfo {
        match self {
            Self::Immediate => &immediate::INFO,
            Self::Retained => &retained::INFO,
            Self::Gpu => &gpu::INFO,
        }
    }

    /// Its value of `--mode`.
    pub fn name(self) -> &'static str {
        self.default_row().name
    }

    /// Whether `mode` is one of its paths.
    pub fn has(self, mode: &ModeInfo) -> bool {
        mode.name == self.name()
    }

    /// The path of `mode`, if that is one of this family.
    pub fn path_of(self, mode: &ModeInfo) -> Option<&'static str> {
        if self.has(mode) { mode.path } else { None }
    }
}

/// The colour of a row of `table`, in the window, the terminal and the report. Each has a contrast
/// of 3 to 1 with a white page and with the window, and the first four suit colour-blind readers.
pub(crate) fn mode_color(table: &[&ModeInfo], mode: &ModeInfo) -> Color {
    const COLORS: [u32; 12] = [
        0xe06c00, 0x2f8fdc, 0x009e73, 0xc266d0, 0xe0457b, 0x808890, 0x9a8a00, 0x7a70f0, 0x00a0b0,
        0xb0785a, 0x5a9e20, 0xf04030,
    ];
    let row = table.iter().position(|&row| row == mode).unwrap_or(0);
    Color(COLORS[row % COLORS.len()])
}

/// Retained mode without its cached picture.
pub(crate) static REPLOT: &ModeInfo = &retained_replot::INFO;
