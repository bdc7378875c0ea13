//! A few frames of a real mode: as words for the student, as a run, and as the command that shows it.

use crate::runner::io::Result;
use gasket_lab::Settings;
use gasket_lab::gl::Context;
use gasket_lab::gl::recorder::{self, GlCall};
use gasket_lab::internal::Event;
use gasket_lab::internal::count as grouped;
use gasket_lab::measure::{Costs, Situation, Trial};

#[derive(Clone, Copy, PartialEq)]
pub struct Way {
    pub name: &'static str,
    pub description: &'static str,
    flags: &'static str,
}

const fn way(name: &'static str, description: &'static str, flags: &'static str) -> Way {
    Way { name, description, flags }
}

pub const IMMEDIATE: Way = way("immediate", "immediate mode", "--mode immediate");
pub const REPLOT: Way =
    way("replot", "retained mode with no cached picture (replot)", "--retained-path replot");
pub const BLIT: Way =
    way("retained", "retained mode with a cached picture (blit)", "--mode retained");
pub const BUFFER: Way = way("gpu", "gpu mode, with one upload for each point", "--mode gpu");
pub const STREAM: Way =
    way("stream", "gpu mode, with an upload of all the points in every frame", "--gpu-path stream");
/// Only for a command: the three modes side by side.
pub const ALL: Way = way("all", "", "--mode all");

#[derive(Clone, Copy)]
pub struct Story {
    pub way: Way,
    pub points: u64,
    pub frames: u64,
    /// The view moves in this many frames, from frame 1 on.
    pub drags: u64,
    /// How many points each later frame replaces.
    pub changing: u64,
    /// Of a square picture.
    pub side: u64,
}

impl Story {
    pub fn words(&self) -> String {
        let Self { way, points, frames, drags, changing, .. } = *self;
        let mut words = format!(
            "A program draws {frames} frames, and each shows all of its {} points. It uses {}.",
            grouped(points),
            way.description
        );
        if drags > 0 && frames == 2 {
            words += " The user drags the picture in the second frame.";
        } else if drags > 0 {
            words +=
                &format!(" The user drags the picture in {drags} of the frames after the first.");
        }
        if changing > 0 {
            words += &format!(
                " In each frame after the first, {} new points replace the oldest.",
                grouped(changing)
            );
        }
        words + if drags + changing > 0 { " Nothing else changes." } else { " Nothing changes." }
    }

    fn flags(&self) -> String {
        let Self { way, points, changing, side, .. } = *self;
        let changing =
            if changing > 0 { format!(" --changing {changing}/{points}") } else { String::new() };
        format!("{} --points {points}{changing} --size {side}x{side} --seed 1", way.flags)
    }

    pub fn command(&self) -> String {
        let drags = if self.drags > 0 { format!(" --drags {}", self.drags) } else { String::new() };
        format!("gasket trace {} --frames {}{drags}", self.flags(), self.frames)
    }

    /// Runs the mode, and has `frame` draw each frame.
    fn run<T>(
        &self,
        context: &Gpu,
        mut frame: impl FnMut(&mut Trial, Situation) -> gasket_lab::Result<T>,
    ) -> Result<Vec<T>> {
        let settings =
            Settings::from_flags(&format!("{} --kernel plain --threads 1", self.flags()))?;
        let mut trial = Trial::new(&settings, context.as_ref())?;
        let situation = |number: u64| match number {
            0 => Situation::FIRST,
            _ if number <= self.drags => Situation::MOVING,
            _ => Situation::STILL,
        };
        (0..self.frames).map(|number| Ok(frame(&mut trial, situation(number))?)).collect()
    }

    pub fn costs(&self, context: &Gpu) -> Result<Vec<Costs>> {
        self.run(context, Trial::run)
    }

    pub fn last_events(&self, context: &Gpu) -> Result<Vec<Event>> {
        Ok(self.run(context, Trial::trace)?.pop().unwrap_or_default())
    }

    pub fn last_gl_calls(&self, context: &Gpu) -> Result<Vec<GlCall>> {
        let mut frames = self.run(context, |trial, situation| {
            let (costs, calls) = recorder::record(|| trial.run(situation));
            costs.map(|_| calls)
        })?;
        Ok(frames.pop().unwrap_or_default())
    }
}

/// OpenGL with its calls recorded, if this computer has any.
pub type Gpu = Option<Context>;
