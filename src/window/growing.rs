//! `--grow` and `M` in the window: each pane doubles its own points, and then keeps its number.

use super::controls::Controls;
use crate::machine::Budget;
use crate::scene::SceneInfo;
use crate::session::growth::Growth;
use crate::{ModeInfo, Settings};

pub struct Growing {
    /// One for each column.
    pub columns: Vec<Growth>,
    experiment: Experiment,
}

/// All that the numbers depend on. If the user changes any of it, they are no longer true.
#[derive(PartialEq)]
struct Experiment {
    modes: Vec<&'static ModeInfo>,
    scene: &'static SceneInfo,
    points: u64,
    budget: Budget,
    changing: f64,
    is_moving: bool,
    is_animated: bool,
}

impl Experiment {
    fn of(settings: &Settings) -> Self {
        Self {
            modes: settings.modes(),
            scene: settings.params.scene,
            points: settings.params.points,
            budget: settings.budget,
            changing: settings.changing,
            is_moving: settings.is_moving(),
            is_animated: settings.animation.is_some(),
        }
    }
}

impl Controls {
    /// Starts the growth at this many points, or goes back to the scene's own number.
    pub fn toggle_growing(&mut self, first_points: u64) {
        let settings = &self.settings;
        if self.growing.take().is_some() {
            return;
        }
        if !settings.params.scene.is_points()
            || settings.animation.is_some()
            || self.stepper.is_some()
        {
            return self.notify(
                "Growing needs a scene of points that is neither animated nor stepped through.",
            );
        }
        let columns = vec![Growth::starting_at(first_points); settings.columns().len()];
        self.growing = Some(Growing { columns, experiment: Experiment::of(settings) });
        self.is_voting = false;
    }

    /// Ends the growth if the user has changed the experiment.
    pub fn update_growing(&mut self) {
        self.growing.take_if(|growing| growing.experiment != Experiment::of(&self.settings));
    }

    pub fn growth_of(&self, column: usize) -> Option<&Growth> {
        Some(&self.growing.as_ref()?.columns[column])
    }
}
