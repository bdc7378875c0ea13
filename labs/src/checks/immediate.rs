//! Lab 02: the picture, and nothing stored.

use super::drive::{Case, Driver, count, same_peak_memory};
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::{race::Racer, screen};
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::{Machine, Mode};

pub const CHECKS: Checks<Work> = &[
    ("frame 0 is the gasket", 3, Work::first_frame),
    ("a new scene and a moved view", 2, Work::changes),
    ("later frames shimmer", 2, Work::shimmer),
    ("nothing is stored", 3, Work::memory),
];

pub struct Work {
    pub start: fn(&Machine) -> Box<dyn Mode>,
}

impl Work {
    pub fn racers(self) -> Vec<Racer> {
        vec![Racer::Cpu("immediate", self.start)]
    }

    pub fn main(self) {
        let show = |work: &Self, fixture: &mut Fixture| {
            screen::show_mode(fixture, false, |_, machine| Ok((work.start)(machine)))
        };
        run_lab(&self, CHECKS, show);
    }

    fn first_frame(&self, fixture: &mut Fixture) -> Outcome {
        let case = Case::random(fixture)?;
        first_round(&mut Driver::of(self.start), &case)
    }

    fn changes(&self, fixture: &mut Fixture) -> Outcome {
        let (mut driver, case) = (Driver::of(self.start), Case::random(fixture)?);
        driver.first_frame(&Case::random(fixture)?)?;
        new_scenes(&mut driver, &case, fixture)?;
        let moved = case.moved(fixture)?;
        driver.first_frame(&moved)?.follows(&case, &moved, "pan and zoom")?;
        let mut last = driver.first_frame(&case)?.picture;
        driver.vary(&case, |_, frame, [_, now], what| {
            frame.follows_loosely(&std::mem::replace(&mut last, frame.picture.clone()), now, what)
        })
    }

    fn shimmer(&self, fixture: &mut Fixture) -> Outcome {
        let (mut driver, case) = (Driver::of(self.start), Case::random(fixture)?);
        let mut before = driver.first_frame(&case)?.picture;
        for number in 1..4 {
            let frame = driver.next_frame(&case)?;
            count(
                &format!("points generated in frame {number}"),
                case.points,
                frame.costs.generated,
                "immediate mode generates every point exactly once in every frame",
            )?;
            let (old, new) = (case.lit(&before), case.lit(&frame.picture));
            let failure = |message: &str| Failure::new(format!("frame {number} {message}"));
            require(old != new, || {
                failure("is the same as the frame before").because(
                    "every frame asks for the same round, so it gets the same random choices",
                )
            })?;
            require(!old.is_subset(&new), || {
                failure("has all the points of the frame before")
                    .because("the canvas is not cleared, so each frame is drawn over the last")
            })?;
            let (expected, is_gasket) = (
                case.expected(1)?,
                case.is_on_the_gasket(&frame.picture)? && new.len() > old.len() * 3 / 4,
            );
            require(is_gasket, || {
                failure("is not the gasket").showing(
                    expected,
                    frame.picture.clone(),
                    case.view.background,
                )
            })?;
            before = frame.picture;
        }
        Ok(())
    }

    fn memory(&self, fixture: &mut Fixture) -> Outcome {
        let case = Case::random(fixture)?;
        let run = |points: u64| {
            let case = case.with_points(points)?;
            Driver::of(self.start).first_frame(&case)?.shows(&case)
        };
        same_peak_memory(|| run(200_000), || run(2_000_000), "with ten times the points")
    }
}

/// Prepares `case`, and requires its round 0.
pub(super) fn first_round(driver: &mut Driver, case: &Case) -> Outcome {
    let frame = driver.first_frame(case)?;
    let (drawn, wanted) = (case.lit(&frame.picture), case.lit(&case.expected(1)?));
    let is_other_round = case.is_on_the_gasket(&frame.picture)?
        && drawn.len().abs_diff(wanted.len()) < wanted.len() / 10;
    frame.shows(case).map_err(|failure| {
        let is_unexplained = failure.cause.is_none() && drawn.intersection(&wanted).count() * 2 < wanted.len();
        failure.explained([(is_unexplained && is_other_round, "it is the gasket, but of other points: the first frame after `prepare` must use round 0")])
    })
}

/// Scenes of the usual size, of one point and of two, and one that follows another with no frame
/// between.
pub(super) fn new_scenes(driver: &mut Driver, case: &Case, fixture: &mut Fixture) -> Outcome {
    first_round(driver, case)?;
    for points in [1, 2] {
        let few = case.with_points(points)?;
        driver
            .first_frame(&few)?
            .shows(&few)
            .map_err(|failure| failure.during(format!("with --points {points}")))?;
    }
    driver.prepare(&case.reseeded(fixture)?)?;
    first_round(driver, case)
        .map_err(|failure| failure.during("after two calls of `prepare` in a row"))
}
