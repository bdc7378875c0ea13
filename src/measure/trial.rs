//! One mode in any situation. The race and `cargo bench` both time exactly this code.

use super::batch::{Batch, Timed};
use super::{Costs, Situation};
use crate::gl::Context;
use crate::machine::Event;
use crate::machine::Phase;
use crate::machine::progress::{self, Stopwatch};
use crate::session::Session;
use crate::{Error, Picture, Result, Settings};
use std::time::Duration;

/// One mode and one scene, warmed up and ready to be timed.
///
/// ```
/// use gasket_lab::Settings;
/// use gasket_lab::measure::{Situation, Trial};
///
/// let settings = Settings::from_flags("--mode retained --points 1000")?;
/// let mut trial = Trial::new(&settings, None)?;
/// assert_eq!(trial.run(Situation::STILL)?.plotted, 0);
/// assert_eq!(trial.run(Situation::MOVING)?.plotted, 1000);
/// # Ok::<(), gasket_lab::Error>(())
/// ```
pub struct Trial {
    session: Session,
    /// The view that is shown, and the one that a move goes to.
    views: [Settings; 2],
    /// The share of `--changing`, which holds in every situation that has none of its own.
    changing: f64,
    clock: Stopwatch,
    generates_on_gpu: bool,
}

impl Trial {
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
        let first = session.frame(settings)?;
        let generates_on_gpu = first.generated == 0 && first.draw_calls > 0;
        let views = [settings.clone(), moved];
        Ok(Self {
            session,
            views,
            changing: settings.changing,
            clock: Stopwatch::start(),
            generates_on_gpu,
        })
    }

    /// Draws one frame. In gpu mode its time includes a wait for the GPU, as in `--stats`.
    pub fn run(&mut self, situation: Situation) -> Result<Costs> {
        self.advance(situation);
        with_checkpoints(|| self.session.frame(&self.views[0]))
    }

    /// Draws so many frames, one after another as a real program does, and returns their time.
    /// The round trip of the one wait at their end is left out.
    pub fn time(&mut self, situation: Situation, frames: u64) -> Result<Duration> {
        let batch = Batch::time(self, situation, frames.max(1))?;
        Ok(Duration::from_secs_f64(batch.frame.total_ms * frames as f64 / 1e3))
    }

    /// Draws one frame as [`run`](Self::run) does, and lists what it did, in order.
    #[doc(hidden)]
    pub fn trace(&mut self, situation: Situation) -> Result<Vec<Event>> {
        let machine = self.session.machine.clone();
        let (costs, events) = machine.meter.trace(|| self.run(situation));
        costs.map(|_| events)
    }

    /// The last frame.
    pub fn picture(&mut self) -> Result<Picture> {
        self.session.picture()
    }

    /// Makes the change that comes before a frame.
    fn advance(&mut self, situation: Situation) {
        if situation.is_first {
            self.session.invalidate();
        }
        if situation.is_moving {
            self.views.swap(0, 1);
        }
        for view in &mut self.views {
            view.changing =
                if situation.changing > 0.0 { situation.changing } else { self.changing };
            view.make_a_change();
        }
    }
}

impl Timed for Trial {
    fn send_frame(&mut self, situation: Situation) -> Result<Costs> {
        self.advance(situation);
        let mut costs = with_checkpoints(|| self.session.queue_frame(&self.views[0]))?;
        if let Some(context) = self.session.context() {
            let start = self.now_ms();
            context.flush();
            costs.ms[Phase::Draw] += self.now_ms() - start;
        }
        Ok(costs)
    }

    fn make_round_trip(&mut self) -> Result<()> {
        self.session.context().map_or(Ok(()), Context::make_round_trip)
    }

    fn now_ms(&self) -> f64 {
        self.clock.ms()
    }

    fn picture(&mut self) -> Result<Picture> {
        self.session.picture()
    }

    fn generates_on_gpu(&self) -> bool {
        self.generates_on_gpu
    }
}

/// A window and a progress bar stop a long frame at checkpoints, so a trial always has them too.
fn with_checkpoints(frame: impl FnOnce() -> Result<Costs>) -> Result<Costs> {
    if progress::due().is_some() {
        return frame();
    }
    progress::with_idle_watcher(frame)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_timed_frame_is_sent_to_the_gpu_and_only_the_last_is_waited_for() {
        use crate::gl::recorder;
        let Some(context) = Context::for_test_with_spy(recorder::address) else { return };
        for mode in
            crate::MODES.iter().filter(|mode| mode.uses_gpu() && mode.check(&context).is_ok())
        {
            let flags = if mode.can_draw(crate::SCENES[0]) {
                "--points 99"
            } else {
                "--scene menger --depth 0"
            };
            let settings = Settings::from_flags(&format!("--size 9x9 {flags}")).unwrap();
            let mut trial = Trial::new(&settings.with_mode(mode), Some(&context)).unwrap();
            for situation in [Situation::FIRST, Situation::LITTLE] {
                let (_, calls) = recorder::record(|| trial.time(situation, 3).unwrap());
                let mut names = Vec::from_iter(calls.iter().map(|call| call.name));
                names.retain(|name| ["glFinish", "glFlush"].contains(name));
                let expected = "glFinish glFinish glFlush glFlush glFlush glFinish";
                assert_eq!(names.join(" "), expected, "{}", mode.label);
            }
        }
    }

    #[test]
    fn a_path_that_cannot_draw_the_scene_is_not_timed_as_another() {
        let instanced = crate::MODES.iter().find(|mode| mode.label == "gpu instanced").unwrap();
        let settings = Settings::from_flags("--points 9").unwrap().with_mode(instanced);
        let refusal = Trial::new(&settings, None).err().map(|error| error.to_string());
        assert_eq!(refusal.as_deref(), Some("gpu instanced cannot draw the gasket scene"));
    }
}
