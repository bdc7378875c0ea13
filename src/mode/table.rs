//! The table of modes. The flags, the window, `compare`, `trace` and the benchmarks all read it,
//! so a new mode is a file with a [`ModeInfo`], and a row in [`MODES`].

use super::{ModeInfo, gpu, immediate, retained, retained_replot};
use super::{gpu_begin_end, gpu_compute, gpu_each, gpu_instanced, gpu_list, gpu_stream};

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

/// Whether `mode` is one of ours, whose pictures the tests compare.
pub(crate) fn is_built_in(mode: &ModeInfo) -> bool {
    MODES.iter().any(|&row| std::ptr::eq(row, mode))
}
