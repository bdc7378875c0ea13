//! Lab 03: the picture, and frame 1 generates nothing.

use super::drive::{Case, Driver, count};
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::{race::Racer, screen};
use crate::protocol::Outcome;
use gasket_lab::{Machine, Mode};

pub const CHECKS: Checks<Work> = &[
    ("frame 0 is the gasket", 2, Work::first_frame),
    ("frame 1 generates nothing", 2, Work::generates_once),
    ("a still frame plots nothing", 2, Work::plots_once),
    ("a moved view is replotted from the store", 2, Work::moved_view),
    ("a new scene replaces the old", 2, Work::new_scene),
];

pub struct Work {
    pub start: fn(&Machine) -> Box<dyn Mode>,
}

const REGENERATING: &str =
    "the points are generated again in `display`: generate them once, in `prepare`";

impl Work {
    pub fn racers(self) -> Vec<Racer> {
        vec![Racer::Cpu("retained", self.start)]
    }

    pub fn main(self) {
        let show = |work: &Self, fixture: &mut Fixture| {
            screen::show_mode(fixture, false, |_, machine| Ok((work.start)(machine)))
        };
        run_lab(&self, CHECKS, show);
    }

    /// A mode that has drawn frame 0.
    fn started(&self, fixture: &mut Fixture) -> Outcome<(Driver, Case)> {
        let (mut driver, case) = (Driver::of(self.start), Case::random(fixture)?);
        driver.first_frame(&case)?.shows(&case)?;
        Ok((driver, case))
    }

    fn first_frame(&self, fixture: &mut Fixture) -> Outcome {
        super::immediate::first_round(&mut Driver::of(self.start), &Case::random(fixture)?)
    }

    fn generates_once(&self, fixture: &mut Fixture) -> Outcome {
        let (mut driver, case) = self.started(fixture)?;
        let frame = driver.next_frame(&case)?;
        count("points generated in frame 1", 0, frame.costs.generated, REGENERATING)?;
        frame.shows(&case)
    }

    fn plots_once(&self, fixture: &mut Fixture) -> Outcome {
        let (mut driver, case) = self.started(fixture)?;
        (1..4).try_for_each(|number| {
            let cause = "the points are plotted again although the view is the same: remember which view the picture shows";
            count(&format!("points plotted in frame {number}"), 0, driver.next_frame(&case)?.costs.plotted, cause)
        })
    }

    fn moved_view(&self, fixture: &mut Fixture) -> Outcome {
        let (mut driver, case) = self.started(fixture)?;
        let moved = case.moved(fixture)?;
        let frame = driver.next_frame(&moved)?;
        frame.follows(&case, &moved, "pan and zoom")?;
        driver.next_frame(&case)?;
        driver.vary(&case, |driver, frame, [before, now], what| {
            frame.follows(before, now, what)?;
            count(
                "points generated after the view changed",
                0,
                frame.costs.generated,
                REGENERATING,
            )?;
            count(
                "points plotted in the still frame after that",
                0,
                driver.next_frame(now)?.costs.plotted,
                "the view that is remembered is not the one that was plotted last",
            )
        })
    }

    fn new_scene(&self, fixture: &mut Fixture) -> Outcome {
        let (driver, case) = self.started(fixture)?;
        replaces(driver, &case, fixture)
    }
}

/// Prepares other points in the same view, and requires that only they show.
pub(super) fn replaces(mut driver: Driver, old: &Case, fixture: &mut Fixture) -> Outcome {
    let new = old.reseeded(fixture)?;
    let frame = driver.first_frame(&new)?;
    let is_stale = frame.picture == old.expected(1)?;
    let has_both =
        new.lit(&frame.picture) == &old.lit(&old.expected(1)?) | &new.lit(&new.expected(1)?);
    frame.shows(&new).map_err(|failure| failure.explained([
        (is_stale, "it is still the old scene: after `prepare` the picture is out of date, even if the view is the same"),
        (has_both, "the points of the old scene are left over, and are drawn with the new ones"),
    ]))?;
    super::immediate::new_scenes(&mut driver, old, fixture)
}
