//! The three programs a line at a time. Each draws a real frame, and the page replays its record.

use super::card::{Marks, Place, in_picture};
use super::{Card, Setup, mode_called, rgba};
use crate::raster;
use crate::session::replay::{Replay, Shown, Step};
use crate::session::{Report, Session};
use crate::{ModeInfo, Picture, Result, Settings};
use glam::Vec2;

const POINTS: u64 = 4;
const POINT_SIZE: u32 = 11;
/// In pixels. A longer drag would take the points out of the pictures.
const LONGEST_DRAG: f32 = 60.0;

pub struct Stepping {
    setup: Setup,
    /// They have the view that the reader has dragged to.
    settings: Settings,
    panes: Vec<Pane>,
    /// The view of each frame so far. The last is the frame that is shown.
    pans: Vec<Vec2>,
    /// How many steps of that frame have run.
    position: usize,
}

struct Pane {
    mode: &'static ModeInfo,
    session: std::result::Result<Session, String>,
    recording: Option<Recording>,
}

/// One frame of one mode.
struct Recording {
    report: Report,
    replay: Replay,
    picture_before: Picture,
    picture: Picture,
}

impl Stepping {
    pub fn new(setup: &Setup, labels: &[String]) -> Self {
        let mut settings = setup.settings(POINTS);
        settings.point_size = POINT_SIZE;
        let panes =
            labels.iter().map(|label| Pane::new(setup, &settings, mode_called(label))).collect();
        let mut stepping =
            Self { setup: setup.clone(), settings, panes, pans: Vec::new(), position: 0 };
        stepping.record(Vec2::ZERO);
        stepping
    }

    fn frame(&self) -> usize {
        self.pans.len() - 1
    }

    /// Has every mode draw one more frame.
    fn record(&mut self, pan: Vec2) {
        self.pans.push(pan);
        let frame = self.frame() as u64;
        for pane in &mut self.panes {
            let mut settings = self.settings.with_mode(pane.mode);
            settings.pan = pan;
            if let Err(error) = pane.record(frame, &settings) {
                pane.session = Err(error.cause());
                pane.recording = None;
            }
        }
    }

    /// Starts the modes again, and draws the frames of `pans`. A mode cannot undo a frame.
    pub fn record_again(&mut self) {
        for pane in &mut self.panes {
            *pane = Pane::new(&self.setup, &self.settings, pane.mode);
        }
        for pan in std::mem::take(&mut self.pans) {
            self.record(pan);
        }
    }

    fn has_moved(&self) -> bool {
        self.pans[self.frame()] != self.settings.pan
    }

    /// The steps of the longest of the panes' frames.
    fn length(&self) -> usize {
        let recordings = self.panes.iter().flat_map(|pane| &pane.recording);
        recordings.map(|recording| recording.replay.steps.len() - 1).max().unwrap_or(0)
    }

    /// Runs one line in every pane. After the end of a frame, that is the first of the next.
    pub fn next_line(&mut self) {
        if self.position >= self.length() {
            self.position = 0;
            self.record(self.settings.pan);
        } else if self.position == 0 && self.has_moved() {
            self.pans[0] = self.settings.pan;
            self.record_again();
        }
        self.position += 1;
    }

    /// Before the first line of a frame comes the end of the frame before. Only frame 0 has a position 0.
    pub fn previous_line(&mut self) {
        self.position = self.position.saturating_sub(1);
        if self.position == 0 && self.frame() > 0 {
            self.pans.pop();
            self.record_again();
            self.position = self.length();
        }
    }

    pub fn end_of_frame(&mut self) {
        self.next_line();
        self.position = self.length();
    }

    pub fn drag(&mut self, x: f32, y: f32) {
        self.settings.drag(Vec2::new(x, y));
        self.settings.pan = self.settings.pan.clamp_length_max(LONGEST_DRAG);
    }

    pub fn reset_view(&mut self) {
        self.settings.pan = Vec2::ZERO;
    }

    pub fn status(&self) -> String {
        let frame = self.frame();
        let mut status = match self.position {
            0 => format!("Frame {frame} is about to start."),
            position if position >= self.length() => format!("Frame {frame} is finished."),
            position => format!("Frame {frame}, step {position} of {}.", self.length()),
        };
        if self.has_moved() {
            status += " Next is the dashed view.";
        }
        status
    }

    pub fn pixels(&self, index: usize) -> Vec<u8> {
        let Some(recording) = &self.panes[index].recording else { return Vec::new() };
        match &recording.replay.at(self.position).picture {
            Shown::LastFrame => rgba(&recording.picture_before),
            Shown::Finished => rgba(&recording.picture),
            Shown::Plotted(pixels) => {
                let view = self.settings.view();
                let mut picture = Picture::new(view.size, view.background);
                for &pixel in pixels {
                    raster::square(&mut picture, pixel, view.point_size, view.color);
                }
                rgba(&picture)
            }
        }
    }

    pub fn card(&self, index: usize) -> Card {
        let Pane { mode, session, recording } = &self.panes[index];
        let mut card = Card::of(mode, recording.as_ref().map(|recording| &recording.report));
        card.problem = session.as_ref().err().cloned();
        if let Some(Recording { report, replay, .. }) = recording {
            let step = replay.at(self.position);
            card.add_listing(report, |_, number| (step.line == Some(number), None));
            for (name, points) in step.places() {
                card.places.push(Place {
                    name,
                    points: points.iter().map(|(number, _)| *number).collect(),
                });
            }
            card.marks = marks(&report.settings, step);
            if self.has_moved() {
                card.marks.dragged = marks(&self.settings, step).polygon;
            }
        }
        card
    }
}

impl Pane {
    fn new(setup: &Setup, settings: &Settings, mode: &'static ModeInfo) -> Self {
        Self { mode, session: setup.start(&settings.with_mode(mode)), recording: None }
    }

    fn record(&mut self, frame: u64, settings: &Settings) -> Result<()> {
        let Ok(session) = &mut self.session else { return Ok(()) };
        let report = session.traced_report(settings)?;
        let (replay_before, picture_before) = match self.recording.take() {
            Some(before) => (Some(before.replay), before.picture),
            None => (None, Picture::new(settings.params.size, settings.background)),
        };
        let replay = Replay::new(frame, &report, replay_before);
        self.recording =
            Some(Recording { report, replay, picture_before, picture: session.picture()? });
        Ok(())
    }
}

fn marks(settings: &Settings, step: &Step) -> Marks {
    let view = settings.view();
    let place = |point: Vec2| in_picture(&view, point);
    Marks {
        polygon: settings.scene(&settings.machine()).corners().into_iter().map(place).collect(),
        dragged: Vec::new(),
        from: step.last_move.map(|(from, _)| place(from)),
        corner: step.last_move.and_then(|(_, corner)| corner).map(place),
        point: step.current.map(|(_, point)| place(point)),
        number: step.current.map(|(number, _)| number),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gl::Context;

    #[test]
    fn going_back_shows_what_going_forward_showed() {
        let labels = ["immediate", "retained", "gpu"].map(String::from);
        let mut stepping = Stepping::new(&Setup::new(Context::for_test(), None, None), &labels);
        let shown = |stepping: &Stepping| {
            let cards = serde_json::json!([0, 1, 2].map(|pane| stepping.card(pane)));
            (stepping.status(), cards, [0, 1, 2].map(|pane| stepping.pixels(pane)))
        };
        let mut forward = Vec::new();
        while stepping.frame() < 2 {
            forward.push(shown(&stepping));
            stepping.next_line();
        }
        assert!(forward[0] != forward[5]);
        for expected in forward.into_iter().rev() {
            stepping.previous_line();
            assert!(shown(&stepping) == expected, "{}", expected.0);
        }
    }
}
