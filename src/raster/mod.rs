//! The CPU device: a canvas, and the rasterisers that colour its pixels.
//!
//! Read [`points`] first, and then [`pipeline`], which leads to [`clip`], [`triangle`] and
//! [`line`].

mod call;
mod clip;
mod field;
mod line;
mod pipeline;
mod points;
mod source;
mod texture;
mod triangle;
mod tuned;

use crate::machine::{Counter, Kernel, Phase, Subject};
use crate::model::Kind;
use crate::{Color, Machine, Picture, Result, View};
use call::DrawCall;
#[cfg(any(test, not(feature = "native")))]
pub(crate) use points::square;
use source::Source;

/// A framebuffer in main memory, in the layout that minifb shows.
///
/// [`draw`](Self::draw) rasterises a whole scene of any kind, and [`plot`](Self::plot) colours one
/// pixel. [`Mode`](crate::Mode) has an example.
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
            queue: tuned::mesh::Queue::default(),
        }
    }

    /// Takes on the view's size, and fills every pixel with its background.
    pub fn clear(&mut self, view: &View) {
        self.machine.meter.count(Counter::Cleared, 1);
        self.machine.meter.note(Counter::Cleared, || "the canvas".into());
        self.machine.meter.time(Phase::Clear, || self.picture.reset(view.size, view.background));
    }

    /// Colours the pixel in column `x` and row `y`, if there is one.
    #[inline(always)]
    pub fn plot(&mut self, x: u32, y: u32, color: Color) {
        self.machine.meter.count_unlocked(Counter::Plotted, 1);
        if self.machine.meter.is_tracing() {
            self.note_pixel(x, y);
        }
        self.picture.set(x as i32, y as i32, color);
    }

    /// It is apart from `plot`, so that a student's loop stays short.
    #[cold]
    fn note_pixel(&self, x: u32, y: u32) {
        let about = || (format!("pixel ({x}, {y})"), Subject::Pixel((x, y).into()));
        self.machine.meter.note_about(Counter::Plotted, about);
    }

    /// Rasterises every primitive of `source`, which is a [`Stream`](crate::Stream) or a
    /// [`Store`](crate::Store), on a canvas that was cleared for `view`.
    ///
    /// A window can cancel a long call. It then fails, and the picture is unfinished.
    pub fn draw(&mut self, source: &impl Source, view: &View) -> Result<()> {
        if self.picture.size != view.size {
            self.clear(view);
        }
        let call = DrawCall::new(source, view, &self.machine);
        let picture = &mut self.picture;
        call.timed(|| match (call.kernel(), call.kind, &view.ages) {
            (Kernel::Plain, Kind::Points, None) => {
                call.in_runs(&mut |run| points::draw(run, view, picture))
            }
            (Kernel::Plain, Kind::Points3, None) => {
                call.in_runs(&mut |run| points::draw3(run, view, picture))
            }
            (Kernel::Plain, Kind::Points | Kind::Points3, Some(ages)) => {
                let mut number = 0;
                call.in_runs(&mut |run| points::draw_fading(run, &mut number, ages, view, picture))
            }
            (Kernel::Plain, Kind::Lines | Kind::Triangles, _) => {
                pipeline::draw(&call, picture, &mut self.depths)
            }
            (Kernel::Tuned, Kind::Points | Kind::Points3, _) => {
                tuned::points::draw(&call, picture, &mut self.masks)
            }
            (Kernel::Tuned, Kind::Lines | Kind::Triangles, _) => {
                tuned::mesh::draw(&call, picture, &mut self.depths, &mut self.queue)
            }
            (_, Kind::Field(field), _) => field::draw(&call, &field, picture),
        })
    }

    /// Makes this canvas a copy of `other`. It costs the same whatever `other` shows.
    pub fn blit(&mut self, other: &Self) {
        self.machine.meter.count_blit(size_of_val(other.picture.pixels()));
        self.machine.meter.note(Counter::Blitted, || format!("{} pixels", other.picture.size));
        self.machine.meter.time(Phase::Blit, || {
            self.picture.size = other.picture.size;
            self.picture.pixels.clone_from(&other.picture.pixels);
        });
    }

    /// A copy of the pixels.
    pub fn picture(&self) -> Picture {
        self.picture.clone()
    }
}
