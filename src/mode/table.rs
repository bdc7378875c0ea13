//! The table of modes. The flags, the window, `compare`, `trace` and the benchmarks all read it,
//! so a new mode is a file with a [`ModeInfo`], and a row in [`MODES`].

use super::{ModeInfo, gpu, immediate, retained, retained_replot};
use super::{gpu_begin_end, gpu_compute, gpu_each, gpu_instanced, gpu_list, gpu_stream};

/// A table of modes. Rows of one name are the paths of one mode, and the first is its default.
pub(crate) type Modes = &'static [&'static ModeInfo];

/// The built-in table of modes: the lecture's three, each with all its paths.
///
/// [`ModeInfo`] shows how to add a row of your own.
pub static MODES: &[&ModeInfo] = &[
    &immediate::INFO,
    &retained::INFO,
    &retained_replot::INFO,
    &gpu::INFO,
    &gpu_stream::INFO,
    &gpu_compute::INFO,
    &gpu_begin_end::INFO,
    &gpu_list::INFO,
    &gpu_each::INFO,
    &gpu_instanced::INFO,
];
