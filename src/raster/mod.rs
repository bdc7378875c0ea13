//! The CPU device: a canvas, and the rasterisers that colour its pixels.
//! It may use `model/`, `machine/` and `system/`.
//!
//! Read [`points`] first, and then [`pipeline`], which leads to [`clip`], [`triangle`] and
//! [`line`].

mod clip;
mod field;
mod line;
mod pipeline;
mod points;
mod texture;
mod triangle;
mod tuned;

use crate::machine::{Kernel, Subject, Work, progress};
use crate::model::{Batch, Kind, Sink, Source, runs};
use crate::{Color, Machine, Picture, Result, View};
use std::ops::Range;

/// A framebuffer in main memory, in the layout that minifb shows.
pub struct Canvas {
    machine: Machine,
    picture: Picture,
    /// Scratch space, kept from frame to frame. None of it grows with the scene.
    depths: Vec<f32>,
    masks: Vec<Vec<u8>>,
    queue: tuned::mesh::Queue,
}

impl Canvas {
    /// A canvas with no pixels. [`clear`](Self::clear) gives it its size.
    pub fn new(machine: &Machine) -> Self {
        Self {
            machine: machine.clone(),
            picture: Picture::default(),
            depths: Vec::new(),
            masks: Vec::new(),
            queue: Default::default(),
        }
    }

    /// Takes on the view's size, and fills every pixel with its background.
    pub fn clear(&mut self, view: &View) {
        self.machine.meter.count(Work::Clear, 1);
        self.machine.meter.note(Work::Clear, || "the canvas".into());
        self.machine.meter.time(Work::Clear, || self.picture.reset(view.size, view.background));
    }

    /// Colours the pixel in column `x` and row `y`, if there is one.
    #[inline]
    pub fn plot(&mut self, x: u32, y: u32, color: Color) {
        self.machine.meter.count_unlocked(Work::Plot, 1);
        self.machine.meter.note_about(Work::Plot, || {
            (format!("pixel ({x}, {y})"), Subject::Pixel((x, y).into()))
        });
        self.picture.set(x as i32, y as i32, color);
    }

    /// Rasterises every primitive of a [`Stream`](crate::Stream) or a [`Store`](crate::Store),
    /// on a canvas that was cleared for `view`.
    pub fn draw(&mut self, source: &impl Source, view: &View) -> Result<()> {
        self.draw_any(source, view)
    }

    /// Not generic, so that the rasterisers are compiled, and optimised, with this crate.
    fn draw_any(&mut self, source: &dyn Source, view: &View) -> Result<()> {
        if self.picture.size != view.size {
            self.clear(view);
        }
        let Self { machine, picture, depths, masks, queue } = self;
        let stage = if source.generates() { Work::GenerateAndPlot } else { Work::Plot };
        let call = DrawCall { source, view, machine, stage };
        machine.meter.time(stage, || match source.kind() {
            Kind::Points | Kind::Points3 => points::draw(&call, picture, masks),
            Kind::Lines | Kind::Triangles => match machine.budget.kernel {
                Kernel::Plain => pipeline::draw(&call, picture, depths),
                Kernel::Tuned => tuned::mesh::draw(&call, picture, depths, queue),
            },
            Kind::Field(field) => field::draw(&call, &field, picture),
        })
    }

    /// Makes this canvas a copy of `other`. It costs the same whatever `other` shows.
    pub fn blit(&mut self, other: &Self) {
        self.machine.meter.count_blit(size_of_val(other.picture.pixels()));
        self.machine.meter.note(Work::Blit, || format!("{} pixels", other.picture.size));
        self.machine.meter.time(Work::Blit, || {
            self.picture.size = other.picture.size;
            self.picture.pixels.clone_from(&other.picture.pixels);
        });
    }

    /// A copy of the pixels.
    pub fn picture(&self) -> Picture {
        self.picture.clone()
    }
}

/// One call of [`Canvas::draw`], as the rasterisers see it.
struct DrawCall<'a> {
    source: &'a dyn Source,
    view: &'a View,
    machine: &'a Machine,
    stage: Work,
}

impl DrawCall<'_> {
    /// Passes some of the primitives to `plot`, and counts them.
    fn emit(&self, range: Range<u64>, plot: Sink<'_>) {
        let meter = &self.machine.meter;
        meter.count(Work::Plot, range.end - range.start);
        if !meter.is_tracing() {
            return self.source.emit_in_any_order(range, plot);
        }
        self.source.emit_in_any_order(range, &mut |batch| {
            meter.note_about(Work::Plot, || batch.about());
            plot(batch);
        });
    }

    /// Passes all of them, on this thread and in order, with a checkpoint after every run.
    fn emit_in_order(&self, mut plot: impl FnMut(Batch<'_>)) -> Result<()> {
        runs(self.source, self.source.kind().run()).try_for_each(|piece| {
            let done = piece.end as f32 / self.source.count() as f32;
            self.emit(piece, &mut plot);
            progress::checkpoint(self.stage, done)
        })
    }
}
