//! The race that runs behind the panes, a step in each pass of the loop. It gives the window its
//! verdict and its chart, and it is what grows the points.

use super::controls::Controls;
use super::standings::Standings;
use crate::gl::Context;
use crate::measure::{Plan, Race, Situation};
use crate::mode::is_built_in;
use crate::scene::SceneParams;
use crate::{ModeInfo, Settings};
use glam::Vec2;

/// A new view is raced when it has stayed for this many passes, and so not during a drag.
const SETTLING_PASSES: u32 = 10;
/// The race has modes of its own, beside those of the panes. So it stores no more than this.
const MOST_BYTES: u64 = 256 << 20;
/// It times no further size after this many seconds.
const SECONDS: f64 = 5.0;

/// All that a race's times depend on.
#[derive(Clone, PartialEq)]
pub struct Experiment {
    settings: Settings,
    /// The modes whose panes can draw.
    modes: Vec<&'static ModeInfo>,
    grows_from: Option<u64>,
    /// How often the shaders have been saved.
    shader_version: u64,
}

impl Experiment {
    /// `None` if the window shows nothing that needs a race.
    pub fn of(
        controls: &Controls,
        modes: Vec<&'static ModeInfo>,
        shader_version: u64,
    ) -> Option<Self> {
        if !controls.is_racing() {
            return None;
        }
        // What moves by itself is the same experiment in every frame.
        let mut settings = controls.settings.clone();
        let situation = Situation::of(&settings);
        settings.changes = 0;
        settings.sway = settings.sway.and(Some(0));
        let grows_from = controls.growing.as_ref().map(|growing| growing.first_points);
        let experiment = Self { settings, modes, grows_from, shader_version };
        Some(if situation.is_moving || grows_from.is_some() {
            experiment.with_no_drag()
        } else {
            experiment
        })
    }

    fn with_no_drag(mut self) -> Self {
        self.settings.pan = Vec2::ZERO;
        self.settings.rotation = Settings::ROTATION;
        self.settings.params.center = Default::default();
        self
    }

    /// Whether at most the view differs, so that the old verdict can stay until there is a new one.
    fn is_like(&self, other: &Self) -> bool {
        let mut own = self.clone().with_no_drag();
        own.settings.zoom = other.settings.zoom;
        own.settings.params.span = other.settings.params.span;
        own == other.clone().with_no_drag()
    }

    /// `settings` are those of the window now, with their view.
    fn plan(&self, settings: &Settings) -> Plan {
        let modes = self.modes.clone();
        if let Some(first_points) = self.grows_from {
            return Plan::growing(settings, modes, first_points);
        }
        let mut settings = settings.clone();
        settings.budget.max_memory = settings.budget.max_memory.min(MOST_BYTES);
        while settings.check_memory().is_err() && shrink(&mut settings.params) {}
        let checks_pictures = !modes.iter().all(|mode| is_built_in(mode));
        let plan = Plan::new(&settings, modes, vec![Situation::of(&settings)]);
        Plan { turns: 5, seconds: SECONDS, checks_pictures, ..plan }
    }
}

/// Makes a scene smaller, and returns false if it cannot be.
fn shrink(params: &mut SceneParams) -> bool {
    if params.scene.is_points() && params.points > 1 {
        params.points /= 2;
    } else if params.depth() > 0 {
        params.depth = Some(params.depth() - 1);
    } else {
        return false;
    }
    true
}

#[derive(Default)]
pub struct Racing {
    /// What is being raced, or has been.
    experiment: Option<Experiment>,
    /// How many passes are to go by before that starts, if it has not started.
    delay: Option<u32>,
    /// The standings on the screen are those of another view, and stay until this race has ended.
    is_replacing: bool,
    /// Whether the race that is running is out of date.
    pub is_stale: bool,
}

impl Racing {
    /// Notices a new experiment, and drops what is no longer true.
    pub fn follow(&mut self, experiment: Option<Experiment>, standings: &mut Standings) {
        if experiment == self.experiment {
            return;
        }
        let is_alike = self
            .experiment
            .as_ref()
            .zip(experiment.as_ref())
            .is_some_and(|(old, new)| old.is_like(new));
        self.is_replacing = is_alike && standings.finding.is_some();
        if self.is_replacing {
            standings.frames.clear();
        } else {
            *standings = Standings::default();
        }
        self.delay = experiment.as_ref().map(|_| if is_alike { SETTLING_PASSES } else { 0 });
        self.experiment = experiment;
        self.is_stale = true;
    }

    /// Call it once in each pass. It returns a new race when it is time for one.
    pub fn start(
        &mut self,
        settings: &Settings,
        context: impl FnOnce() -> Option<Context>,
    ) -> Option<Race> {
        let passes = self.delay.take()?;
        if passes > 0 {
            self.delay = Some(passes - 1);
            return None;
        }
        let plan = self.experiment.as_ref()?.plan(settings);
        // With programs of its own, the race does not change the uniforms that a pane counts.
        let context = if plan.modes.iter().any(|mode| mode.uses_gpu()) { context() } else { None };
        self.is_stale = false;
        Some(Race::new(plan, context.as_ref().map(Context::with_own_programs)))
    }

    /// Shows what `race` has found so far. `count` is the number of primitives in the window.
    pub fn publish(&mut self, race: &Race, has_ended: bool, count: u64, standings: &mut Standings) {
        if has_ended || !self.is_replacing {
            *standings = Standings::of(race, count);
        }
        // A verdict that a busy moment has spoiled is taken again.
        if has_ended && race.contests[0].is_too_noisy() {
            self.is_replacing = true;
            self.delay = Some(10 * SETTLING_PASSES);
        }
    }
}
