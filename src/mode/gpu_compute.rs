//! The program of `gpu.rs`, with compute shaders in place of the driver's rasteriser.

use super::gpu::{self, Gpu};
use super::listing::{GL_CLEAR, Line, SET_UNIFORMS};
use super::table::{ModeInfo, Start};
use crate::Counter;
use crate::gl::{Context, Renderer};
use crate::scene::SceneInfo;

pub static INFO: ModeInfo = ModeInfo {
    path: Some("compute"),
    label: "gpu compute",
    summary: "Upload points once, and rasterise in a compute shader (OpenGL 4.3)",
    start: Start::Gpu(&|gl| Ok(Box::new(Gpu::new(gl, Renderer::with_compute(gl)?)))),
    needs: Some(("OpenGL 4.3", Context::has_compute)),
    fits: SceneInfo::is_points,
    every_frame: &[
        GL_CLEAR,
        SET_UNIFORMS,
        Line::new("plot: glDispatchCompute", Counter::DrawCalls),
    ],
    ..gpu::INFO
};
