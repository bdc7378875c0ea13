//! Lab 12: the picture and the counters, beside those of the three modes.

use super::drive::{Case, Driver, count, same_peak_memory};
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::{race::Racer, screen};
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::measure::{Costs, Situation, Trial};
use gasket_lab::{Machine, Mode, Picture, Settings};
use rand::RngExt;

pub const CHECKS: Checks<Work> = &[
    ("frame 0 is the gasket", 1, Work::first_frame),
    ("the picture fills in, at the same cost a frame", 3, Work::filling_in),
    ("a moved view or a new scene starts again", 2, Work::fresh_start),
    ("memory stays constant", 3, Work::memory),
    ("beside the three modes", 1, Work::comparison),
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
        super::immediate::first_round(&mut Driver::of(self.start), &Case::random(fixture)?)
    }

    fn filling_in(&self, fixture: &mut Fixture) -> Outcome {
        let (mut driver, case) = (Driver::of(self.start), Case::random(fixture)?);
        let mut before = case.lit(&driver.first_frame(&case)?.picture);
        for number in 1..fixture.random.random_range(5..9) {
            let frame = driver.next_frame(&case)?;
            let (now, expected) = (case.lit(&frame.picture), case.expected(number + 1)?);
            let is_full = now.len() * 10 > case.lit(&expected).len() * 9
                && case.is_on_the_gasket(&frame.picture)?;
            require(before.is_subset(&now) && is_full, || {
                Failure::new(format!(
                    "frame {number} is not {} rounds of points together",
                    number + 1
                ))
                .explained([
                    (now == before, "every frame adds the same round, so nothing is new"),
                    (!before.is_subset(&now), "the canvas is cleared although nothing changed"),
                ])
                .showing(
                    expected.clone(),
                    frame.picture.clone(),
                    case.view.background,
                )
            })?;
            count(
                &format!("points generated in frame {number}"),
                case.points,
                frame.costs.generated,
                "each frame should generate one round: the earlier ones are on the canvas already",
            )?;
            before = now;
        }
        Ok(())
    }

    fn fresh_start(&self, fixture: &mut Fixture) -> Outcome {
        let (mut driver, case) = (Driver::of(self.start), Case::random(fixture)?);
        driver.first_frame(&case)?;
        let mut last = driver.next_frame(&case)?.picture;
        driver.vary(&case, |driver, frame, [_, now], what| {
            frame.follows_loosely(&last, now, what)?;
            last = driver.next_frame(now)?.picture;
            let (first, second) = (now.lit(&frame.picture), now.lit(&last));
            require(first.is_subset(&second) && first != second, || {
                Failure::new(format!(
                    "after a change of the {what}, the picture does not go on filling in"
                ))
            })
        })?;
        super::immediate::new_scenes(&mut driver, &case.reseeded(fixture)?, fixture)
    }

    fn memory(&self, fixture: &mut Fixture) -> Outcome {
        let case = Case::random(fixture)?;
        let run = |points: u64, frames: u32| {
            let (mut driver, case) = (Driver::of(self.start), case.with_points(points)?);
            driver.first_frame(&case)?.shows(&case)?;
            (1..frames).try_for_each(|_| driver.next_frame(&case).map(drop))
        };
        same_peak_memory(|| run(200_000, 2), || run(200_000, 12), "after six times the frames")?;
        same_peak_memory(|| run(200_000, 2), || run(1_000_000, 2), "with five times the points")
    }

    fn comparison(&self, fixture: &mut Fixture) -> Outcome {
        const FRAMES: usize = 20;
        let case = Case::random(fixture)?;
        let mut rows: Vec<(&str, Picture, Costs)> = Vec::new();
        let context = fixture.context().ok();
        for mode in ["immediate", "retained", "gpu"]
            .into_iter()
            .filter(|&mode| mode != "gpu" || context.is_some())
        {
            let mut trial = Trial::new(
                &Settings::from_flags(&format!("{} --mode {mode}", case.flags))?,
                context.as_ref(),
            )?;
            let costs =
                (1..FRAMES).try_fold(Costs::default(), |_, _| trial.run(Situation::STILL))?;
            rows.push((mode, trial.picture()?, costs));
        }
        let best = rows.iter().map(|(_, picture, _)| case.lit(picture).len()).max().unwrap_or(0);

        let mut driver = Driver::of(self.start);
        let last =
            (1..FRAMES).try_fold(driver.first_frame(&case)?, |_, _| driver.next_frame(&case))?;
        let is_better = case.lit(&last.picture).len() > best * 3 / 2
            && last.costs.generated <= case.points
            && case.is_on_the_gasket(&last.picture)?;
        rows.push(("yours", last.picture, last.costs));
        let mut table = format!(
            "The last of {FRAMES} frames, with {} points:\nmode       pixels lit  generated  bytes kept",
            case.points
        );
        for (mode, picture, costs) in rows {
            table += &format!(
                "\n{mode:<10} {:>10} {:>10} {:>11}",
                case.lit(&picture).len(),
                costs.generated,
                costs.stored_bytes + costs.gpu_bytes
            );
        }
        require(is_better, || {
            Failure::new(table.clone()).because("yours should light far more of the gasket than the others, for no more work a frame than immediate mode")
        })?;
        fixture.remark = table;
        Ok(())
    }
}
