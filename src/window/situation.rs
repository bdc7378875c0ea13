//! Puts the window in one of the situations, and starts and ends the growing of the points.

use super::controls::Controls;
use crate::machine::Budget;
use crate::measure::Situation;
use crate::scene::{SceneInfo, mandelbrot};
use crate::{ModeInfo, Settings};

/// `--grow` and `M`: each pane doubles its own points, and then keeps its number.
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
    fn new(settings: &Settings, first_points: u64) -> Self {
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
}

impl Controls {
    /// It keeps the user's scene if that will do.
    pub fn start_situation(&mut self, situation: Situation) {
        let scene = self.settings.params.scene;
        let will_do = !scene.is_field() && situation.suits(scene);
        if situation.is_costly {
            self.start_scene(&mandelbrot::INFO);
        } else if !will_do {
            self.start_scene(self.settings.scene_of_points());
        }
        situation.apply_to(&mut self.settings);
    }

    /// Goes to the next situation, or to the one before.
    pub(super) fn step_situation(&mut self, is_forward: bool) {
        let all = Situation::on_keys(&self.settings);
        let step = if is_forward { 1 } else { all.len() - 1 };
        let now = all.iter().position(|&situation| situation == Situation::of(&self.settings));
        self.start_situation(all[now.map_or(0, |now| (now + step) % all.len())]);
    }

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
        self.growing = Some(Growing::new(settings, first_points));
        self.is_voting = false;
    }

    /// Ends the growth if the user has changed the experiment.
    pub fn update_growing(&mut self) {
        self.growing
            .take_if(|growing| *growing != Growing::new(&self.settings, growing.first_points));
    }

    /// Whether the window shows anything that comes from a race.
    pub fn is_racing(&self) -> bool {
        let is_steady = self.settings.animation.is_none() && self.stepper.is_none();
        is_steady && !self.is_lab && (self.growing.is_some() || self.shows_verdict())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_situation_makes_the_work_that_it_names() {
        let settings = Settings::from_flags("--points 1000 --size 20x20").unwrap();
        let mut session = crate::session::Session::new(&settings, None).unwrap();
        let mut controls = Controls::new(settings);
        let expected = [(0, 0), (0, 1000), (10, 1000), (1000, 1000), (400, 400), (0, 0)];
        for (number, expected) in (0..5).cycle().zip(expected) {
            let situation = Situation::on_keys(&controls.settings)[number];
            controls.start_situation(situation);
            for frame in 0..200 {
                let costs = session.frame(&controls.settings).unwrap();
                controls.settings.advance();
                assert!(
                    frame == 0 || (costs.generated, costs.plotted) == expected,
                    "{number}: {frame}"
                );
                assert_eq!(Situation::of(&controls.settings), situation);
            }
        }
    }
}
