//! From the names on the command line to a running mode.

use super::{Mode, gpu::Gpu, immediate::Immediate, retained::Retained};
use super::{gpu_begin_end::GpuBeginEnd, gpu_list::GpuList, gpu_stream::GpuStream};
use super::{gpu_each::GpuEach, gpu_instanced::GpuInstanced};
use crate::gl::{Context, Gl, Renderer};
use crate::scene::SceneInfo;
use crate::{Error, Machine, Result};
use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum ModeName {
    /// Generate and plot every frame; keep nothing
    Immediate,
    /// Generate once, store, and blit
    Retained,
    /// Generate once, transfer to a vertex buffer, and draw with OpenGL
    Gpu,
    /// The three side by side
    All,
}

impl ModeName {
    pub const THREE: [Self; 3] = [Self::Immediate, Self::Retained, Self::Gpu];

    pub fn word(self) -> &'static str {
        ["immediate", "retained", "gpu", "all"][self as usize]
    }

    pub fn uses_gpu(self) -> bool {
        matches!(self, Self::Gpu | Self::All)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum GpuPath {
    /// Upload once, and make one draw call
    Buffer,
    /// Upload again every frame
    Stream,
    /// Upload points once, and rasterise in a compute shader (OpenGL 4.3)
    Compute,
    /// Generate every frame, with a glVertex call for each vertex (not on macOS)
    BeginEnd,
    /// Record those calls once, and call the display list (not on macOS)
    List,
    /// Upload one small solid, and make a draw call for each copy
    Each,
    /// Upload that solid and the copies' positions, and make one call
    Instanced,
}

impl GpuPath {
    pub const ALL: [Self; 7] = [
        Self::Buffer,
        Self::Stream,
        Self::Compute,
        Self::BeginEnd,
        Self::List,
        Self::Each,
        Self::Instanced,
    ];

    pub fn word(self) -> &'static str {
        ["buffer", "stream", "compute", "begin-end", "list", "each", "instanced"][self as usize]
    }

    /// Whether it can draw the scene.
    pub fn fits(self, scene: &SceneInfo) -> bool {
        match self {
            Self::Buffer => true,
            Self::Stream | Self::BeginEnd | Self::List => scene.is_points() || scene.is_mesh(),
            Self::Compute => scene.is_points(),
            Self::Each | Self::Instanced => scene.instances.is_some(),
        }
    }

    /// Fails if the driver lacks what it needs.
    pub fn check(self, context: &Context) -> Result<()> {
        let need = match self {
            Self::Compute if !context.has_compute() => "OpenGL 4.3",
            Self::BeginEnd | Self::List if !context.has_legacy() => "a compatibility context",
            _ => return Ok(()),
        };
        Err(Error::Failed(format!(
            "the {} path needs {need}, and this driver has {}\nUse --gpu-path buffer.",
            self.word(),
            context.version()
        )))
    }
}

/// A mode, and for gpu mode the path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChoice {
    Immediate,
    Retained,
    Gpu(GpuPath),
}

impl ModeChoice {
    /// The lecture's three, and then the other ways to draw with a GPU.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Immediate, Self::Retained].into_iter().chain(GpuPath::ALL.map(Self::Gpu))
    }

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
        const GPU: [&str; 7] = [
            "gpu",
            "gpu stream",
            "gpu compute",
            "gpu begin-end",
            "gpu list",
            "gpu each",
            "gpu instanced",
        ];
        self.gpu_path().map_or(self.mode().word(), |path| GPU[path as usize])
    }

    /// Starts the mode. Gpu mode without `gl` is an error, and never falls back to a CPU mode.
    pub fn start(self, machine: &Machine, gl: Option<&Gl>) -> Result<Box<dyn Mode>> {
        let (path, gl) = match (self, gl) {
            (Self::Immediate, _) => return Ok(Box::new(Immediate::new(machine))),
            (Self::Retained, _) => return Ok(Box::new(Retained::new(machine))),
            (Self::Gpu(_), None) => return Err(Error::NoGl("there is no context".into())),
            (Self::Gpu(path), Some(gl)) => (path, gl),
        };
        path.check(gl.context())?;
        Ok(match path {
            GpuPath::Buffer => Box::new(Gpu::new(gl, Renderer::new(gl))),
            GpuPath::Stream => Box::new(GpuStream::new(gl, Renderer::new(gl))),
            GpuPath::Compute => Box::new(Gpu::new(gl, Renderer::with_compute(gl))),
            GpuPath::BeginEnd => Box::new(GpuBeginEnd::new(gl)),
            GpuPath::List => Box::new(GpuList::new(gl)),
            GpuPath::Each => Box::new(GpuEach::new(gl)),
            GpuPath::Instanced => Box::new(GpuInstanced::new(gl)),
        })
    }
}
