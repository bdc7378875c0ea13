//! Plays a construction step by step.
//!
//! What is shown is a function of the frame's number and the speeds, and never of the clock.
//! So every mode shows the same at frame n, and a command line can name any moment.

use crate::model::{Ages, Color, Motion};
use crate::scene::{SceneInfo, SceneParams};

#[derive(Clone, Debug, PartialEq)]
pub struct Animation {
    pub frame: u64,
    pub paused: bool,
    /// (first frame, speed), in order and from frame 0. In a point scene, a speed is in points
    /// a frame; in the others, 1 is the usual speed.
    pub speeds: Vec<(u64, u64)>,
    /// If set, the steps of a scene that has steps are spread over this many frames.
    pub length: Option<u64>,
}

/// The frames that each depth is shown at speed 1.
const FRAMES_PER_STEP: u64 = 48;

impl Animation {
    pub const MAX_SPEED: u64 = 1 << 20;

    /// Points start at one a frame, and after a second double every half second up to 4,096.
    pub fn new(scene: &'static SceneInfo) -> Self {
        let doublings = if scene.is_points() { 1..13 } else { 0..0 };
        let speeds =
            std::iter::once((0, 1)).chain(doublings.map(|k| (30 + 30 * k, 1 << k))).collect();
        Self { frame: 0, paused: false, speeds, length: None }
    }

    pub fn fastest(scene: &SceneInfo) -> u64 {
        if scene.is_points() { Self::MAX_SPEED } else { 16 }
    }

    pub fn speed(&self) -> u64 {
        self.speeds
            .iter()
            .rfind(|(first, _)| *first <= self.frame + 1)
            .map_or(1, |(_, speed)| *speed)
    }

    /// Changes the speed from the next frame on, and leaves the past as it was.
    pub fn set_speed(&mut self, speed: u64) {
        self.speeds.retain(|(first, _)| *first <= self.frame);
        self.speeds.push((self.frame + 1, speed));
    }

    /// The speeds of the first `frames` frames, added up.
    fn distance(&self, frames: u64) -> u64 {
        let ends = self.speeds.iter().skip(1).map(|(first, _)| frames.min(*first)).chain([frames]);
        self.speeds
            .iter()
            .zip(ends)
            .map(|(&(first, speed), end)| end.saturating_sub(first).saturating_mul(speed))
            .fold(0, u64::saturating_add)
    }

    /// The scene as far as it has been built.
    pub fn part_of(&self, whole: &SceneParams) -> SceneParams {
        let mut part = whole.clone();
        let scene = whole.scene;
        let step = self.step_of(Self::steps(whole));
        if scene.is_points() {
            part.points = self.distance(self.frame + 1).min(whole.points);
            part.finished_points = Some(whole.points);
            part.motion = Motion::Growing;
        } else if scene.is_field() {
            part.iterations = whole.iterations.min(1 << step);
        } else if scene.depths().is_some() {
            part.depth = Some(step);
        } else {
            part.wireframe |= step == 0;
        }
        part
    }

    /// The steps of a scene that has no points: its iterations double, its depth grows, or it
    /// shows its edges and then its faces.
    pub fn steps(whole: &SceneParams) -> u32 {
        match whole.scene.depths() {
            _ if whole.scene.is_field() => whole.iterations.next_power_of_two().ilog2() + 1,
            Some(_) => whole.depth() + 1,
            None => 2 - u32::from(whole.wireframe),
        }
    }

    /// Which of `steps` steps is shown. After the last, they start again.
    fn step_of(&self, steps: u32) -> u32 {
        let steps = u64::from(steps);
        let length = self.length.unwrap_or(steps * FRAMES_PER_STEP);
        let elapsed = self.distance(self.frame) % length + 1;
        ((elapsed * steps).div_ceil(length) - 1) as u32
    }

    /// Pauses, and goes on to the next frame that shows something new.
    pub fn single_step(&mut self, whole: &SceneParams) {
        self.paused = true;
        if whole.scene.is_points() {
            self.set_speed(1);
            self.frame += 1;
            return;
        }
        let before = self.part_of(whole);
        for _ in 0..FRAMES_PER_STEP {
            self.frame += u64::from(self.part_of(whole) == before);
        }
    }

    pub fn ages(&self, whole: &SceneParams) -> Option<Ages> {
        let older_than =
            |age: usize| self.distance(self.frame.saturating_sub(age as u64)).min(whole.points);
        whole.scene.is_points().then(|| Ages {
            older_than: std::array::from_fn(older_than),
            final_color: whole.color.unwrap_or(Color::WHITE),
        })
    }

    /// True if this frame added a point or two, so that the eye can follow each move.
    pub fn is_slow(&self, whole: &SceneParams) -> bool {
        let before = self.distance(self.frame);
        let now = self.distance(self.frame + 1);
        whole.scene.is_points() && before < whole.points && now - before <= 2
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Settings;

    #[test]
    fn a_point_is_violet_at_birth_and_white_120_frames_later() {
        let color_of_first = |frame: u64| {
            Settings::from_flags(&format!("--animate --start-frame {frame}"))
                .unwrap()
                .view()
                .ages
                .unwrap()
                .color(0)
        };
        assert_eq!(color_of_first(0), Color(0x9933ff));
        assert_eq!(color_of_first(60), Color(0xcc99ff));
        assert_ne!(color_of_first(119), Color::WHITE);
        assert_eq!(color_of_first(120), Color::WHITE);
    }

    #[test]
    fn an_animation_visits_every_depth_in_order_and_starts_again() {
        let mut settings = Settings::from_flags("--scene koch --depth 3 --animate").unwrap();
        let mut depths = Vec::new();
        for _ in 0..250 {
            depths.push(settings.current_params().depth());
            settings.advance();
        }
        depths.dedup();
        assert_eq!(depths, [0, 1, 2, 3, 0, 1]);
    }
}
