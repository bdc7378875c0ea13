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

pub struct Stepping {
    settings: Settings,
    panes: Vec<Pane>,
    frame: u64,
    /// How many steps of the frame have run.
    position: usize,
    /// The view has moved since the frame was drawn.
    has_moved: bool,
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
        let pane = |label: &String| {
            let mode = mode_called(label);
            Pane { mode, session: setup.start(&settings.with_mode(mode)), recording: None }
        };
        let panes = labels.iter().map(pane).collect();
        let mut stepping = Self { settings, panes, frame: 0, position: 0, has_moved: false };
        stepping.record();
        stepping
    }

    fn record(&mut self) {
        for pane in &mut self.panes {
            if let Err(error) = pane.record(self.frame, &self.settings.with_mode(pane.mode)) {
                pane.session = Err(error.cause());
                pane.recording = None;
            }
        }
        self.has_moved = false;
    }

    /// The steps of the longest of the panes' frames.
    fn length(&self) -> usize {
        let recordings = self.panes.iter().flat_map(|pane| &pane.recording);
        recordings.map(|recording| recording.replay.steps.len() - 1).max().unwrap_or(0)
    }

    /// Runs one line in every pane. After the end of a frame, that is the first of the next.
    pub fn next_line(&mut self) {
        if self.position >= self.length() {
            self.frame += 1;
            self.position = 0;
            self.record();
        }
        self.position += 1;
    }

    pub fn previous_line(&mut self) {
        self.position = self.position.saturating_sub(1);
    }

    pub fn end_of_frame(&mut self) {
        self.next_line();
        self.position = self.length();
    }

    pub fn drag(&mut self, x: f32, y: f32) {
        self.settings.drag(Vec2::new(x, y));
        self.has_moved = true;
    }

    pub fn status(&self) -> String {
        let mut status = match self.position {
            0 => format!("Frame {} is about to start.", self.frame),
            position if position >= self.length() => format!("Frame {} is finished.", self.frame),
            position => format!("Frame {}, step {position} of {}.", self.frame, self.length()),
        };
        if self.has_moved {
            status += " The next frame will have the moved view.";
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
        }
        card
    }
}

impl Pane {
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
        from: step.last_move.map(|(from, _)| place(from)),
        corner: step.last_move.and_then(|(_, corner)| corner).map(place),
        point: step.current.map(|(_, point)| place(point)),
        number: step.current.map(|(number, _)| number),
    }
}
