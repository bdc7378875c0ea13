//! Drives a student's mode through frames of a random gasket, and measures it from outside.

use crate::diagnose::{Lit, lit, same_picture};
use crate::exam::Exam;
use crate::verdict::{Failure, Outcome, require};
use gasket_lab::glam::Vec2;
use gasket_lab::measure::Costs;
use gasket_lab::{Canvas, Color, Machine, Mode, Picture, Settings, Size, View};
use rand::RngExt;

/// A lopsided triangle, so that no mirror image of it looks the same.
pub fn corners(exam: &mut Exam, size: Size) -> [Vec2; 3] {
    [[0.2, 0.05], [0.05, 0.7], [0.8, 0.85]].map(|corner| {
        (Vec2::from(corner) + Vec2::from_array(exam.random.random()) * 0.1) * size.as_vec2()
    })
}

pub fn corners_flag([a, b, c]: [Vec2; 3]) -> String {
    format!("--corners {},{},{},{},{},{}", a.x, a.y, b.x, b.y, c.x, c.y)
}

/// Light on dark, with three different channels.
pub fn colors_flags(exam: &mut Exam) -> String {
    let [color, background] = [[200..255, 130..190, 60..120], [0..15, 15..30, 30..45]]
        .map(|ranges| Color::from_bytes(ranges.map(|range| exam.random.random_range(range))));
    format!("--color '{color}' --background '{background}'")
}

/// A scene and a view of it, different at every run.
#[derive(Clone)]
pub struct Case {
    pub flags: String,
    pub points: u64,
    pub view: View,
}

impl Case {
    pub fn random(exam: &mut Exam) -> Outcome<Self> {
        let size = exam.size();
        let (corners, colors) = (corners_flag(corners(exam, size)), colors_flags(exam));
        let flags = format!(
            "--size {size} {corners} {colors} --threads 1 --seed {}",
            exam.random.random::<u32>()
        );
        Self::new(flags, exam.random.random_range(1500..2500))
    }

    fn new(flags: String, points: u64) -> Outcome<Self> {
        let flags = format!("{flags} --points {points}");
        Ok(Self { view: Settings::from_flags(&flags)?.view(), flags, points })
    }

    pub fn with_points(&self, points: u64) -> Outcome<Self> {
        Self::new(self.flags.clone(), points)
    }

    /// The same scene, zoomed and panned so that some points are out of view on every side.
    pub fn moved(&self, exam: &mut Exam) -> Outcome<Self> {
        let (zoom, pan) = (exam.random.random_range(1.7..2.2), exam.random.random_range(-15..15));
        Self::new(format!("{} --zoom {zoom} --pan {pan},9", self.flags), self.points)
    }

    /// Other points, in the same view.
    pub fn reseeded(&self, exam: &mut Exam) -> Outcome<Self> {
        Self::new(format!("{} --seed {}", self.flags, exam.random.random::<u32>()), self.points)
    }

    /// The library's picture of the first `rounds` rounds together.
    pub fn expected(&self, rounds: u64) -> Outcome<Picture> {
        let machine = Machine::default();
        let (scene, mut canvas) =
            (Settings::from_flags(&self.flags)?.scene(&machine), Canvas::new(&machine));
        canvas.clear(&self.view);
        (0..rounds).try_for_each(|round| canvas.draw(&scene.stream(round), &self.view))?;
        Ok(canvas.picture())
    }

    pub fn lit(&self, picture: &Picture) -> Lit {
        lit(picture, self.view.background)
    }

    /// Whether `picture` shows this gasket, whichever random points it is made of.
    pub fn is_on_the_gasket(&self, picture: &Picture) -> Outcome<bool> {
        let whole = self.lit(&self.with_points(300_000)?.expected(1)?);
        Ok(crate::diagnose::share_near(&self.lit(picture), &whole, 1) > 0.97)
    }
}

/// A student's mode, and the machine whose meter watches it.
pub struct Driver {
    machine: Machine,
    mode: Box<dyn Mode>,
}

pub struct Frame {
    pub picture: Picture,
    pub costs: Costs,
}

impl Driver {
    pub fn new(machine: Machine, mode: Box<dyn Mode>) -> Self {
        Self { machine, mode }
    }

    pub fn of(start: fn(&Machine) -> Box<dyn Mode>) -> Self {
        let machine = Machine::default();
        Self::new(machine.clone(), start(&machine))
    }

    /// `prepare`, then `display`.
    pub fn first_frame(&mut self, case: &Case) -> Outcome<Frame> {
        let scene = Settings::from_flags(&case.flags)?.scene(&self.machine);
        self.measured(|mode| mode.prepare(&scene).and_then(|()| mode.display(&case.view)))
    }

    /// `display` alone.
    pub fn next_frame(&mut self, case: &Case) -> Outcome<Frame> {
        self.measured(|mode| mode.display(&case.view))
    }

    /// `picture` is measured too, or the work could be hidden there.
    fn measured(
        &mut self,
        draw: impl FnOnce(&mut dyn Mode) -> gasket_lab::Result<()>,
    ) -> Outcome<Frame> {
        let (picture, costs) = self
            .machine
            .meter()
            .measure(|| draw(self.mode.as_mut()).and_then(|()| self.mode.picture()));
        Ok(Frame { picture: picture?, costs })
    }
}

impl Frame {
    /// Requires round 0 of `case`, pixel for pixel.
    pub fn shows(&self, case: &Case) -> Outcome {
        same_picture(&case.expected(1)?, &self.picture, case.view.background, 0.0)
    }

    /// The same, for a frame after the view moved from `before`.
    pub fn follows(&self, before: &Case, case: &Case) -> Outcome {
        let is_stuck = self.picture == before.expected(1)?;
        self.shows(case).map_err(|failure| {
            failure.explained([(
                is_stuck,
                "the picture ignores the view: it is the same after a pan and a zoom",
            )])
        })
    }
}

/// Requires a counter to have a value.
pub fn count(what: &str, expected: u64, actual: u64, cause: &str) -> Outcome {
    require(expected == actual, || Failure::mismatch(what, expected, actual).because(cause))
}

/// Requires that `large` take no more of the heap than `small`, give or take one batch of points.
pub fn no_growth(
    small: impl FnOnce() -> Outcome,
    large: impl FnOnce() -> Outcome,
    what: &str,
) -> Outcome {
    let ((small_done, small), (large_done, large)) =
        (crate::heap::peak(small), crate::heap::peak(large));
    small_done.and(large_done)?;
    require(large <= small + 200_000, || {
        Failure::mismatch(
            format!("the most memory in use, {what}"),
            format!("about {small} bytes, as before"),
            format!("{large} bytes"),
        )
        .because("the points are being stored, if only for a moment: plot each one as it arrives")
    })
}
