//! Which mode was fastest, and which count explains that. It knows only the measurements.

use crate::machine::{Costs, Work};
use crate::model::Kind;
use crate::system::text;

/// The repeats of one workload.
pub struct Timing {
    /// The repeat with the median time.
    pub typical: Costs,
    /// A quarter of the repeats were at least this fast, and a quarter at least as slow as `high_ms`.
    pub low_ms: f64,
    pub high_ms: f64,
    pub samples_ms: Vec<f64>,
}

impl Timing {
    pub fn new(mut repeats: Vec<Costs>) -> Self {
        let samples_ms = repeats.iter().map(|costs| costs.total_ms).collect();
        repeats.sort_by(|a, b| a.total_ms.total_cmp(&b.total_ms));
        let quarter = repeats.len() / 4;
        let last = repeats.len() - 1;
        Self {
            low_ms: repeats[quarter].total_ms,
            high_ms: repeats[last - quarter].total_ms,
            typical: repeats.swap_remove(repeats.len() / 2),
            samples_ms,
        }
    }

    pub fn median_ms(&self) -> f64 {
        self.typical.total_ms
    }

    /// Half the distance between the quartiles.
    pub fn spread_ms(&self) -> f64 {
        (self.high_ms - self.low_ms) / 2.0
    }

    pub fn is_noisy(&self) -> bool {
        self.spread_ms() > 0.25 * self.median_ms()
    }

    /// A difference is noise if the middle halves of the repeats overlap, or if it is under 15% or
    /// 5 microseconds. One run of the program can differ that much from the next.
    pub fn overlaps(&self, other: &Self) -> bool {
        let a = self.median_ms();
        let b = other.median_ms();
        let overlap = self.low_ms <= other.high_ms && other.low_ms <= self.high_ms;
        overlap || a.max(b) < 1.15 * a.min(b) || (a - b).abs() < 0.005
    }
}

pub struct Verdict {
    /// The fastest mode, and any that it cannot be told from.
    pub fastest: Vec<&'static str>,
    pub ms: f64,
    /// The others, and how many times as long each takes.
    pub slower: Vec<(&'static str, f64)>,
    /// The fastest mode's times, or those of one near it, were too uneven to trust.
    pub is_noisy: bool,
    /// The count in which the fastest differs from the first of the slower ones, or a tie's two.
    pub cause: Option<String>,
}

impl Verdict {
    /// `modes` drew a scene that is made of `kind`.
    pub fn of(mut modes: Vec<(&'static str, &Timing)>, kind: Kind) -> Option<Self> {
        modes.sort_by(|a, b| a.1.median_ms().total_cmp(&b.1.median_ms()));
        let (best, ms) = modes.first().map(|(_, best)| (*best, best.median_ms()))?;
        // A mode that is faster than one in the tie is in the tie too.
        let last_tied = modes.iter().rposition(|(_, timing)| timing.overlaps(best))?;
        let (tied, beaten) = modes.split_at(last_tied + 1);

        let saving = |(_, fast): (&str, &Timing), (name, slow): (&str, &Timing)| {
            Some(format!("{} for {name}", cause(&fast.typical, &slow.typical, kind)?))
        };
        let mut cause = beaten.first().and_then(|&next| saving(modes[0], next));
        // In a tie, each of the two may save something that the other does.
        if let [first, second, ..] = *tied
            && let (Some(one), Some(other)) = (saving(first, second), saving(second, first))
        {
            cause = Some(format!("{one}; {other}"));
        }

        let is_near_and_noisy = |(_, timing): &(&str, &Timing)| {
            timing.median_ms() < 2.0 * ms && (timing.is_noisy() || best.is_noisy())
        };
        Some(Self {
            fastest: tied.iter().map(|(name, _)| *name).collect(),
            ms,
            slower: beaten.iter().map(|(name, timing)| (*name, timing.median_ms() / ms)).collect(),
            is_noisy: modes[1..].iter().any(is_near_and_noisy),
            cause,
        })
    }

    /// `gpu wins`, or why no mode does.
    pub fn outcome(&self) -> String {
        match self.fastest[..] {
            _ if self.is_noisy => "too noisy to tell".into(),
            [alone] => format!("{alone} wins"),
            ref names => format!("a tie between {}", text::list(names, "and")),
        }
    }
}

/// Work that can explain why one mode is slower than another, and the words for its amount.
/// Of two that explain it equally well, the earlier is named.
const CAUSES: [(Work, &str); 7] = [
    (Work::Generate, "#s generated on the CPU"),
    (Work::Plot, "#s plotted on the CPU"),
    (Work::Store, "bytes stored"),
    (Work::Stage, "bytes staged"),
    (Work::Transfer, "bytes uploaded"),
    (Work::Blit, "pictures copied"),
    (Work::DrawPrimitive, "#s drawn by OpenGL"),
];

/// Of the work that `slow` did more of, that which took it the most extra time.
fn cause(fast: &Costs, slow: &Costs, kind: Kind) -> Option<String> {
    let amount = |costs: &Costs, work: Work| match work {
        // For a picture of pixels, gpu mode generates two triangles and no pixel.
        Work::Generate if costs.draw_calls > 0 && kind.is_field() => 0,
        _ => costs.count(work),
    };
    let mut cause = None;
    let mut most_ms = 0.0;
    for (work, words) in CAUSES {
        let extra_ms = time_for(work, slow) - time_for(work, fast);
        if amount(slow, work) > amount(fast, work) && extra_ms > most_ms {
            cause = Some((work, words));
            most_ms = extra_ms;
        }
    }
    let (work, words) = cause?;
    let less = text::count(amount(fast, work));
    let more = text::count(amount(slow, work));
    Some(format!("{}: {less}, against {more}", words.replace('#', kind.noun())))
}

/// The milliseconds of all the stages in which `work` may have been done.
fn time_for(work: Work, costs: &Costs) -> f64 {
    // A lab's own loop has no stopwatch, so its time is in `Other`.
    const ON_THE_CPU: [Work; 4] = [Work::Generate, Work::GenerateAndPlot, Work::Plot, Work::Other];
    match work.stage() {
        Some(stage) if !ON_THE_CPU.contains(&stage) => costs.ms[stage],
        _ => ON_THE_CPU.iter().map(|&stage| costs.ms[stage]).sum(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Frames that generate and blit this much, in these milliseconds.
    fn timing(generated: u64, generate_ms: f64, blit_ms: f64, noise: f64) -> Timing {
        let mut costs = Costs::default();
        costs.add(Work::Generate, generated);
        costs.add(Work::Blit, (blit_ms > 0.0).into());
        costs.ms[Work::Generate] = generate_ms;
        costs.ms[Work::Blit] = blit_ms;
        let frame = |k: f64| {
            let mut frame = costs.clone();
            frame.total_ms = generate_ms + blit_ms + k * noise;
            frame
        };
        Timing::new([-2.0, -1.0, 0.0, 1.0, 50.0].map(frame).into())
    }

    #[test]
    fn the_verdict_follows_the_times_and_names_the_work_that_the_loser_added() {
        let judge = |a: Timing, b: Timing| {
            let verdict = Verdict::of(vec![("a", &a), ("b", &b)], Kind::Points).unwrap();
            format!("{}; {}", verdict.outcome(), verdict.cause.unwrap_or_default())
        };
        let against_blit =
            |ms, noise| judge(timing(900, 10.0, 0.0, noise), timing(0, 0.0, ms, noise));
        assert_eq!(
            against_blit(5.0, 0.1),
            "b wins; points generated on the CPU: 0, against 900 for a"
        );
        assert_eq!(against_blit(20.0, 0.1), "a wins; pictures copied: 0, against 1 for b");
        for tie in [against_blit(11.0, 0.1), against_blit(13.0, 2.0)] {
            assert!(
                tie.starts_with(
                    "a tie between a and b; pictures copied: 0, against 1 for b; points"
                )
            );
        }
        assert!(against_blit(19.0, 4.0).starts_with("too noisy to tell"));
    }
}
