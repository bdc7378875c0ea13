//! The things that a frame can be asked to do. `gasket compare` and `cargo bench` both
//! time exactly this code, so their figures cannot drift apart.

use super::{Costs, Event};
use crate::gl::Context;
use crate::machine::progress;
use crate::session::{Session, Situation, timing::Timing};
use crate::system::Instant;
use crate::{Error, Picture, Result, Settings};
use std::ops::ControlFlow;
use std::time::Duration;

/// What has changed since the frame before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workload {
    /// The scene is new: prepare, and display.
    FirstFrame,
    /// Nothing has changed.
    Redraw,
    /// The view has moved a little.
    MovedView,
}

impl Workload {
    /// All three workloads.
    pub const ALL: [Self; 3] = [Self::FirstFrame, Self::Redraw, Self::MovedView];

    /// Its name in the window and in reports, such as "the view moves".
    pub fn situation(self) -> &'static str {
        match self {
            Self::FirstFrame => "first frame",
            Self::Redraw => Situation::STILL.name,
            Self::MovedView => Situation::MOVING.name,
        }
    }

    /// Its name in JSON and CSV files, such as "moved view".
    pub fn label(self) -> &'static str {
        ["first frame", "unchanged redraw", "moved view"][self as usize]
    }
}

/// A column of `compare`: one of those, or a redraw in which this share of the points is new.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Case {
    Usual(Workload),
    Changing(f64),
}

impl Case {
    pub const FIRST: Self = Self::Usual(Workload::FirstFrame);
    pub const STILL: Self = Self::Usual(Workload::Redraw);
    pub const MOVED: Self = Self::Usual(Workload::MovedView);
    pub const LITTLE: Self = Self::Changing(Situation::LITTLE.changing);
    pub const EVERYTHING: Self = Self::Changing(1.0);
    /// Only a scene of points has the last two.
    pub const ALL: [Self; 5] =
        [Self::FIRST, Self::STILL, Self::MOVED, Self::LITTLE, Self::EVERYTHING];

    /// Its name for people, which is that of the window's situation.
    pub fn name(self) -> &'static str {
        match self {
            Self::Usual(workload) => workload.situation(),
            Self::Changing(1.0) => Situation::EVERYTHING.name,
            Self::Changing(_) => Situation::LITTLE.name,
        }
    }

    /// Its value in JSON and CSV.
    pub fn label(self) -> &'static str {
        match self {
            Self::Usual(workload) => workload.label(),
            Self::Changing(1.0) => "everything changes",
            Self::Changing(_) => "1% changes",
        }
    }
}

/// One mode and one scene, warmed up and ready to be timed.
///
/// ```
/// use gasket_lab::Settings;
/// use gasket_lab::measure::{Trial, Workload};
///
/// let settings = Settings::from_flags("--mode retained --points 1000")?;
/// let mut trial = Trial::new(&settings, None)?;
/// assert_eq!(trial.run(Workload::Redraw)?.plotted, 0);
/// assert_eq!(trial.run(Workload::MovedView)?.plotted, 1000);
/// # Ok::<(), gasket_lab::Error>(())
/// ```
pub struct Trial {
    session: Session,
    /// The view that is shown, and the one that a move goes to.
    views: [Settings; 2],
}

impl Trial {
    /// A sample lasts at least the first of these. It has three frames if they start within the second.
    const SAMPLE_TIMES: [Duration; 2] = [Duration::from_millis(2), Duration::from_millis(10)];

    /// Starts the mode and draws one frame, which compiles shaders and allocates the picture.
    /// Gpu mode needs a `context`.
    pub fn new(settings: &Settings, context: Option<&Context>) -> Result<Self> {
        // A window would take another path. Here that would put its times under the wrong name.
        let scene = settings.params.scene;
        if let Some(mode) = settings.lineup.misfit(scene) {
            return Err(Error::Usage(format!(
                "{} cannot draw the {} scene",
                mode.label, scene.name
            )));
        }
        let mut moved = settings.clone();
        if settings.params.scene.is_field() {
            moved.params.center.x += 3.0
                * settings.params.field().pitch.max(settings.params.center.x.abs() * f64::EPSILON);
        } else if settings.params.is_solid() {
            moved.rotation.y += Settings::SPIN;
        } else {
            // Far out, a pan of three pixels could be lost in rounding. The zoom never is.
            moved.pan.x += 3.0 / settings.zoom;
            moved.zoom *= 0.999;
        }
        let mut session = Session::new(settings, context)?;
        session.frame(settings)?;
        Ok(Self { session, views: [settings.clone(), moved] })
    }

    /// Draws one frame. In gpu mode its time includes waiting for the GPU to finish.
    /// With `--changing`, each frame also replaces its share of the points.
    pub fn run(&mut self, workload: Workload) -> Result<Costs> {
        match workload {
            Workload::FirstFrame => self.session.invalidate(),
            Workload::Redraw => {}
            Workload::MovedView => self.views.swap(0, 1),
        }
        for view in self.views.iter_mut().filter(|view| view.replaced().is_some()) {
            view.changes += 1;
        }
        // A window and a progress bar stop a long frame at checkpoints, so a trial does too.
        progress::watched(|_, _| ControlFlow::Continue(()), || self.session.frame(&self.views[0]))
    }

    /// Draws one frame as [`run`](Self::run) does, and lists what it did, in order.
    pub fn trace(&mut self, workload: Workload) -> Result<Vec<Event>> {
        let machine = self.session.machine.clone();
        let (costs, events) = machine.meter.trace(|| self.run(workload));
        costs.map(|_| events)
    }

    /// The median of a few frames. One short frame would mostly measure the clock,
    /// and what the mode before it left in the caches.
    pub(crate) fn sample(&mut self, case: Case) -> Result<Costs> {
        let (workload, share) = match case {
            Case::Usual(workload) => (workload, 0.0),
            Case::Changing(share) => (Workload::Redraw, share),
        };
        let was = self.views[0].changing;
        self.views.iter_mut().for_each(|view| view.changing = share);
        if was == 0.0 && share > 0.0 {
            // This frame fills the ring buffer.
            self.run(Workload::FirstFrame)?;
        }
        let start = Instant::now();
        let mut frames = Vec::new();
        while frames.is_empty()
            || start.elapsed() < Self::SAMPLE_TIMES[usize::from(frames.len() < 3)]
        {
            frames.push(self.run(workload)?);
        }
        Ok(Timing::new(frames).typical)
    }

    /// The last frame.
    pub fn picture(&mut self) -> Result<Picture> {
        self.session.picture()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_that_cannot_draw_the_scene_is_not_timed_as_another() {
        let instanced = crate::MODES.iter().find(|mode| mode.label == "gpu instanced").unwrap();
        let settings = Settings::from_flags("--points 9").unwrap().with_mode(instanced);
        let refusal = Trial::new(&settings, None).err().map(|error| error.to_string());
        assert_eq!(refusal.as_deref(), Some("gpu instanced cannot draw the gasket scene"));
    }
}
