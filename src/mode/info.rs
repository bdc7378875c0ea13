//! How a mode describes itself to the flags, the window, `compare` and `trace`.

use super::every_scene::{EveryScene, needs_general_mode};
use super::listing::{Line, Listing};
use super::{Mode, Starter, gpu_general};
use crate::gl::{Context, Gl, bytes_on_gpu};
use crate::machine::Kernel;
use crate::model::{Kind, Motion};
use crate::scene::SceneInfo;
use crate::{Error, Machine, Result};

/// A row of the table of modes: a name, a function that starts a [`Mode`], and what the window
/// says about it.
///
/// Begin with [`on_cpu`](Self::on_cpu) or [`on_gpu`](Self::on_gpu). Every other method is optional.
/// Then give the row to [`main_with`](crate::main_with).
///
/// ```no_run
/// use gasket_lab::{Canvas, Counter, Line, MODES, Mode, ModeInfo, Picture, Result, Scene, View};
///
/// /// A mode that shows only the background.
/// struct Blank(Canvas);
///
/// impl Mode for Blank {
///     fn prepare(&mut self, _scene: &Scene) -> Result<()> {
///         Ok(())
///     }
///
///     fn display(&mut self, view: &View) -> Result<()> {
///         self.0.clear(view);
///         Ok(())
///     }
///
///     fn picture(&mut self) -> Result<Picture> {
///         Ok(self.0.picture())
///     }
/// }
///
/// static BLANK: ModeInfo =
///     ModeInfo::on_cpu("blank", &|machine| Ok(Box::new(Blank(Canvas::new(machine)))))
///         .with_summary("Draw nothing")
///         .with_listing(file!(), &[], &[Line::new("clear", Counter::Cleared)]);
///
/// fn main() -> std::process::ExitCode {
///     gasket_lab::main_with(&[MODES, &[&BLANK]].concat())
/// }
/// ```
#[derive(Clone, Copy)]
pub struct ModeInfo {
    /// The value of `--mode`.
    pub(crate) name: &'static str,
    /// Which way of drawing this is, if the mode has several: the value of `--gpu-path`
    /// or `--retained-path`.
    pub(crate) path: Option<&'static str>,
    /// Its name in the window and in tables. No two rows have the same.
    pub(crate) label: &'static str,
    /// The `mode` of its records in `compare`, if that is not made from its label.
    pub(crate) record_name: Option<&'static str>,
    pub(crate) summary: &'static str,
    /// `None` in the row of a mode that is already running.
    start: Option<Start>,
    /// What it needs besides OpenGL 3.3.
    pub(crate) needs: Option<Feature>,
    /// Whether it can draw a scene.
    fits: fn(&SceneInfo) -> bool,
    keeps_primitives: bool,
    /// True of a GPU mode that leaves some scenes to `gpu_general.rs`.
    has_general_mode: bool,
    /// True of a further way through the GPU, which the summary of `compare` leaves out.
    is_extra: bool,
    listing: Listing,
    /// The mode that `compare` sets beside this one.
    pub(crate) model: Option<&'static ModeInfo>,
    /// For such a model: the kernel that it runs on, whatever the flags say.
    pub(crate) kernel: Option<Kernel>,
}

/// Something that not every driver has.
#[derive(Clone, Copy)]
pub(crate) struct Feature {
    pub name: &'static str,
    pub is_in: fn(&Context) -> bool,
}

#[derive(Clone, Copy)]
enum Start {
    Cpu(Starter<Machine>),
    Gpu(Starter<Gl>),
}

impl ModeInfo {
    /// Stands in the settings of a window that was given a running mode. It is in no table.
    pub(crate) const RUNNING: &Self = &Self::new("your code", None);

    /// A mode that draws on the CPU. `name` is its value of `--mode`, and `start` makes it.
    /// In a window, `start` is called on a thread of its own.
    pub const fn on_cpu(
        name: &'static str,
        start: &'static (dyn Fn(&Machine) -> Result<Box<dyn Mode>> + Sync),
    ) -> Self {
        Self::new(name, Some(Start::Cpu(start)))
    }

    /// A mode that draws with OpenGL. `name` is its value of `--mode`, and `start` makes it.
    /// Its picture is what it leaves in the target of that [`Gl`].
    pub const fn on_gpu(
        name: &'static str,
        start: &'static (dyn Fn(&Gl) -> Result<Box<dyn Mode>> + Sync),
    ) -> Self {
        Self::new(name, Some(Start::Gpu(start)))
    }

    const fn new(name: &'static str, start: Option<Start>) -> Self {
        Self {
            name,
            path: None,
            label: name,
            record_name: None,
            summary: "",
            start,
            needs: None,
            fits: |_| true,
            keeps_primitives: false,
            has_general_mode: false,
            is_extra: false,
            listing: Listing::NONE,
            model: None,
            kernel: None,
        }
    }

    /// Sets the line that `--help` prints beside its name.
    pub const fn with_summary(self, summary: &'static str) -> Self {
        Self { summary, ..self }
    }

    /// Makes it one of several ways to run the mode of its name. `path` is its value of
    /// `--retained-path` or `--gpu-path`. Of the rows that share a name, the first is the default.
    pub const fn with_path(self, path: &'static str) -> Self {
        Self { path: Some(path), ..self }
    }

    /// Sets its name in the window and in tables. Rows that share a name need different labels.
    pub const fn with_label(self, label: &'static str) -> Self {
        Self { label, ..self }
    }

    /// Gives it a listing: the program in `file` as pseudo-code, which the window shows beside its
    /// picture. `once` stands for `prepare`, and `every_frame` for `display`. Without a listing,
    /// the window shows the mode's counters.
    pub const fn with_listing(
        self,
        file: &'static str,
        once: &'static [Line],
        every_frame: &'static [Line],
    ) -> Self {
        Self { listing: Listing { file, once, every_frame, ..self.listing }, ..self }
    }

    /// Adds the lines that stand for [`Mode::extend`] and [`Mode::replace_oldest`] to its listing.
    pub const fn with_update_listing(self, on_update: &'static [Line]) -> Self {
        Self { listing: Listing { on_update, ..self.listing }, ..self }
    }

    /// Says that it keeps every primitive, in a [`Store`](crate::Store) or on the GPU. A scene that
    /// is too large for `--max-memory` is then refused before any work is done.
    pub const fn keeping_primitives(self) -> Self {
        Self { keeps_primitives: true, ..self }
    }

    /// Says that it can draw the scenes that are made of points, and no others.
    pub const fn only_for_points(self) -> Self {
        self.only_for(SceneInfo::is_points)
    }

    /// Lets a GPU mode that draws only points in the plane run on every scene.
    ///
    /// The library's own gpu mode then draws the other scenes, and animations, in its place. The
    /// mode's work is also paced: an upload of millions of points takes several OpenGL buffers, and
    /// a long draw of points takes several calls, so that the window still answers.
    /// It changes nothing in a CPU mode.
    pub const fn for_every_scene(self) -> Self {
        Self { has_general_mode: self.uses_gpu(), ..self }
    }

    /// Says that it is another way to write `model`. `compare` then also times `model`, on the
    /// plain kernel and on the tuned one, and says how far apart they are.
    #[doc(hidden)]
    pub const fn modelled_on(self, model: &'static Self) -> Self {
        Self { model: Some(model), ..self }
    }

    /// For `cargo lab race`, whose records name a lab, and not each of that lab's modes.
    #[doc(hidden)]
    pub const fn recorded_as(self, name: &'static str) -> Self {
        Self { record_name: Some(name), ..self }
    }

    /// Its name in the window and in tables, such as `gpu stream`.
    pub fn label(&self) -> &'static str {
        self.label
    }

    pub(super) const fn only_for(self, fits: fn(&SceneInfo) -> bool) -> Self {
        Self { fits, ..self }
    }

    pub(super) const fn needing(self, name: &'static str, is_in: fn(&Context) -> bool) -> Self {
        Self { needs: Some(Feature { name, is_in }), ..self }
    }

    /// Makes it a further way through the GPU, beside the one that the lecture is about.
    pub(super) const fn with_extra_path(self, path: &'static str, label: &'static str) -> Self {
        Self { is_extra: true, ..self.with_path(path).with_label(label) }
    }

    /// Its model on the plain kernel and on the tuned one.
    pub(crate) fn models(&self) -> Option<[&'static Self; 2]> {
        let model = *self.model?;
        let plain = Self { kernel: Some(Kernel::Plain), ..model };
        let label = format!("{} tuned", model.label).leak();
        let tuned = Self { kernel: Some(Kernel::Tuned), label, ..model };
        Some([Box::leak(Box::new(plain)), Box::leak(Box::new(tuned))])
    }

    pub(crate) fn can_draw(&self, scene: &SceneInfo) -> bool {
        (self.fits)(scene)
    }

    /// The program that runs for a scene.
    pub(crate) fn listing(&self, kind: Kind, motion: Motion) -> &Listing {
        if self.has_general_mode && needs_general_mode(kind, motion) {
            &gpu_general::LISTING
        } else {
            &self.listing
        }
    }

    /// The bytes that it keeps for each primitive of a scene.
    pub(crate) fn bytes_kept(&self, kind: Kind) -> usize {
        if !self.keeps_primitives {
            0
        } else if self.uses_gpu() {
            bytes_on_gpu(kind)
        } else {
            kind.bytes()
        }
    }

    /// Whether it is one of ours that only stands beside a mode that is modelled on it.
    pub(crate) fn is_model(&self) -> bool {
        self.kernel.is_some()
    }

    /// Whether it is a further way through the GPU.
    pub(crate) fn is_extra(&self) -> bool {
        self.is_extra
    }

    pub(crate) const fn uses_gpu(&self) -> bool {
        matches!(self.start, Some(Start::Gpu(_)))
    }

    /// Whether it is the path that its name alone stands for.
    pub(crate) fn is_default_path(&self) -> bool {
        self.label == self.name
    }

    /// Fails if the driver lacks what it needs.
    pub(crate) fn check(&self, context: &Context) -> Result<()> {
        match self.needs {
            Some(feature) if !(feature.is_in)(context) => Err(Error::Failed(format!(
                "the {} path needs {}, and this driver has {}\nUse --gpu-path buffer.",
                self.path.unwrap_or(self.name),
                feature.name,
                context.version()
            ))),
            _ => Ok(()),
        }
    }

    /// Starts the mode. A gpu mode without `gl` is an error, and never falls back to the CPU.
    pub(crate) fn start(&self, machine: &Machine, gl: Option<&Gl>) -> Result<Box<dyn Mode>> {
        match (self.start, gl) {
            (Some(Start::Cpu(start)), _) => start(machine),
            (Some(Start::Gpu(start)), Some(gl)) => {
                self.check(gl.context())?;
                if self.has_general_mode {
                    Ok(Box::new(EveryScene::new(gl, start)?))
                } else {
                    start(gl)
                }
            }
            (Some(Start::Gpu(_)), None) => Err(Error::NoGl("there is no context".into())),
            (None, _) => unreachable!("a window never starts a mode that it was given"),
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
