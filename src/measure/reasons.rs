//! Why each mode takes the time that it does, from its counts and its phases. A reason has no
//! number in it, so it agrees with any table that it stands beside.

use super::contest::{Contest, Place};
use super::counts::{COUNTS, amount};
use super::curve::differ_in_loops;
use super::timing::Outcome;
use crate::ModeInfo;
use crate::machine::{Costs, Counter, Phase};
use crate::system::text;

/// A kind of work is named only if it explains this share of the time by which a mode is behind.
const LEAST_SHARE: f64 = 0.25;
const ONE_LONG_LOOP: &str =
    "using one long loop, which this CPU runs more slowly than two short ones";

impl Contest {
    /// Who leads, and what the leaders spend their time on, as a clause.
    pub fn headline(&self) -> String {
        let leaders = self.leaders();
        let is_mostly_fixed = |place: &Place<'_>| {
            self.kind.is_points() && place.curve.fixed_ms() > Some(place.sample.ms() / 2.0)
        };
        let on_cpu = |place: &Place<'_>| {
            [Counter::Generated, Counter::Plotted].map(|counter| self.amount(place, counter))
        };
        let reason = match &leaders[..] {
            [] => return self.outcome(),
            [winner] => format!("its work is {}", self.work_of(winner)),
            _ if leaders.iter().all(is_mostly_fixed) => "most of a frame is its fixed part".into(),
            [first, rest @ ..] if rest.iter().all(|place| on_cpu(place) == on_cpu(first)) => {
                "they generate and plot the same".into()
            }
            _ => "their different work takes about the same time".into(),
        };
        format!("{}: {reason}", self.outcome())
    }

    /// One sentence with the reason of each mode that is behind, if any is.
    pub fn losers(&self) -> Option<String> {
        let mut groups: Vec<(Vec<&str>, String)> = Vec::new();
        for place in self.places() {
            let Some(reason) = self.loses_by(place.curve.mode) else { continue };
            match groups.iter_mut().find(|(_, known)| *known == reason) {
                Some((names, _)) => names.push(place.label()),
                None => groups.push((vec![place.label()], reason)),
            }
        }
        let mut clauses: Vec<String> = Vec::new();
        for (names, reason) in &groups {
            let verb = match (clauses.len(), names.len()) {
                (0, 1) => " loses",
                (0, _) => " lose",
                _ => "",
            };
            clauses.push(format!("{}{verb} by {reason}", text::list(names, "and")));
        }
        (!clauses.is_empty()).then(|| text::sentence(&clauses.join("; ")))
    }

    /// The headline, the losers and any change of leader, as sentences.
    pub fn finding(&self) -> String {
        let mut sentences = vec![format!("{}.", self.headline())];
        sentences.extend(self.losers());
        sentences.extend(self.other_sizes());
        sentences.join(" ")
    }

    /// What there is to say about the sizes that were not asked for.
    pub fn other_sizes(&self) -> Option<String> {
        self.change_of_leader().or_else(|| self.end_of_two_loops())
    }

    /// The words after "loses by", if `mode` is clearly behind.
    pub fn loses_by(&self, mode: &ModeInfo) -> Option<String> {
        let places = self.places();
        let slow = places.iter().find(|place| place.curve.mode == mode && !place.is_leader())?;
        let fast = &places[0];
        let costly = self.costly_work(fast, slow);
        let has = |counter: Counter| costly.contains(&counter);
        // A blit is a fixed cost too, but its count says what it is.
        if self.fixed_part_explains(fast, slow, 0.5)
            && !has(Counter::Blitted)
            && !has(Counter::Waited)
        {
            return Some("having a larger fixed part".into());
        }

        let noun = self.kind.noun();
        let is_drawn_by = |place: &Place<'_>| self.amount(place, Counter::Drawn) > 0;
        let mut clauses: Vec<String> = Vec::new();
        let verbs = [
            (Counter::Generated, "generating"),
            (Counter::Stored, "storing"),
            (Counter::Plotted, "plotting"),
        ];
        let verbs =
            Vec::from_iter(verbs.iter().filter(|(counter, _)| has(*counter)).map(|(_, verb)| verb));
        let is_left_to_gpu = is_drawn_by(fast)
            && (has(Counter::Plotted) || (has(Counter::Generated) && self.kind.is_field()));
        if is_left_to_gpu && self.is_software && !self.has_whole_cpu {
            clauses.push("lacking the SIMD and threads of the software GPU".into());
        } else if is_left_to_gpu && self.kind.is_field() {
            clauses.push("computing each pixel on the CPU".into());
        } else if is_left_to_gpu {
            clauses.push(format!("{} on the CPU", text::list(&verbs, "and")));
        } else if !verbs.is_empty() {
            clauses.push(format!("{} more {noun}s", text::list(&verbs, "and")));
        }
        clauses.extend(has(Counter::Blitted).then(|| "copying a picture".into()));
        clauses.extend(has(Counter::Uploaded).then(|| "uploading more bytes".into()));
        clauses.extend(has(Counter::Waited).then(|| "waiting for the GPU".into()));
        clauses.extend(has(Counter::Drawn).then(|| match self.amount(fast, Counter::Plotted) {
            _ if self.is_software => "drawing on a software GPU".into(),
            0 => format!("having the GPU draw more {noun}s"),
            _ => "drawing on a GPU that is slower than this CPU's plotting".into(),
        }));

        if clauses.is_empty() && differ_in_loops(fast.sample, slow.sample) {
            return Some(ONE_LONG_LOOP.into());
        } else if clauses.is_empty() {
            return Some("taking longer for work that the counts do not tell apart".into());
        }
        Some(text::list(&clauses, "and"))
    }

    /// All that a frame of one mode does.
    fn work_of(&self, place: &Place<'_>) -> String {
        if self.kind.is_field() && self.amount(place, Counter::Drawn) > 0 {
            return "shading the pixels on the GPU".into();
        }
        let generating = match self.amount(place, Counter::Generated) {
            count if count < place.sample.count => "generating a few",
            _ => "generating",
        };
        let names = [
            (Counter::Generated, generating),
            (Counter::Stored, "storing"),
            (Counter::Plotted, "plotting"),
            (Counter::Blitted, "copying a picture"),
            (Counter::Uploaded, "uploading"),
            (Counter::Drawn, "drawing on the GPU"),
        ];
        let done = names.iter().filter(|(counter, _)| self.amount(place, *counter) > 0);
        match Vec::from_iter(done.map(|(_, name)| name))[..] {
            [] => "none that the meter counts".into(),
            [one] => format!("only {one}"),
            ref several => text::list(several, "and"),
        }
    }

    pub(super) fn amount(&self, place: &Place<'_>, counter: Counter) -> u64 {
        amount(place.sample.costs(), counter, self.kind)
    }

    /// Of the work that `slow` did more of than `fast`: the costliest, and any that cost half as much.
    fn costly_work(&self, fast: &Place<'_>, slow: &Place<'_>) -> Vec<Counter> {
        let mut counters: Vec<Counter> = COUNTS.iter().map(|(counter, _)| *counter).collect();
        counters.retain(|&counter| self.amount(slow, counter) > self.amount(fast, counter));
        let cost = |counter: &Counter| extra_ms(*counter, fast.sample.costs(), slow.sample.costs());
        let most_ms = counters.iter().map(cost).fold(0.0, f64::max);
        let least_ms = (most_ms / 2.0).max(LEAST_SHARE * (slow.sample.ms() - fast.sample.ms()));
        counters.retain(|counter| cost(counter) >= least_ms);
        counters
    }

    /// Whether the fixed parts differ by more than `share` of the time by which `slow` is behind.
    pub(super) fn fixed_part_explains(
        &self,
        fast: &Place<'_>,
        slow: &Place<'_>,
        share: f64,
    ) -> bool {
        let Some((less, more)) = fast.curve.fixed_ms().zip(slow.curve.fixed_ms()) else {
            return false;
        };
        self.kind.is_points() && more - less > share * (slow.sample.ms() - fast.sample.ms()).abs()
    }

    /// A mode with two loops that leads at `count`, and those with one that are behind it.
    pub(super) fn modes_that_differ_in_loops(&self, count: u64) -> Vec<&'static ModeInfo> {
        let places = self.places_at(count);
        let mut modes = Vec::new();
        for place in &places {
            if place.ratio.outcome == Outcome::Slower
                && differ_in_loops(places[0].sample, place.sample)
            {
                modes.extend([places[0].curve.mode, place.curve.mode]);
            }
        }
        modes
    }

    /// If two short loops win at the size that was asked for: how far they do.
    fn end_of_two_loops(&self) -> Option<String> {
        let wins_at = |count: &u64| !self.modes_that_differ_in_loops(*count).is_empty();
        self.size.filter(wins_at)?;
        let last = self.counts().into_iter().rfind(wins_at)?;
        let size = text::counted(last, self.kind.noun());
        let [two, one, ..] = self.modes_that_differ_in_loops(last)[..] else { return None };
        let both_go_on = [two, one].iter().all(|mode| {
            self.curve_of(mode)
                .is_some_and(|curve| curve.samples.iter().any(|sample| sample.count > last))
        });
        Some(if both_go_on {
            format!("That lead ends above {size}.")
        } else {
            format!("That lead holds up to {size}, the most that were timed.")
        })
    }
}

/// The most time that `slow` can have lost to `fast` by doing more of `work`.
fn extra_ms(counter: Counter, fast: &Costs, slow: &Costs) -> f64 {
    let sum =
        |costs: &Costs, phases: &[Phase]| phases.iter().map(|&phase| costs.ms[phase]).sum::<f64>();
    // These cannot always be timed apart, and a lab's own loop may have its time in `Other`.
    let on_cpu = [Phase::Generate, Phase::GenerateAndPlot, Phase::Plot, Phase::Other];
    let extra = |phases: &[Phase]| sum(slow, phases) - sum(fast, phases);
    match counter {
        Counter::Stored => extra(&on_cpu).min(extra(&[Phase::Generate])),
        Counter::Generated => extra(&on_cpu).min(sum(slow, &on_cpu) - slow.ms[Phase::Plot]),
        Counter::Plotted => extra(&on_cpu).min(sum(slow, &on_cpu) - slow.ms[Phase::Generate]),
        // A driver may finish the last frame's drawing inside the next frame's clear.
        Counter::Drawn => extra(&[Phase::Draw, Phase::Clear]),
        _ => extra(counter.row().phase.as_slice()),
    }
}
