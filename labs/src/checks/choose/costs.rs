//! The student's predictions and choices, against what the real modes count.

use super::briefs::{Brief, FOUNTAIN, PLOT, STARS};
use super::{Count, Counts, Run, Way, Work, scenes};
use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::Settings;
use gasket_lab::measure::{Situation, Trial};
use rand::{RngExt, rngs::SmallRng};

fn measure(brief: &Brief, way: Way, run: Run, fixture: &mut Fixture) -> Outcome<Counts> {
    let context = (way == Way::Gpu).then(|| fixture.context()).transpose()?;
    let mut flags = format!("--mode {} --points {} --size 64x64", way.name(), run.points);
    if run.new_points > 0 {
        flags += &format!(" --changing {}/{}", run.new_points, run.points);
    }
    let settings = Settings::from_flags(&flags)?.with_scene(scenes::of(brief.name, brief.position));
    let mut trial = Trial::new(&settings, context.as_ref())?;
    let mut counts = Counts::default();
    for frame in 0..run.frames {
        let costs = trial.run(match frame {
            0 => Situation::FIRST,
            _ if run.is_moving => Situation::MOVING,
            _ => Situation::STILL,
        })?;
        counts.generated += costs.generated;
        counts.plotted += costs.plotted;
        counts.kept_bytes = costs.stored_bytes + costs.gpu_bytes;
        counts.uploaded_bytes += costs.uploaded_bytes;
    }
    Ok(counts)
}

pub fn predicts(work: &Work, way: Way, fixture: &mut Fixture) -> Outcome {
    let mut runs =
        [&STARS, &PLOT, &FOUNTAIN].map(|brief| (brief, brief.run(&mut fixture.random))).to_vec();
    // A smaller star map, which nobody pans.
    runs.push((
        &STARS,
        Run { points: fixture.random.random_range(100..999), is_moving: false, ..runs[0].1 },
    ));
    for (brief, run) in runs {
        let real = measure(brief, way, run, fixture)?;
        let predicted = (work.predict)(way, run);
        for count in Count::ALL {
            let (real, predicted) = (real.get(count), predicted.get(count));
            require(real == predicted, || {
                let what = format!("`{}` of {} mode, for\n{run:?}", count.field(), way.name());
                Failure::mismatch(what, real, predicted)
                    .explained(causes(way, count, run, real, predicted))
            })?;
        }
    }
    Ok(())
}

fn causes(
    way: Way,
    count: Count,
    run: Run,
    real: u64,
    predicted: u64,
) -> [(bool, &'static str); 9] {
    let unit = if matches!(count, Count::KeptBytes | Count::UploadedBytes) { 8 } else { 1 };
    let has_changes = run.new_points > 0;
    let is_plotting = count == Count::Plotted;
    [
        (real == 0, "this mode does none of that"),
        (
            way == Way::Gpu && count == Count::KeptBytes && predicted == 0,
            "the points in the GPU's memory are kept too; lab 06's `stored_bytes` counted only RAM",
        ),
        (
            count == Count::UploadedBytes && has_changes && predicted == 8 * run.points,
            "that is only the first upload: the new points of each later frame are uploaded too",
        ),
        (unit == 8 && 8 * predicted == real, "that counts points, and a point takes eight bytes"),
        (
            is_plotting && has_changes && predicted < real,
            "a change makes the cached picture out of date, so all the points are plotted again",
        ),
        (
            is_plotting && !has_changes && !run.is_moving && predicted > real,
            "while nothing changes or moves, the cached picture is used again",
        ),
        (
            count == Count::KeptBytes && has_changes && predicted > real,
            "a new point takes the place of an old one, so the ring does not grow",
        ),
        (
            has_changes && predicted == real + unit * run.new_points,
            "the first frame has no new points: only the frames after it do",
        ),
        (
            predicted == unit * run.points * run.frames,
            "this mode keeps its points, so after the first frame it handles only the new ones",
        ),
    ]
}

/// Limits that only `winner` meets. A tight limit is sometimes exactly what it needs.
fn limits(all: [Counts; 3], winner: Way, tight: &[Count], random: &mut SmallRng) -> Counts {
    let mut limit = |count: Count| {
        let needed = all[winner as usize].get(count);
        let others = all.map(|counts| counts.get(count));
        let too_much = others.into_iter().filter(|&other| other > needed).min();
        match too_much.filter(|_| tight.contains(&count)) {
            Some(_) if random.random_ratio(1, 3) => needed,
            Some(too_much) => random.random_range(needed..too_much),
            None => others.into_iter().max().unwrap_or(0) + random.random_range(0..5000),
        }
    };
    Counts {
        generated: limit(Count::Generated),
        plotted: limit(Count::Plotted),
        kept_bytes: limit(Count::KeptBytes),
        uploaded_bytes: limit(Count::UploadedBytes),
    }
}

pub fn chooses(work: &Work, brief: &Brief, fixture: &mut Fixture) -> Outcome {
    let run = brief.run(&mut fixture.random);
    let mut all = [Counts::default(); 3];
    for way in Way::ALL {
        all[way as usize] = measure(brief, way, run, fixture)?;
    }
    for &(winner, tight) in brief.devices.iter().cycle().take(60) {
        let limits = limits(all, winner, tight, &mut fixture.random);
        let (chosen, reason) = (work.choose)(run, limits);
        let exceeds = |way: Way, count: Count| all[way as usize].get(count) > limits.get(count);
        let case = format!("{run:?}\nand the limits {limits:?}");

        if let Some(count) = Count::ALL.into_iter().find(|&count| exceeds(chosen, count)) {
            let needed = all[chosen as usize].get(count);
            let cause = format!(
                "{} mode needs {needed} for `{}`, which is over its limit",
                chosen.name(),
                count.field()
            );
            let failure =
                Failure::mismatch(format!("the mode for {case}"), winner.name(), chosen.name());
            return Err(failure.because(cause));
        }
        require(Way::ALL.into_iter().any(|way| exceeds(way, reason)), || {
            Failure::new(format!(
                "{} mode is right for {case},\nbut `{}` does not decide it",
                chosen.name(),
                reason.field()
            ))
            .because("every mode meets that limit: name a count whose limit another mode exceeds")
        })?;
    }
    Ok(())
}
