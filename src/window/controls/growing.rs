//! `--grow` and `M`: each pane doubles its own points, and then keeps its number.

use crate::machine::Budget;
use crate::measure::Situation;
use crate::{ModeInfo, SceneInfo, Settings};

#[derive(PartialEq)]
pub struct Growing {
    pub first_points: u64,
    // The numbers depend on all the rest. If the user changes any of it, they are no longer true.
    modes: Vec<&'static ModeInfo>,
    scene: &'static SceneInfo,
    points: u64,
    budget: Budget,
    situation: Situation,
    is_animated: bool,
}

impl Growing {
    pub fn new(settings: &Settings, first_points: u64) -> Self {
        Self {
            first_points,
            modes: settings.modes(),
            scene: settings.params.scene,
            points: settings.params.points,
            budget: settings.budget,
            situation: Situation::of(settings),
            is_animated: settings.animation.is_some(),
        }
    }

    /// Whether the user has changed the experiment since it began.
    pub fn is_out_of_date(&self, settings: &Settings) -> bool {
        *self != Self::new(settings, self.first_points)
    }
}
