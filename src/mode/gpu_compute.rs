//! The program of `gpu_general.rs`, with compute shaders in place of the driver's rasteriser.

use super::gpu_general::GpuGeneral;
use crate::gl::{Context, Renderer};
use crate::{Counter, Line, ModeInfo};

const ONCE: &[Line] = &[
    Line::new("generate the #s", Counter::Generated),
    Line::new("upload: glBufferData", Counter::Uploaded),
];
const ON_UPDATE: &[Line] = &[
    Line::new("generate the new #s", Counter::Generated),
    Line::new("upload: glBufferSubData", Counter::Uploaded),
];
const EVERY_FRAME: &[Line] = &[
    Line::new("clear: glClear", Counter::Cleared),
    Line::new("set uniforms: glUniform", Counter::Uniforms),
    Line::new("plot: glDispatchCompute", Counter::DrawCalls),
];

/// This mode's row in the table of modes.
pub static INFO: ModeInfo =
    ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(GpuGeneral::new(gl, Renderer::with_compute(gl)?))))
        .with_extra_path("compute", "gpu compute")
        .with_summary("Upload points once, and rasterise in a compute shader (OpenGL 4.3)")
        .needing("OpenGL 4.3", Context::has_compute)
        .only_for_points()
        .keeping_primitives()
        .with_listing(file!(), ONCE, EVERY_FRAME)
        .with_update_listing(ON_UPDATE);
