//! Runs a mode from frame to frame, decides when it must prepare again, and records the frames.
//! It may use `settings/` and every layer below.

mod report;
pub mod stats;
pub mod step_marks;
pub mod verdict;

pub use report::Report;

use crate::gl::{Context, Gl};
use crate::machine::{Costs, Work};
use crate::model::Kind;
use crate::scene::{SceneParams, Update};
use crate::{Error, Machine, Mode, Picture, Result, Scene, Settings};

/// A running mode. Windows, files, comparisons and benchmarks all draw through one of these.
pub struct Session {
    mode: Box<dyn Mode>,
    pub machine: Machine,
    pub gl: Option<Gl>,
    context: Option<Context>,
    /// What the scene is made of, and how many of them there are.
    primitives: (Kind, u64),
    /// The scene that the mode has prepared, if it finished doing so.
    prepared: Option<SceneParams>,
    /// How the scene last changed.
    update: Update,
    /// How many events of a trace came before the last `display`.
    pub events_to_prepare: usize,
}

impl Session {
    /// Starts the mode that `settings` name. Only gpu mode uses `context`.
    pub fn new(settings: &Settings, context: Option<&Context>) -> Result<Self> {
        if settings.is_side_by_side() {
            return Err(Error::Usage("only one mode can run here, and not --mode all".into()));
        }
        let (mode, scene, machine) = (settings.mode(), settings.params.scene, settings.machine());
        if !mode.can_draw(scene) {
            return Err(Error::Usage(format!(
                "{} mode cannot draw the {} scene\nChoose another scene, or another mode.",
                mode.label, scene.name
            )));
        }
        let context = context.filter(|_| mode.uses_gpu());
        let gl = context.map(|context| Gl::new(context, &machine));
        let mode = mode.start(&machine, gl.as_ref())?;
        Ok(Self { gl, ..Self::of(mode, machine, context) })
    }

    /// Starts it with no window, making a context if it needs one.
    pub fn headless(settings: &Settings) -> Result<Self> {
        let context = settings.uses_gpu().then(|| headless_context(settings)).transpose()?;
        Self::new(settings, context.as_ref())
    }

    /// Wraps a mode that is already running.
    pub fn of(mode: Box<dyn Mode>, machine: Machine, context: Option<&Context>) -> Self {
        Self {
            mode,
            machine,
            gl: None,
            context: context.cloned(),
            primitives: Default::default(),
            prepared: None,
            update: Update::Whole,
            events_to_prepare: 0,
        }
    }

    /// Draws one frame. If the scene has changed, its costs include the preparation.
    pub fn frame(&mut self, settings: &Settings) -> Result<Costs> {
        let (params, view) = (settings.current_params(), settings.view());
        let (before, geometry) = (self.prepared.take(), params.geometry());
        let changed =
            (before.as_ref() != Some(&geometry)).then(|| Scene::new(&params, &self.machine));
        if let Some(scene) = &changed {
            self.primitives = (scene.kind(), scene.count());
            self.update = before.map_or(Update::Whole, |old| geometry.update_from(&old));
        }

        let (drawn, costs) = self.machine.meter.measure(|| {
            self.machine.meter.count(Work::Prepare, changed.is_some().into());
            match (&changed, self.update) {
                (Some(scene), Update::Whole) => self.mode.prepare(scene)?,
                (Some(scene), Update::Added(known)) => self.mode.extend(scene, known)?,
                (Some(scene), Update::Replaced(count)) => self.mode.replace_oldest(scene, count)?,
                (None, _) => {}
            }
            (self.prepared, self.events_to_prepare) =
                (Some(geometry), self.machine.meter.events().len());
            self.mode.display(&view)
        });
        drawn.map(|()| costs)
    }

    /// Draws one frame, and labels its costs.
    pub fn report(&mut self, settings: &Settings) -> Result<Report> {
        let costs = self.frame(settings)?;
        Ok(Report {
            update: self.update,
            ..Report::new(settings, self.context(), self.primitives, costs)
        })
    }

    /// The context of gpu mode.
    pub fn context(&self) -> Option<&Context> {
        self.context.as_ref()
    }

    /// Makes the next frame a first frame.
    pub fn invalidate(&mut self) {
        self.prepared = None;
    }

    pub fn picture(&mut self) -> Result<Picture> {
        self.mode.picture()
    }

    /// The picture of the frame in `report`. If it must be read back, that is added to the costs.
    pub fn picture_for(&mut self, Report { costs, .. }: &mut Report) -> Result<Picture> {
        let (picture, reading) = self.machine.meter.measure(|| self.mode.picture());
        costs.add(Work::ReadBack, reading.read_back_bytes);
        costs.ms[Work::ReadBack] = reading.total_ms;
        picture
    }
}

/// A context with no window, and with the shaders that `settings` name.
pub fn headless_context(settings: &Settings) -> Result<Context> {
    Ok(Context::headless()?.with_shaders(settings.shaders.as_deref()))
}
