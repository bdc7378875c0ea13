//! Lab 03: the picture, and frame 1 generates nothing.

use super::drive::{Case, Driver, count};
use crate::exam::{Exam, sit};
use crate::screen;
use crate::verdict::{Check, Outcome};
use gasket_lab::{Machine, Mode};

pub const CHECKS: &[Check] = &[
    ("frame 0 is the gasket", 2),
    ("frame 1 generates nothing", 2),
    ("a still frame plots nothing", 2),
    ("a moved view is replotted from the store", 2),
    ("a new scene replaces the old", 2),
];

pub struct Work {
    pub start: fn(&Machine) -> Box<dyn Mode>,
}

const REGENERATING: &str =
    "the points are generated again in `display`: generate them once, in `prepare`";

impl Work {
    pub fn main(self) {
        let show = |work: &Self, exam: &mut Exam| {
            screen::show_mode(exam, false, |_, machine| Ok((work.start)(machine)))
        };
        sit(
            &self,
            &[
                Self::first_frame,
                Self::generates_once,
                Self::plots_once,
                Self::moved_view,
                Self::new_scene,
            ],
            show,
        );
    }

    /// A mode that has drawn frame 0.
    fn started(&self, exam: &mut Exam) -> Outcome<(Driver, Case)> {
        let (mut driver, case) = (Driver::of(self.start), Case::random(exam)?);
        driver.first_frame(&case)?.shows(&case)?;
        Ok((driver, case))
    }

    fn first_frame(&self, exam: &mut Exam) -> Outcome {
        super::immediate::first_round(&mut Driver::of(self.start), &Case::random(exam)?)
    }

    fn generates_once(&self, exam: &mut Exam) -> Outcome {
        let (mut driver, case) = self.started(exam)?;
        let frame = driver.next_frame(&case)?;
        count("points generated in frame 1", 0, frame.costs.generated, REGENERATING)?;
        frame.shows(&case)
    }

    fn plots_once(&self, exam: &mut Exam) -> Outcome {
        let (mut driver, case) = self.started(exam)?;
        (1..4).try_for_each(|number| {
            let cause = "the points are plotted again although the view is the same: remember which view the picture shows";
            count(&format!("points plotted in frame {number}"), 0, driver.next_frame(&case)?.costs.plotted, cause)
        })
    }

    fn moved_view(&self, exam: &mut Exam) -> Outcome {
        let (mut driver, case) = self.started(exam)?;
        let moved = case.moved(exam)?;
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

    fn new_scene(&self, exam: &mut Exam) -> Outcome {
        let (driver, case) = self.started(exam)?;
        replaces(driver, &case, exam)
    }
}

/// Prepares other points in the same view, and requires that only they show.
pub(super) fn replaces(mut driver: Driver, old: &Case, exam: &mut Exam) -> Outcome {
    let new = old.reseeded(exam)?;
    let frame = driver.first_frame(&new)?;
    let is_stale = frame.picture == old.expected(1)?;
    frame.shows(&new).map_err(|failure| failure.explained([(is_stale, "it is still the old scene: after `prepare` the picture is out of date, even if the view is the same")]))?;
    super::immediate::new_scenes(&mut driver, old, exam)
}
