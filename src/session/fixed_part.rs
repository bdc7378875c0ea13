//! The part of a frame's time that does not depend on the number of points: clearing the picture,
//! copying it, and waiting for the GPU. It is the time of a frame that has one point.

use super::Session;
use super::timing::quartiles;
use crate::gl::Context;
use crate::{Result, Settings};

const FRAMES: usize = 7;
/// It is measured when the settings have stayed for this many frames, and so not during a resize.
const SETTLING_FRAMES: u32 = 3;

#[derive(Default)]
pub struct FixedPart {
    settings: Option<Settings>,
    frames: u32,
    ms: Option<f64>,
}

impl FixedPart {
    /// Call it after each frame. It returns the milliseconds, once they are known.
    pub fn update(&mut self, settings: &Settings, context: Option<&Context>) -> Option<f64> {
        if !self.settings.as_ref().is_some_and(|old| has_same_fixed_part(old, settings)) {
            *self = Self { settings: Some(settings.clone()), frames: 0, ms: None };
        }
        self.frames = self.frames.saturating_add(1);
        if self.frames == SETTLING_FRAMES && settings.params.scene.is_points() {
            // A mode that fails on one point has shown that in its own pane, or has no such time.
            self.ms = measure(settings, context).ok();
        }
        self.ms
    }
}

fn has_same_fixed_part(a: &Settings, b: &Settings) -> bool {
    let key = |settings: &Settings| {
        let is_still = !settings.is_moving();
        (settings.mode(), settings.budget, settings.params.size, settings.params.scene, is_still)
    };
    key(a) == key(b)
}

fn measure(settings: &Settings, context: Option<&Context>) -> Result<f64> {
    let mut settings = settings.clone();
    settings.params.points = 1;
    let mut session = Session::new(&settings, context)?;
    session.frame(&settings)?;
    let mut times = Vec::new();
    for _ in 0..FRAMES {
        settings.advance();
        times.push(session.frame(&settings)?.total_ms);
    }
    let [_, median, _] = quartiles(times);
    Ok(median)
}
