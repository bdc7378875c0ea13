//! The table of modes. The flags, the window, `compare`, `trace` and the benchmarks all read it,
//! so a new mode is a file with a [`ModeInfo`], and a row in [`MODES`].

use super::{Line, Mode, gpu, immediate, retained, retained_replot};
use super::{gpu_begin_end, gpu_compute, gpu_each, gpu_instanced, gpu_list, gpu_stream};
use crate::gl::{Context, Gl};
use crate::machine::Kernel;
use crate::model::Kind;
use crate::scene::{SceneInfo, Update};
use crate::{Error, Machine, Result};

/// A table of modes. Rows of one name are the paths of one mode, and the first is its default.
pub(crate) type Modes = &'static [&'static ModeInfo];

/// The lecture's three modes, each with all its paths.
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

/// How a mode describes itself. `examples/own_mode.rs` makes one.
#[derive(Clone, Copy)]
pub struct ModeInfo {
    /// The value of `--mode`.
    pub(crate) name: &'static str,
    /// Which way of drawing this is, if the mode has several: the value of `--gpu-path`
    /// or `--retained-path`.
    pub(crate) path: Option<&'static str>,
    /// Its name in the window and in tables. No two rows have the same.
    pub(crate) label: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) start: Start,
    /// What it needs besides OpenGL 3.3.
    pub(crate) needs: Option<Feature>,
    /// Whether it can draw a scene.
    pub(crate) fits: fn(&SceneInfo) -> bool,
    /// What it keeps for each primitive, so that too large a scene is refused before any work.
    pub(crate) bytes_kept: fn(Kind) -> usize,
    /// The file that has the real program, and that program in pseudo-code.
    pub(crate) file: &'static str,
    pub(crate) once: &'static [Line],
    /// What `extend` and `replace_oldest` do, unless that is to prepare again.
    pub(crate) on_change: &'static [Line],
    pub(crate) every_frame: &'static [Line],
    /// The mode that `compare` holds this one against.
    pub(crate) model: Option<&'static ModeInfo>,
    /// For such a model: the kernel that it runs on, whatever the flags say.
    pub(crate) kernel: Option<Kernel>,
}

/// The name of something that not every driver has, and the test for it.
type Feature = (&'static str, fn(&Context) -> bool);

/// A function that makes a mode, given its device.
type Starter<Device> = &'static (dyn Fn(&Device) -> Result<Box<dyn Mode>> + Sync);

#[derive(Clone, Copy)]
pub(crate) enum Start {
    Cpu(Starter<Machine>),
    Gpu(Starter<Gl>),
}

impl ModeInfo {
    /// A mode that draws on the CPU. In a window, `start` is called on a thread of its own.
    pub const fn on_cpu(name: &'static str, start: Starter<Machine>) -> Self {
        Self::new(name, Start::Cpu(start))
    }

    /// A mode that draws with OpenGL. Its picture is what it leaves in the target of that [`Gl`].
    pub const fn on_gpu(name: &'static str, start: Starter<Gl>) -> Self {
        Self::new(name, Start::Gpu(start))
    }

    const fn new(name: &'static str, start: Start) -> Self {
        Self {
            name,
            path: None,
            label: name,
            summary: "",
            start,
            needs: None,
            fits: |_| true,
            bytes_kept: |_| 0,
            file: "",
            once: &[],
            on_change: &[],
            every_frame: &[],
            model: None,
            kernel: None,
        }
    }

    /// The same mode, for the scenes that are made of points and for no others.
    pub const fn only_for_points(self) -> Self {
        Self { fits: SceneInfo::is_points, ..self }
    }

    /// The same mode, with the program in `file` as pseudo-code for the window to show.
    /// Without a listing, the window shows the mode's counters.
    pub const fn with_listing(
        self,
        file: &'static str,
        once: &'static [Line],
        every_frame: &'static [Line],
    ) -> Self {
        Self { file, once, every_frame, ..self }
    }

    /// The same mode, as another way to write `model`. `compare` then also times `model`, on the
    /// plain kernel and on the tuned one, and says how far apart they are.
    pub const fn modelled_on(self, model: &'static Self) -> Self {
        Self { model: Some(model), ..self }
    }

    /// Its model on the plain kernel and on the tuned one.
    pub(crate) fn models(&self) -> Option<[&'static Self; 2]> {
        let (model, on) = (self.model?, |it: Self, kernel| {
            &*Box::leak(Box::new(Self { kernel: Some(kernel), ..it }))
        });
        let label = format!("{} tuned", model.label).leak();
        Some([on(*model, Kernel::Plain), on(Self { label, ..*model }, Kernel::Tuned)])
    }

    /// Its name in the window and in tables, such as `gpu stream`.
    pub fn label(&self) -> &'static str {
        self.label
    }

    /// The lines before those of every frame, and their heading.
    pub(crate) fn preparation(&self, update: Update) -> (&'static str, &'static [Line]) {
        let lines = if self.on_change.is_empty() { self.once } else { self.on_change };
        match update {
            Update::Whole => ("once", self.once),
            Update::Added(_) => ("when points are added", lines),
            Update::Replaced(_) => ("when points change", lines),
        }
    }

    /// Whether it is one of the modes themselves, and not a model or a further way through the GPU.
    pub(crate) fn is_main(&self) -> bool {
        self.kernel.is_none() && (self.path_of("gpu").is_none() || self.label == self.name)
    }

    pub(crate) fn uses_gpu(&self) -> bool {
        matches!(self.start, Start::Gpu(_))
    }

    /// Its path, if it is one of the mode `name`.
    pub(crate) fn path_of(&self, name: &str) -> Option<&'static str> {
        self.path.filter(|_| self.name == name)
    }

    /// Fails if the driver lacks what it needs.
    pub(crate) fn check(&self, context: &Context) -> Result<()> {
        let Some((need, _)) = self.needs.filter(|(_, has)| !has(context)) else { return Ok(()) };
        Err(Error::Failed(format!(
            "the {} path needs {need}, and this driver has {}\nUse --gpu-path buffer.",
            self.path.unwrap_or(self.name),
            context.version()
        )))
    }

    /// Starts the mode. A gpu mode without `gl` is an error, and never falls back to the CPU.
    pub(crate) fn start(&self, machine: &Machine, gl: Option<&Gl>) -> Result<Box<dyn Mode>> {
        match (self.start, gl) {
            (Start::Cpu(start), _) => start(machine),
            (Start::Gpu(start), Some(gl)) => self.check(gl.context()).and_then(|()| start(gl)),
            (Start::Gpu(_), None) => Err(Error::NoGl("there is no context".into())),
        }
    }
}

impl PartialEq for ModeInfo {
    fn eq(&self, other: &Self) -> bool {
        self.label == other.label
    }
}

impl std::fmt::Debug for ModeInfo {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.label)
    }
}
