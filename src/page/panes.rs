//! Some modes side by side, which draw the same scene frame after frame.

use super::{Card, Setup, mode_called, rgba};
use crate::machine::Kernel;
use crate::measure::Situation;
use crate::scene::{SCENES, SceneParams, mandelbrot};
use crate::session::Session;
use crate::session::history::History;
use crate::system::{Instant, text};
use crate::{ModeInfo, Result, Settings};
use glam::Vec2;

/// The spans of the Mandelbrot set that `f32` can draw.
const SPANS: [f64; 2] = [1e-4, 6.0];

pub struct Panes {
    pub(super) setup: Setup,
    pub(super) settings: Settings,
    pub(super) panes: Vec<Pane>,
}

pub(super) struct Pane {
    pub mode: &'static ModeInfo,
    /// The running mode, or why it cannot run.
    session: std::result::Result<Session, String>,
    history: History,
    /// While the points grow: its own number, and the words about that.
    pub growth: Option<(u64, String)>,
}

impl Panes {
    /// The modes with these labels. They have so many `points`, unless the address gives a
    /// number, or this device cannot take so many.
    pub fn new(setup: &Setup, labels: &[String], points: u64) -> Self {
        let settings = setup.settings(setup.points.unwrap_or(points.min(setup.most_points)));
        let panes =
            labels.iter().map(|label| Pane::new(setup, &settings, mode_called(label))).collect();
        Self { setup: setup.clone(), settings, panes }
    }

    /// The same with three points, whatever the address says.
    pub fn few(setup: &Setup, labels: &[String]) -> Self {
        Self::new(&Setup { points: Some(3), ..setup.clone() }, labels, 0)
    }

    /// Runs another mode in one pane.
    pub fn set_mode(&mut self, index: usize, label: &str) {
        self.panes[index] = Pane::new(&self.setup, &self.settings, mode_called(label));
    }

    pub fn set_situation(&mut self, id: &str) {
        let situation = Situation::ALL.into_iter().find(|situation| situation.id == id);
        let situation = situation.expect("the page names a situation of the table");
        self.settings.params.scene =
            if situation.is_costly { &mandelbrot::INFO } else { SCENES[0] };
        situation.apply_to(&mut self.settings);
    }

    /// Starts every mode again, on the tuned kernel or on the plain one.
    pub fn restart(&mut self, is_tuned: bool) {
        self.settings.budget.kernel = if is_tuned { Kernel::Tuned } else { Kernel::Plain };
        for pane in &mut self.panes {
            *pane = Pane::new(&self.setup, &self.settings, pane.mode);
        }
    }

    pub fn drag(&mut self, x: f32, y: f32) {
        self.settings.drag(Vec2::new(x, y));
    }

    /// Brings a pixel of the Mandelbrot set to the middle, and magnifies it.
    pub fn zoom_to(&mut self, x: f32, y: f32, factor: f64) {
        self.settings.drag(self.settings.params.size.as_vec2() / 2.0 - Vec2::new(x, y));
        self.settings.params.span = (self.settings.params.span / factor).clamp(SPANS[0], SPANS[1]);
    }

    pub fn reset_view(&mut self) {
        let usual = SceneParams::new(self.settings.params.scene, 0);
        self.settings.params.center = usual.center;
        self.settings.params.span = usual.span;
        self.settings.pan = Vec2::ZERO;
    }

    /// Moves on to the next frame, which comes so many sixtieths of a second later. The view moves
    /// with the time. The points change once, as their situation says for each frame.
    pub fn advance(&mut self, ticks: u32) {
        let steps = if self.settings.sway.is_some() { ticks } else { 1 };
        (0..steps).for_each(|_| self.settings.advance());
    }

    /// Has one mode draw a frame.
    pub fn draw(&mut self, index: usize) {
        let pane = &mut self.panes[index];
        if let Err(error) = pane.draw(self.settings.with_mode(pane.mode)) {
            pane.session = Err(error.cause());
        }
    }

    /// The pixels of a mode's last frame. Getting them is no part of that frame's time or counts.
    pub fn pixels(&mut self, index: usize) -> Vec<u8> {
        let picture =
            self.panes[index].session.as_mut().ok().and_then(|session| session.picture().ok());
        picture.as_ref().map_or(Vec::new(), rgba)
    }

    /// With `is_running`, a line stays lit for a moment after it has run, so that it can be seen.
    pub fn card(&self, index: usize, is_running: bool) -> Card {
        let Pane { mode, session, history, growth, .. } = &self.panes[index];
        let mut card = Card::of(mode, history.last());
        if let Err(problem) = session {
            card.problem = Some(problem.clone());
        } else if let Some((_, words)) = growth {
            card.note = words.clone();
        } else if let Some(report) = history.last() {
            let now = Instant::now();
            card.add_listing(report, |line, _| {
                let costs = match history.light(line.counter, now) {
                    Some((costs, light)) if is_running && light > 0.0 => costs,
                    _ => &report.costs,
                };
                let count = costs[line.counter];
                (count > 0, (count > 0).then_some(count))
            });
            card.note = report.keeps();
            card.problem = report.warning.as_deref().map(text::sentence);
        }
        card
    }
}

impl Pane {
    fn new(setup: &Setup, settings: &Settings, mode: &'static ModeInfo) -> Self {
        let session = setup.start(&settings.with_mode(mode));
        Self { mode, session, history: History::default(), growth: None }
    }

    fn draw(&mut self, mut settings: Settings) -> Result<()> {
        let Ok(session) = &mut self.session else { return Ok(()) };
        if let Some((points, _)) = self.growth {
            settings.params.points = points;
        }
        // A pane shows no time, so nothing waits for the GPU.
        let costs = session.queue_frame(&settings)?;
        self.history.push(session.labelled(&settings, costs), Instant::now());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_panes_draw_one_picture_and_a_mode_with_no_device_says_so() {
        let labels = ["immediate", "retained", "gpu"].map(String::from);
        let mut panes = Panes::new(&Setup::new(None, None, None), &labels, 500);
        (0..3).for_each(|pane| panes.draw(pane));
        let pixels = panes.pixels(0);
        assert!(pixels == panes.pixels(1) && pixels.iter().step_by(4).any(|&red| red > 0));
        assert!(panes.card(2, true).problem.unwrap().contains("no WebGL2"));

        panes.set_situation(Situation::LITTLE.id);
        for _ in 0..2 {
            panes.advance(1);
            (0..2).for_each(|pane| panes.draw(pane));
        }
        let generated = |pane: usize| panes.panes[pane].history.last().unwrap().costs.generated;
        assert_eq!([generated(0), generated(1)], [500, 5]);
    }
}
