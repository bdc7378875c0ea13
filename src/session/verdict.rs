//! Which mode was fastest, and what explains that. It knows only the measurements.

use super::timing::{Outcome, Ratio, Timing};
use crate::machine::{Costs, Work};
use crate::model::Kind;
use crate::system::text;

pub struct Verdict {
    /// The mode that took the least time.
    pub best: &'static str,
    /// The others from the fastest on, and how many times as long each takes.
    pub others: Vec<(&'static str, Ratio)>,
    /// The words after "it", which is the best mode, or after "they" if some are equal.
    reason: Option<String>,
    /// Why the best mode wins, if it does and that can be told.
    pub cause: Option<Cause>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// The winner does less of this work.
    Count(Work),
    FixedPart,
}

impl Verdict {
    /// `modes` took turns to draw a scene that is made of `kind`.
    pub fn of(mut modes: Vec<(&'static str, &Timing)>, kind: Kind) -> Option<Self> {
        let (_, yardstick) = *modes.first()?;
        let relative = |timing: &Timing| timing.ratio_to(yardstick).median;
        modes.sort_by(|(_, a), (_, b)| relative(a).total_cmp(&relative(b)));
        let (best, fastest) = modes[0];
        let ratio = |&(name, timing): &(&'static str, &Timing)| (name, timing.ratio_to(fastest));
        let others = modes[1..].iter().map(ratio).collect();

        let mut verdict = Self { best, others, reason: None, cause: None };
        if let Some(&(name, next)) = modes.get(1) {
            if verdict.has_winner() {
                (verdict.cause, verdict.reason) = why_it_wins(fastest, name, next, kind).unzip();
            } else if verdict.unclear().is_empty() && is_mostly_fixed(fastest, kind) {
                verdict.reason =
                    Some("spend most of a frame on its fixed part, so add points".into());
            }
        }
        Some(verdict)
    }

    pub fn has_winner(&self) -> bool {
        self.others.iter().all(|(_, ratio)| ratio.outcome == Outcome::Slower)
    }

    fn names_where(&self, is_wanted: fn(Outcome) -> bool) -> Vec<&'static str> {
        let others = self.others.iter().filter(|(_, ratio)| is_wanted(ratio.outcome));
        others.map(|(name, _)| *name).collect()
    }

    /// The modes that may or may not be as fast as the best.
    fn unclear(&self) -> Vec<&'static str> {
        self.names_where(|outcome| matches!(outcome, Outcome::TooNoisy | Outcome::Faster))
    }

    /// `gpu wins`, or why no mode does.
    pub fn outcome(&self) -> String {
        let mut leaders = self.names_where(|outcome| outcome != Outcome::Slower);
        leaders.insert(0, self.best);
        // The sentence stays the same when two of them change places.
        leaders.sort_unstable();
        if self.has_winner() {
            format!("{} wins", self.best)
        } else if self.unclear().is_empty() {
            format!("{} are equal", text::list(&leaders, "and"))
        } else {
            format!("it is too noisy to tell whether {} wins", text::list(&leaders, "or"))
        }
    }

    /// A clause about the same modes as the outcome, such as `it plots 0 points, against 9 for gpu`.
    pub fn reason(&self) -> Option<String> {
        let subject = if self.has_winner() { "it" } else { "they" };
        self.reason.as_ref().map(|reason| format!("{subject} {reason}"))
    }
}

fn is_mostly_fixed(timing: &Timing, kind: Kind) -> bool {
    kind.is_points() && timing.fixed_ms.is_some_and(|fixed| fixed > timing.median_ms() / 2.0)
}

fn why_it_wins(fast: &Timing, loser: &str, slow: &Timing, kind: Kind) -> Option<(Cause, String)> {
    let count = decisive_count(&fast.typical, &slow.typical, kind);
    // A blit is a fixed cost too, but its count says what it is.
    if kind.is_points()
        && count.is_none_or(|(work, _)| work != Work::Blit)
        && let (Some(less), Some(more)) = (fast.fixed_ms, slow.fixed_ms)
        && more - less > (slow.median_ms() - fast.median_ms()).abs() / 2.0
    {
        let [less, more] = [less, more].map(text::millis);
        let words =
            format!("has a fixed part of {less}, against {more} for {loser}, so add points");
        return Some((Cause::FixedPart, words));
    }
    let (work, verb) = count?;
    let noun = match work {
        Work::Blit => "picture",
        _ if work.is_counted_in_bytes() => "byte",
        _ => kind.noun(),
    };
    let less = text::counted(amount(&fast.typical, work, kind), noun);
    let more = text::count(amount(&slow.typical, work, kind));
    let is_cpu_work = matches!(work, Work::Generate | Work::Plot);
    let place = if is_cpu_work && fast.typical.draw_calls > 0 { " on the CPU" } else { "" };
    Some((Cause::Count(work), format!("{verb} {less}{place}, against {more} for {loser}")))
}

/// Work that can explain why one mode is slower than another, and its verb.
/// Of two that explain it equally well, the earlier is named.
const CAUSES: [(Work, &str); 7] = [
    (Work::Generate, "generates"),
    (Work::Plot, "plots"),
    (Work::Store, "stores"),
    (Work::Stage, "stages"),
    (Work::Transfer, "uploads"),
    (Work::Blit, "copies"),
    (Work::DrawPrimitive, "has OpenGL draw"),
];

fn amount(costs: &Costs, work: Work, kind: Kind) -> u64 {
    // For a picture of pixels, gpu mode generates two triangles and no pixel.
    let is_quad = work == Work::Generate && costs.draw_calls > 0 && kind.is_field();
    if is_quad { 0 } else { costs.count(work) }
}

/// Of the work that `slow` did more of, that which took it the most extra time.
fn decisive_count(fast: &Costs, slow: &Costs, kind: Kind) -> Option<(Work, &'static str)> {
    let mut cause = None;
    let mut most_ms = 0.0;
    for (work, verb) in CAUSES {
        let extra_ms = time_for(work, slow) - time_for(work, fast);
        if amount(slow, work, kind) > amount(fast, work, kind) && extra_ms > most_ms {
            cause = Some((work, verb));
            most_ms = extra_ms;
        }
    }
    cause
}

/// The milliseconds of all the stages in which `work` may have been done.
fn time_for(work: Work, costs: &Costs) -> f64 {
    // A lab's own loop has no stopwatch, so some of its time may be in `Other`.
    const ON_THE_CPU: [Work; 4] = [Work::Generate, Work::GenerateAndPlot, Work::Plot, Work::Other];
    match work.stage() {
        Some(stage) if !ON_THE_CPU.contains(&stage) => costs.ms[stage],
        _ => ON_THE_CPU.iter().map(|&stage| costs.ms[stage]).sum(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const STEADY: [f64; 5] = [1.0; 5];
    const DRIFTING: [f64; 5] = [1.0, 2.5, 0.7, 1.9, 1.0];

    /// Frames that do so much of one kind of work, in `ms` times each of `factors`.
    fn timing(work: Work, amount: u64, ms: f64, factors: [f64; 5]) -> Timing {
        let frame = |factor: f64| {
            let mut costs = Costs { total_ms: ms * factor, ..Costs::default() };
            costs.add(work, amount);
            costs.ms[work.stage().unwrap()] = ms * factor;
            costs
        };
        Timing::new(factors.map(frame).into())
    }

    fn judge(a: Timing, b: Timing) -> String {
        let verdict = Verdict::of(vec![("a", &a), ("b", &b)], Kind::Points).unwrap();
        [Some(verdict.outcome()), verdict.reason()]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(": ")
    }

    #[test]
    fn the_verdict_follows_the_turns_and_names_the_work_that_the_loser_added() {
        let against_blit = |ms, factors| {
            judge(timing(Work::Generate, 900, 10.0, DRIFTING), timing(Work::Blit, 1, ms, factors))
        };
        assert_eq!(against_blit(8.0, DRIFTING), "b wins: it generates 0 points, against 900 for a");
        assert_eq!(against_blit(13.0, DRIFTING), "a wins: it copies 0 pictures, against 1 for b");
        assert_eq!(against_blit(10.5, DRIFTING), "a and b are equal");
        assert_eq!(against_blit(13.0, STEADY), "it is too noisy to tell whether a or b wins");
    }

    #[test]
    fn a_large_fixed_cost_is_named_and_no_count_is_blamed() {
        let against_gpu = |gpu_ms, gpu_fixed_ms, cpu_fixed_ms| {
            let cpu = timing(Work::Plot, 30_000, 0.2, STEADY);
            let gpu = timing(Work::DrawPrimitive, 30_000, gpu_ms, STEADY);
            judge(
                Timing { fixed_ms: Some(cpu_fixed_ms), ..cpu },
                Timing { fixed_ms: Some(gpu_fixed_ms), ..gpu },
            )
        };
        assert_eq!(
            against_gpu(0.51, 0.5, 0.05),
            "a wins: it has a fixed part of 0.050 ms, against 0.500 ms for b, so add points"
        );
        assert_eq!(
            against_gpu(6.0, 0.5, 0.05),
            "a wins: it has OpenGL draw 0 points, against 30,000 for b"
        );
        assert_eq!(
            against_gpu(0.21, 0.2, 0.18),
            "a and b are equal: they spend most of a frame on its fixed part, so add points"
        );
    }
}
