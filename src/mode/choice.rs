//! From the names on the command line to a running mode.

use super::{Mode, gpu::Gpu, gpu_stream::GpuStream, immediate::Immediate, retained::Retained};
use crate::gl::{Gl, Painter};
use crate::{Error, Machine, Result};
use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, serde::Serialize, serde::Deserialize)]
pub enum ModeName {
    /// Generate and plot every frame; keep nothing
    Immediate,
    /// Generate once, store, and blit
    Retained,
    /// Generate once, transfer to a vertex buffer, and draw with OpenGL
    Gpu,
}

impl ModeName {
    pub fn word(self) -> &'static str {
        ["immediate", "retained", "gpu"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum GpuPath {
    /// Upload once, and draw POINTS
    Buffer,
    /// Upload again every frame
    Stream,
    /// Upload once, and rasterise in a compute shader (OpenGL 4.3)
    Compute,
}

impl GpuPath {
    pub const ALL: [Self; 3] = [Self::Buffer, Self::Stream, Self::Compute];

    pub fn word(self) -> &'static str {
        ["buffer", "stream", "compute"][self as usize]
    }
}

/// A mode, and for gpu mode the path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Immediate,
    Retained,
    Gpu(GpuPath),
}

impl Choice {
    /// The lecture's three, and then the two other ways to draw points with a GPU.
    pub const ALL: [Self; 5] = [
        Self::Immediate,
        Self::Retained,
        Self::Gpu(GpuPath::Buffer),
        Self::Gpu(GpuPath::Stream),
        Self::Gpu(GpuPath::Compute),
    ];

    pub fn mode(self) -> ModeName {
        match self {
            Self::Immediate => ModeName::Immediate,
            Self::Retained => ModeName::Retained,
            Self::Gpu(_) => ModeName::Gpu,
        }
    }

    pub fn gpu_path(self) -> Option<GpuPath> {
        if let Self::Gpu(path) = self { Some(path) } else { None }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Gpu(GpuPath::Stream) => "gpu stream",
            Self::Gpu(GpuPath::Compute) => "gpu compute",
            _ => self.mode().word(),
        }
    }

    /// Starts the mode. Gpu mode without `gl` is an error, never a CPU mode in disguise.
    pub fn start(self, machine: &Machine, gl: Option<&Gl>) -> Result<Box<dyn Mode>> {
        Ok(match (self, gl) {
            (Self::Immediate, _) => Box::new(Immediate::new(machine)),
            (Self::Retained, _) => Box::new(Retained::new(machine)),
            (Self::Gpu(GpuPath::Buffer), Some(gl)) => Box::new(Gpu::new(gl, Painter::new(gl))),
            (Self::Gpu(GpuPath::Stream), Some(gl)) => {
                Box::new(GpuStream::new(gl, Painter::new(gl)))
            }
            (Self::Gpu(GpuPath::Compute), Some(gl)) => {
                Box::new(Gpu::new(gl, Painter::with_compute(gl)?))
            }
            (Self::Gpu(_), None) => return Err(Error::NoGl("there is no context".into())),
        })
    }
}
