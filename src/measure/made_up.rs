//! Tests of the race and its sentences on made-up computers, whose true times are known.

use super::batch::Timed;
use super::{Contest, Costs, Plan, Race, Situation};
use crate::machine::{Counter, Phase};
use crate::mode::CORE_MODES;
use crate::{Picture, Result, Settings};
use std::cell::Cell;
use std::rc::Rc;

/// Times for each point are in nanoseconds, and the others in milliseconds.
#[derive(Clone, Copy, Debug)]
struct Device {
    generate: f64,
    plot: f64,
    /// How many times as long generating and plotting take in one loop as in two.
    one_loop: f64,
    gpu: f64,
    round_trip: f64,
    /// Its clock is rounded down to this.
    tick: f64,
    /// Its speed swings by this factor, about every two seconds.
    drift: f64,
}

const LAPTOP: Device = Device {
    generate: 1.5,
    plot: 3.0,
    one_loop: 1.0,
    gpu: 1.0,
    round_trip: 0.5,
    tick: 1e-6,
    drift: 1.0,
};
/// A store of more points than this is slow to write and read.
const CACHED_POINTS: u64 = 2_000_000;

impl Device {
    /// What a frame does, with the CPU's times, and the GPU's milliseconds for it.
    fn frame(self, label: &str, situation: Situation, points: u64) -> (Costs, f64) {
        let new =
            if situation.is_first { points } else { (situation.changing * points as f64) as u64 };
        let mut costs = Costs::default();
        let mut add = |counter: Counter, amount: u64, phase: Phase, ns_each: f64| {
            costs[counter] += amount;
            costs.ms[phase] += amount as f64 * ns_each / 1e6;
        };
        let mut gpu_ms = 0.0;
        match label {
            "immediate" => {
                add(Counter::Cleared, 1, Phase::Clear, 20e3);
                add(
                    Counter::Generated,
                    points,
                    Phase::GenerateAndPlot,
                    self.generate * self.one_loop,
                );
                add(Counter::Plotted, points, Phase::GenerateAndPlot, self.plot * self.one_loop);
            }
            "gpu" => {
                add(Counter::Generated, new, Phase::Generate, self.generate);
                add(Counter::Uploaded, 8 * new, Phase::Upload, 1.0 / 8.0);
                add(Counter::DrawCalls, 1, Phase::Draw, 30e3);
                add(Counter::Drawn, points, Phase::Draw, 0.0);
                gpu_ms = 0.15 + points as f64 * self.gpu / 1e6;
            }
            _ => {
                let is_kept = label == "retained" && situation == Situation::STILL;
                add(Counter::Generated, new, Phase::Generate, self.generate);
                add(
                    Counter::Stored,
                    8 * new,
                    Phase::Generate,
                    if points > CACHED_POINTS { 0.5 } else { 0.01 },
                );
                add(Counter::Cleared, u64::from(!is_kept), Phase::Clear, 20e3);
                add(Counter::Plotted, if is_kept { 0 } else { points }, Phase::Plot, self.plot);
                add(Counter::Blitted, u64::from(label == "retained"), Phase::Blit, 45e3);
                costs.stored_bytes = 8 * points;
            }
        }
        costs.total_ms = costs.phases().map(|(_, ms)| ms).sum();
        (costs, gpu_ms)
    }

    /// The true time that a mode keeps up.
    fn truth(self, label: &str, situation: Situation, points: u64) -> f64 {
        let (costs, gpu_ms) = self.frame(label, situation, points);
        costs.total_ms.max(gpu_ms)
    }

    fn run(self, plan: Plan, is_software: bool) -> Race {
        let plan = Plan { batch_ms: if self.tick < 1.0 { 3.0 } else { 20.0 }, ..plan };
        let clock = Rc::new(Cell::new(0.0));
        let start = move |settings: &Settings| -> Result<Box<dyn Timed>> {
            let label = settings.mode().label;
            let points = settings.params.points;
            Ok(Box::new(Running {
                device: self,
                label,
                points,
                clock: clock.clone(),
                gpu_done: 0.0,
            }))
        };
        let mut race = Race::with_starter(plan, is_software, Box::new(start));
        while race.step() {}
        race
    }

    fn contest(self, situation: Situation, points: u64) -> Contest {
        let plan = Plan::new(
            &settings(&format!("--points {points}")),
            CORE_MODES[..4].into(),
            vec![situation],
        );
        self.run(Plan { turns: 5, ..plan }, self.gpu > 100.0).contests.remove(0)
    }
}

fn settings(flags: &str) -> Settings {
    Settings::from_flags(&format!("--kernel plain {flags}")).unwrap()
}

/// A mode on a device. The GPU has a queue: a frame's calls return before it is drawn.
struct Running {
    device: Device,
    label: &'static str,
    points: u64,
    clock: Rc<Cell<f64>>,
    gpu_done: f64,
}

impl Timed for Running {
    fn send_frame(&mut self, situation: Situation) -> Result<Costs> {
        let (mut costs, gpu_ms) = self.device.frame(self.label, situation, self.points);
        let slowness = self.device.drift.powf((self.clock.get() / 300.0).sin() / 2.0);
        costs.ms.0.iter_mut().for_each(|ms| *ms *= slowness);
        self.clock.set(self.clock.get() + costs.total_ms * slowness);
        self.gpu_done = self.gpu_done.max(self.clock.get()) + gpu_ms * slowness;
        Ok(costs)
    }

    fn make_round_trip(&mut self) -> Result<()> {
        if self.label == "gpu" {
            self.clock.set(self.gpu_done.max(self.clock.get()) + self.device.round_trip);
        }
        Ok(())
    }

    fn now_ms(&self) -> f64 {
        (self.clock.get() / self.device.tick).floor() * self.device.tick
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(Picture::default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::chart::{Chart, MOST_LINES};
    use crate::measure::{contest::Crossing, gpu_model};
    use crate::session::FRAME_MS;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    /// The fastest mode and its time, and whether it is 25% ahead of the next.
    fn true_leader(device: Device, situation: Situation, points: u64) -> (&'static str, f64, bool) {
        let time =
            |mode: &&crate::ModeInfo| (mode.label, device.truth(mode.label, situation, points));
        let mut times = Vec::from_iter(CORE_MODES[..4].iter().map(time));
        times.sort_by(|a, b| a.1.total_cmp(&b.1));
        (times[0].0, times[0].1, times[1].1 >= 1.25 * times[0].1)
    }

    #[test]
    fn on_any_device_a_clear_leader_is_found_and_so_is_the_size_from_which_it_leads() {
        let mut random = SmallRng::seed_from_u64(42);
        let (mut leaders, mut crossings) = (0, 0);
        for number in 0..300 {
            let mut between = |least: f64, most: f64| least * (most / least).powf(random.random());
            let cpu = between(2.0, 25.0);
            let device = Device {
                generate: cpu / 2.0,
                plot: cpu / 2.0,
                one_loop: 1.0,
                gpu: between(0.3, 250.0),
                round_trip: between(0.05, 5.0),
                tick: [1e-6, 1.0][number % 2],
                drift: between(1.0, 2.0),
            };
            let situation = Situation::ALL[number % 5];
            let points = between(1e3, 1e6) as u64;
            let contest = device.contest(situation, points);
            let case =
                format!("{device:?}, {points} points, {}: {}", situation.name(), contest.finding());

            if let (leader, _, true) = true_leader(device, situation, points) {
                assert_eq!(contest.outcome(), format!("{leader} wins"), "{case}");
                leaders += 1;
            }
            // Of the sizes that fit a frame, those at which one mode is clearly ahead.
            let sizes = (0..1000).map(|step| (100.0 * 1.01f64.powi(step)) as u64);
            let truths = sizes.map(|size| (size, true_leader(device, situation, size)));
            let clear = Vec::from_iter(
                truths.filter(|(_, (_, ms, is_clear))| *is_clear && *ms < FRAME_MS / 2.0),
            );
            for pair in clear.windows(2) {
                let [(low, (old, ..)), (high, (new, ..))] = pair else { unreachable!() };
                if old != new {
                    let is_ahead = |&size: &u64| {
                        device.truth(new, situation, size) < device.truth(old, situation, size)
                    };
                    let truth = (*low..=*high).step_by(*low as usize / 100).find(is_ahead).unwrap();
                    let all = contest.crossings();
                    let found =
                        all.iter().find(|crossing| crossing.to.mode.label == *new).expect(&case);
                    assert!(
                        (1.0 / 1.5..=1.5).contains(&(found.count as f64 / truth as f64)),
                        "{truth}: {case}"
                    );
                    crossings += 1;
                }
            }
            assert!(!case.contains("counts do not tell"), "{case}");
            // The sentence about other sizes must not contradict the winner at this one.
            let all = contest.crossings();
            if let [winner] = &contest.leaders()[..] {
                let names_it = |crossing: &Crossing| {
                    [crossing.from.mode, crossing.to.mode].contains(&winner.curve.mode)
                };
                assert!(all.is_empty() || all.iter().any(names_it), "{case}");
            }
        }
        assert!(leaders > 100 && crossings > 20, "{leaders} {crossings}");
    }

    #[test]
    fn the_round_trip_is_in_no_time_and_the_cpus_part_is_kept() {
        for round_trip in [0.05, 5.0] {
            let plan =
                Plan::new(&settings("--points 100k"), vec![CORE_MODES[3]], vec![Situation::MOVING]);
            let race = Device { round_trip, ..LAPTOP }.run(plan, false);
            assert!((race.round_trip_ms().unwrap() - round_trip).abs() < 1e-3);
            let table = race.contests[0].counts_table();
            assert_eq!(
                [&table[1][1], &table[2][1], &table[3][1]],
                ["0.250 ms", "0.030 ms", "0.150 ms"]
            );
            assert!(race.contests[0].curves[0].formula().unwrap().starts_with("0.150 ms + 1.0"));
        }
    }

    #[test]
    fn each_mode_gets_its_reason_and_the_change_of_leader_is_named() {
        let many = LAPTOP.contest(Situation::MOVING, 1_000_000);
        assert_eq!(many.headline(), "gpu wins: its work is only drawing on the GPU");
        assert_eq!(
            many.losers().unwrap(),
            "Retained replot and retained lose by plotting on the CPU; immediate by generating and plotting on the CPU."
        );
        // 0.02 ms + 3 ns meets 0.15 ms + 1 ns at 65,000 points.
        let change = many.change_of_leader().unwrap();
        assert!(
            change.starts_with("Gpu leads from about 6")
                && change.ends_with(",000 points, and retained replot below that.")
        );
        let few = LAPTOP.contest(Situation::MOVING, 10_000);
        assert_eq!(few.loses_by(CORE_MODES[3]).unwrap(), "having a larger fixed part");
        assert_eq!(few.loses_by(CORE_MODES[1]).unwrap(), "copying a picture");
        let still = LAPTOP.contest(Situation::STILL, 1_000_000);
        assert_eq!(still.loses_by(CORE_MODES[3]).unwrap(), "having the GPU draw more points");
    }

    #[test]
    fn two_short_loops_are_named_and_followed_to_the_size_at_which_they_lose() {
        let device = Device { generate: 4.0, plot: 4.0, one_loop: 1.2, gpu: 200.0, ..LAPTOP };
        let finding = device.contest(Situation::EVERYTHING, 10_000).finding();
        for words in [
            "retained replot wins",
            "one long loop",
            "Immediate leads from about 1.",
            "outgrows the cache",
        ] {
            assert!(finding.contains(words), "{words}: {finding}");
        }
    }

    #[test]
    fn a_prediction_is_right_for_every_true_cause_and_wrong_behind_a_tie() {
        let [immediate, retained, _, gpu, stream] = CORE_MODES;
        let still = LAPTOP.contest(Situation::STILL, 1_000_000);
        for cause in [
            "it generates less on the CPU",
            "it plots less on the CPU",
            "it gives the GPU less to draw",
        ] {
            assert!(
                still.judge(retained, cause).ends_with("won, and your cause is true."),
                "{cause}"
            );
        }
        assert!(still.judge(retained, "it uploads less").contains("your cause is not true"));
        assert!(still.judge(stream, "it uploads less").contains("could not run"));

        let tie = Device { gpu: 200.0, ..LAPTOP }.contest(Situation::EVERYTHING, 300_000);
        assert!(tie.outcome().ends_with("are equal"));
        assert!(
            tie.judge(gpu, "it plots less on the CPU")
                .ends_with("wrong here: gpu loses by drawing on a software GPU.")
        );
        assert!(tie.judge(immediate, "it uploads less").contains("one of the fastest"));
    }

    #[test]
    fn growing_ends_at_the_time_of_a_frame_or_says_at_least() {
        let grown = |flags: &str| {
            let plan = Plan::growing(&settings(flags), CORE_MODES[..4].into(), 1000);
            let race = LAPTOP.run(plan, false);
            Vec::from_iter(race.contests[0].curves.iter().map(|curve| curve.growth().join("; ")))
        };
        let ample = grown("");
        assert_eq!(ample[0], "2,048,000 points; twice as many take 18.5 ms");
        assert_eq!(ample[1], "at least 128,000 points; its time does not depend on the points");
        // 32 MiB hold 4,194,304 points, and (16.67 - 0.15) ms / 1 ns is 16.5 million.
        assert_eq!(
            grown("--max-memory 32M")[3],
            "at least 4,096,000 points; memory ended first; by its slope, about 17 million would fit"
        );
    }

    #[test]
    fn only_a_software_gpu_gets_the_model_and_a_chart_has_five_lines_at_most() {
        let software = Device { gpu: 200.0, ..LAPTOP };
        let [moving, everything] =
            [Situation::MOVING, Situation::EVERYTHING].map(|it| software.contest(it, 10_000));
        // Generating takes 1.5 ns, and 8 bytes take 0.5 ns on the bus.
        let sentence = gpu_model::sentence(&[&moving, &everything]).unwrap();
        assert!(
            sentence.contains("53 million points when the view moves and 8.3 million"),
            "{sentence}"
        );
        assert!(!moving.finding().contains("model"));
        let labels = |contest: &Contest, most: usize| {
            Vec::from_iter(
                Chart::of(contest, most)
                    .unwrap()
                    .lines
                    .into_iter()
                    .map(|line| (line.label, line.is_dashed)),
            )
        };
        assert_eq!(labels(&moving, MOST_LINES)[4], (gpu_model::NAME.into(), true));
        assert_eq!(labels(&moving, 3).len(), 3);
        assert_eq!(labels(&LAPTOP.contest(Situation::MOVING, 10_000), MOST_LINES).len(), 4);
    }
}
