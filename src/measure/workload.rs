//! The three things that a frame can be asked to do. `gasket compare` and `cargo bench` both
//! time exactly this code, so their figures cannot drift apart.

use super::Costs;
use crate::gl::Context;
use crate::machine::progress;
use crate::session::Session;
use crate::{Picture, Result, Settings};
use std::ops::ControlFlow;

/// What has changed since the frame before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workload {
    /// The scene is new: prepare, and display.
    FirstFrame,
    /// Nothing has.
    Redraw,
    /// The view has moved a little.
    MovedView,
}

impl Workload {
    /// All three.
    pub const ALL: [Self; 3] = [Self::FirstFrame, Self::Redraw, Self::MovedView];

    /// Its name in tables.
    pub fn label(self) -> &'static str {
        ["first frame", "unchanged redraw", "moved view"][self as usize]
    }
}

/// One mode and one scene, warmed up and ready to be timed.
pub struct Trial {
    session: Session,
    /// The view that is shown, and the one that a move goes to.
    views: [Settings; 2],
}

impl Trial {
    /// Starts the mode and draws one frame, which compiles shaders and allocates the picture.
    /// Gpu mode needs a `context`.
    pub fn new(settings: &Settings, context: Option<&Context>) -> Result<Self> {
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
    pub fn run(&mut self, workload: Workload) -> Result<Costs> {
        match workload {
            Workload::FirstFrame => self.session.invalidate(),
            Workload::Redraw => {}
            Workload::MovedView => self.views.swap(0, 1),
        }
        // A window and a progress bar stop a long frame at checkpoints, so a trial does too.
        progress::watched(|_, _| ControlFlow::Continue(()), || self.session.frame(&self.views[0]))
    }

    /// The last frame.
    pub fn picture(&mut self) -> Result<Picture> {
        self.session.picture()
    }
}
