//! Runs a mode from frame to frame, decides when it must prepare again, and records the frames.

pub mod agreement;
#[cfg(feature = "native")]
mod headless;
pub mod history;
pub mod replay;
mod report;
#[cfg(feature = "native")]
pub mod stats;
#[cfg(feature = "native")]
pub mod step_marks;

#[cfg(feature = "native")]
pub use headless::headless_context;
pub use report::Report;

use crate::gl::{Context, Gl};
use crate::machine::progress::Stopwatch;
use crate::machine::{Budget, Costs, Counter, Phase};
use crate::mode::Family;
use crate::scene::{SceneParams, Update};
use crate::{Error, Machine, Mode, Picture, Result, Scene, SceneInfo, Settings};

/// The milliseconds of a frame at 60 frames a second.
pub const FRAME_MS: f64 = 1000.0 / 60.0;

/// A running mode. Windows, files, comparisons and benchmarks all draw through one of these.
pub struct Session {
    mode: Box<dyn Mode>,
    pub machine: Machine,
    pub gl: Option<Gl>,
    context: Option<Context>,
    /// The scene that the mode was last given.
    scene: Option<Scene>,
    /// The geometry of that scene, if the mode finished preparing it.
    prepared: Option<SceneParams>,
    /// The last scene that passed its trial.
    tried: Option<&'static SceneInfo>,
    /// How the scene last changed.
    update: Update,
    /// How many events of a trace came before the last `display`.
    events_to_prepare: usize,
}

impl Session {
    /// Starts the mode that `settings` name. Only gpu mode uses `context`.
    pub fn new(settings: &Settings, context: Option<&Context>) -> Result<Self> {
        if settings.is_side_by_side() {
            return Err(Error::Usage("only one mode can run here, and not --mode all".into()));
        }
        let mode = settings.mode();
        let scene = settings.params.scene;
        let machine = settings.machine();
        if !mode.can_draw(scene) {
            return Err(Error::Usage(format!(
                "{} mode cannot draw the {} scene\nChoose another scene, or another mode.",
                mode.label, scene.name
            )));
        }
        let context = if mode.uses_gpu() { context } else { None };
        let gl = context.map(|context| Gl::new(context, &machine));
        let mode = mode.start(&machine, gl.as_ref())?;
        Ok(Self { gl, ..Self::of(mode, machine, context) })
    }

    /// Wraps a mode that is already running.
    pub fn of(mode: Box<dyn Mode>, machine: Machine, context: Option<&Context>) -> Self {
        Self {
            mode,
            machine,
            gl: None,
            context: context.cloned(),
            scene: None,
            prepared: None,
            tried: None,
            update: Update::Whole,
            events_to_prepare: 0,
        }
    }

    /// Draws one frame, and waits for the GPU. The costs include that wait.
    pub fn frame(&mut self, settings: &Settings) -> Result<Costs> {
        let queued = self.queue_frame(settings)?;
        Ok(queued.with_wait(self.wait()?))
    }

    /// Has the mode draw one frame, which a GPU may not have begun when this returns. If the scene
    /// has changed, the costs include the preparation.
    pub fn queue_frame(&mut self, settings: &Settings) -> Result<Costs> {
        let params = settings.current_params();
        let geometry = params.geometry();
        let view = settings.view();

        let mut new_scene = None;
        if self.prepared.as_ref() != Some(&geometry) {
            // Preparing can fail or be cancelled, and the mode then has no scene that we know.
            self.update = match self.prepared.take() {
                Some(old) => geometry.update_from(&old),
                None => Update::Whole,
            };
            new_scene = Some(Scene::new(&params, &self.machine));
            self.scene = new_scene.clone();
        }
        let scene = self.scene.clone().expect("the first frame makes one");
        if self.tried != Some(params.scene) {
            scene.check_repeatable()?;
            self.tried = Some(params.scene);
        }
        scene.get_ready()?;

        let machine = self.machine.clone();
        let (drawn, mut costs) = machine.meter.measure(|| {
            if let Some(scene) = &new_scene {
                self.prepare(scene)?;
                self.prepared = Some(geometry);
            }
            self.events_to_prepare = machine.meter.events().len();
            self.mode.display(&view)
        });
        // A mode's own loop over the points cannot tell that the scene failed to give them all.
        scene.stream(0).check().inspect_err(|_| self.prepared = None)?;
        drawn?;
        costs.scene_bytes = scene.bytes_kept();
        costs.stored_bytes += costs.scene_bytes;
        Ok(costs)
    }

    /// Tells the mode how the scene has changed.
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.machine.meter.count(Counter::Prepared, 1);
        match self.update {
            Update::Whole => self.mode.prepare(scene),
            Update::Added(known) => self.mode.extend(scene, known),
            Update::Replaced(count) => self.mode.replace_oldest(scene, count),
        }
    }

    /// Waits for the GPU, if the mode has one, and returns the milliseconds that this took.
    fn wait(&self) -> Result<f64> {
        let Some(context) = &self.context else { return Ok(0.0) };
        let stopwatch = Stopwatch::start();
        context.wait()?;
        Ok(stopwatch.ms())
    }

    /// Draws one frame as [`frame`](Self::frame) does, and labels its costs.
    pub fn report(&mut self, settings: &Settings) -> Result<Report> {
        let costs = self.frame(settings)?;
        Ok(self.labelled(settings, costs))
    }

    /// For a window: draws one frame, and also estimates the time that the mode could keep up.
    pub fn live_report(&mut self, settings: &Settings) -> Result<Report> {
        let stopwatch = Stopwatch::start();
        self.context.iter().try_for_each(Context::make_round_trip)?;
        let round_trip_ms = stopwatch.ms();

        let queued = self.queue_frame(settings)?;
        let wait_ms = self.wait()?;
        let mut report = self.labelled(settings, queued.with_wait(wait_ms));
        report.kept_up = Some(queued.kept_up(1, wait_ms - round_trip_ms));
        Ok(report)
    }

    /// Draws one frame, and adds the events of its trace to the report.
    pub fn traced_report(&mut self, settings: &Settings) -> Result<Report> {
        let machine = self.machine.clone();
        let (report, mut preparing) = machine.meter.trace(|| self.report(settings));
        let mut report = report?;
        let displaying = preparing.split_off(self.events_to_prepare);
        report.events = [preparing, displaying];
        Ok(report)
    }

    /// The report of the frame that was drawn last, and that had these `costs`.
    pub fn labelled(&self, settings: &Settings, costs: Costs) -> Report {
        let scene = self.scene.as_ref().expect("a frame has a scene");
        Report::new(settings, self.context(), scene, self.update, costs)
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
    pub fn picture_for(&mut self, report: &mut Report) -> Result<Picture> {
        let (picture, reading) = self.machine.meter.measure(|| self.mode.picture());
        for costs in [&mut report.costs].into_iter().chain(&mut report.kept_up) {
            costs.read_back_bytes += reading.read_back_bytes;
            costs.ms[Phase::ReadBack] = reading.total_ms;
        }
        picture
    }
}

/// The scene as our immediate mode draws it. Any other mode's first frame must agree with that.
pub fn reference_picture(settings: &Settings) -> Result<Picture> {
    let mut settings = settings.with_mode(Family::Immediate.default_row());
    settings.budget = Budget::default();
    let mut session = Session::new(&settings, None)?;
    session.frame(&settings)?;
    session.picture()
}
