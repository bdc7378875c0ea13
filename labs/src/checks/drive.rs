//! Drives a student's mode through frames of a random gasket, and measures it from outside.

use crate::diagnose::{Lit, lit, same_picture};
use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::Vec2;
use gasket_lab::measure::Costs;
use gasket_lab::{Canvas, Color, Machine, Mode, Picture, Settings, Size, View};
use rand::RngExt;

/// A lopsided triangle, so that no mirror image of it looks the same.
pub fn corners(fixture: &mut Fixture, size: Size) -> [Vec2; 3] {
    [[0.2, 0.05], [0.05, 0.7], [0.8, 0.85]].map(|corner| {
        (Vec2::from(corner) + Vec2::from_array(fixture.random.random()) * 0.1) * size.as_vec2()
    })
}

pub fn corners_flag([a, b, c]: [Vec2; 3]) -> String {
    format!("--corners {},{},{},{},{},{}", a.x, a.y, b.x, b.y, c.x, c.y)
}

/// Light on dark, with three different channels.
pub fn colors_flags(fixture: &mut Fixture) -> String {
    let [color, background] = [[200..255, 130..190, 60..120], [0..15, 15..30, 30..45]]
        .map(|ranges| Color::from_bytes(ranges.map(|range| fixture.random.random_range(range))));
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
    pub fn random(fixture: &mut Fixture) -> Outcome<Self> {
        let size = fixture.size();
        let (corners, colors) = (corners_flag(corners(fixture, size)), colors_flags(fixture));
        let flags = format!(
            "--size {size} {corners} {colors} --threads 1 --seed {}",
            fixture.random.random::<u32>()
        );
        Self::new(flags, fixture.random.random_range(1500..2500))
    }

    fn new(flags: String, points: u64) -> Outcome<Self> {
        let flags = format!("{flags} --points {points}");
        Ok(Self { view: Settings::from_flags(&flags)?.view(), flags, points })
    }

    pub fn with_points(&self, points: u64) -> Outcome<Self> {
        Self::new(self.flags.clone(), points)
    }

    /// The same scene, zoomed and panned so that some points are out of view on every side.
    pub fn moved(&self, fixture: &mut Fixture) -> Outcome<Self> {
        let (zoom, pan) =
            (fixture.random.random_range(1.7..2.2), fixture.random.random_range(-15..15));
        Self::new(format!("{} --zoom {zoom} --pan {pan},9", self.flags), self.points)
    }

    /// The same scene with one thing about the view changed, and the name of that thing.
    pub fn variations(&self) -> Outcome<Vec<(&'static str, Self)>> {
        let Size { width, height } = self.view.size;
        // This pan holds the top left corner still, so that the zoom alone differs.
        let still = self.view.size.as_vec2() / -4.0;
        [
            ("pan to the side", "--pan 37,0".into()),
            ("pan up or down", "--pan 0,-29".into()),
            ("zoom", format!("--zoom 2 --pan {},{}", still.x, still.y)),
            ("width", format!("--size {}x{height}", width - 71)),
            ("height", format!("--size {width}x{}", height + 33)),
            ("colour", "--color '#60d0f0'".into()),
            ("background", "--background '#400818'".into()),
        ]
        .into_iter()
        .map(|(what, flags): (_, String)| {
            Ok((what, Self::new(format!("{} {flags}", self.flags), self.points)?))
        })
        .collect()
    }

    /// Other points, in the same view.
    pub fn reseeded(&self, fixture: &mut Fixture) -> Outcome<Self> {
        Self::new(format!("{} --seed {}", self.flags, fixture.random.random::<u32>()), self.points)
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

    /// `prepare` alone.
    pub fn prepare(&mut self, case: &Case) -> Outcome {
        Ok(self.mode.prepare(&Settings::from_flags(&case.flags)?.scene(&self.machine))?)
    }

    /// Changes each thing about the view in turn and back again, and has `judge` look at each
    /// frame.
    /// It gets the frame, the case before, the case now and what changed.
    pub fn vary(
        &mut self,
        case: &Case,
        mut judge: impl FnMut(&mut Self, Frame, [&Case; 2], &str) -> Outcome,
    ) -> Outcome {
        for (what, other) in &case.variations()? {
            for cases in [[case, other], [other, case]] {
                let frame = self.next_frame(cases[1])?;
                judge(self, frame, cases, what)?;
            }
        }
        Ok(())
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
        let picture =
            picture.map_err(|error| match error { gasket_lab::Error::NoTarget => Failure::new("the frame never cleared the GPU's target, so there is no picture")
                    .explained([
                        (
                            costs.uploaded_bytes > 0 && costs.gpu_bytes == 0,
                            "the buffer was uploaded and then dropped: keep it in a field, or `display` has nothing to draw",
                        ),
                        (costs.draw_calls > 0, "the draw call comes with no `clear` before it"),
                    ]),
                error => error.into(),
            })?;
        require(picture.size().area() > 0, || {
            Failure::new(format!(
                "the picture has no pixels; the frame generated {} points and plotted {}",
                costs.generated, costs.plotted
            ))
            .explained([(
                costs.plotted > 0,
                "a canvas gets its size from `clear(view)` or from a blit, and the one that `picture` returns got neither",
            )])
        })?;
        Ok(Frame { picture, costs })
    }
}

impl Frame {
    /// Requires round 0 of `case`, pixel for pixel.
    pub fn shows(&self, case: &Case) -> Outcome {
        // A driver may round a point that is on the edge of a pixel to the other side.
        let allowed =
            if self.costs.draw_calls > 0 { 6.5 / case.view.size.area() as f64 } else { 0.0 };
        same_picture(&case.expected(1)?, &self.picture, case.view.background, allowed)
    }

    /// The same, for a frame after `what` changed in the view of `before`.
    pub fn follows(&self, before: &Case, case: &Case, what: &str) -> Outcome {
        let is_stuck = self.picture == before.expected(1)?;
        self.shows(case).map_err(|failure| {
            failure
                .during(format!("after a change of the {what} alone"))
                .explained([(is_stuck, &format!("the picture ignores the view's {what}"))])
        })
    }

    /// Requires one round of `case`, whichever, after `what` changed in the view of `before`.
    pub fn follows_loosely(&self, before: &Picture, case: &Case, what: &str) -> Outcome {
        let (expected, view) = (case.expected(1)?, &case.view);
        let (drawn, wanted) = (case.lit(&self.picture).len(), case.lit(&expected).len());
        let is_right = self.picture.size() == view.size
            && self
                .picture
                .pixels()
                .iter()
                .all(|color| [view.color, view.background].contains(color))
            && case.is_on_the_gasket(&self.picture)?
            && drawn.abs_diff(wanted) < wanted / 4;
        let old = lit(before, before.pixels()[0])
            .into_iter()
            .filter(|&(x, y)| self.picture.get(x, y) == before.get(x, y))
            .count();
        let keeps_all = old == lit(before, before.pixels()[0]).len();
        require(is_right, || {
            Failure::new(format!("after a change of the {what} alone, the frame is not one round of the gasket in the new view"))
                .explained([(
                    keeps_all,
                    "the old view's points are still there: the canvas is not cleared, and any change of the view needs that",
                )])
                .showing(expected.clone(), self.picture.clone(), view.background)
        })
    }
}

/// Requires a counter to have a value.
pub fn count(what: &str, expected: u64, actual: u64, cause: &str) -> Outcome {
    require(expected == actual, || Failure::mismatch(what, expected, actual).because(cause))
}

/// Requires that `large` take no more of the heap than `small`, to within one batch of points.
pub fn same_peak_memory(
    small: impl FnOnce() -> Outcome,
    large: impl FnOnce() -> Outcome,
    what: &str,
) -> Outcome {
    let ((small_done, small), (large_done, large)) =
        (crate::harness::heap::peak(small), crate::harness::heap::peak(large));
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

/// Requires the last draw call to have given every uniform a value.
pub fn all_set(gl: &gasket_lab::gl::Gl) -> Outcome {
    let unset = gl.unset_uniforms();
    require(unset.is_empty(), || {
        Failure::new(format!(
            "the draw call gives no value to the uniform `{}`",
            unset.join("` or `")
        ))
        .because("it is missing from `uniform!`, or misspelt there; OpenGL silently takes it as 0")
    })
}
