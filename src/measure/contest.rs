//! All the modes in one situation: which leads, and where the lead changes. It knows only the
//! measurements, and not which mode ought to win.

use super::Situation;
use super::curve::{Curve, End, Sample};
use super::timing::{Outcome, Ratio};
use crate::model::Kind;
use crate::system::text;
use crate::{ModeInfo, Size};

pub struct Contest {
    pub situation: Situation,
    /// What the sizes count.
    pub kind: Kind,
    /// The size that was asked for.
    pub size: Option<u64>,
    pub picture: Size,
    pub is_software: bool,
    /// Whether the CPU modes had SIMD and every thread.
    pub has_whole_cpu: bool,
    pub curves: Vec<Curve>,
}

/// One mode's place at one size.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub curve: &'a Curve,
    pub sample: &'a Sample,
    /// How many times as long it takes as the fastest mode.
    pub ratio: Ratio,
}

impl Place<'_> {
    pub fn label(&self) -> &'static str {
        self.curve.mode.label
    }

    /// False if another mode is clearly faster.
    pub fn is_leader(&self) -> bool {
        self.ratio.outcome != Outcome::Slower
    }
}

/// The point of a chart at which one mode takes the lead from another.
pub struct Crossing<'a> {
    pub count: u64,
    pub ms: f64,
    pub from: &'a Curve,
    pub to: &'a Curve,
}

impl Contest {
    pub fn curve_of(&self, mode: &ModeInfo) -> Option<&Curve> {
        self.curves.iter().find(|curve| curve.mode == mode)
    }

    /// A mode's frames at the size that was asked for.
    pub fn sample_of(&self, mode: &ModeInfo) -> Option<&Sample> {
        self.curve_of(mode)?.at(self.size?)
    }

    /// The main modes that drew the right picture.
    pub fn ranked(&self) -> impl Iterator<Item = &Curve> {
        self.curves.iter().filter(|curve| curve.is_main && curve.differs_at().is_none())
    }

    /// Every size at which a mode was timed, smallest first.
    pub fn counts(&self) -> Vec<u64> {
        let samples = self.curves.iter().flat_map(|curve| &curve.samples);
        let mut counts: Vec<u64> = samples.map(|sample| sample.count).collect();
        counts.sort_unstable();
        counts.dedup();
        counts
    }

    /// The modes that have a rank at one size, from the fastest on.
    pub fn places_at(&self, count: u64) -> Vec<Place<'_>> {
        let mut timed: Vec<(&Curve, &Sample)> =
            self.ranked().filter_map(|curve| Some((curve, curve.at(count)?))).collect();
        let Some(&(_, yardstick)) = timed.first() else { return Vec::new() };
        let relative = |sample: &Sample| sample.timing.ratio_to(&yardstick.timing).median;
        timed.sort_by(|(_, a), (_, b)| relative(a).total_cmp(&relative(b)));

        let (_, fastest) = timed[0];
        let mut places = Vec::new();
        for (curve, sample) in timed {
            places.push(Place { curve, sample, ratio: sample.timing.ratio_to(&fastest.timing) });
        }
        places
    }

    /// The places at the size that was asked for.
    pub fn places(&self) -> Vec<Place<'_>> {
        self.size.map_or(Vec::new(), |size| self.places_at(size))
    }

    /// The fastest mode, and those that are not clearly slower.
    pub fn leaders(&self) -> Vec<Place<'_>> {
        self.places().into_iter().filter(Place::is_leader).collect()
    }

    /// Whether the turns disagree about the leaders.
    pub fn is_too_noisy(&self) -> bool {
        self.leaders().iter().any(|place| place.ratio.outcome != Outcome::Equal)
    }

    /// `gpu wins`, or why no mode does.
    pub fn outcome(&self) -> String {
        let mut names: Vec<&str> = self.leaders().iter().map(Place::label).collect();
        // The sentence stays the same when two of them change places.
        names.sort_unstable();
        match names[..] {
            [] => "no mode has a rank".into(),
            [winner] if self.places().len() == 1 => format!("only {winner} has a rank"),
            [winner] => format!("{winner} wins"),
            _ if self.is_too_noisy() => {
                format!("it is too noisy to tell whether {} wins", text::list(&names, "or"))
            }
            _ => format!("{} are equal", text::list(&names, "and")),
        }
    }

    /// Each change of leader, from the smallest size on. Only a clear lead counts as a change.
    pub fn crossings(&self) -> Vec<Crossing<'_>> {
        // A stretch is a run of sizes at which the same modes are among the leaders. For each, this
        // has the one that led longest, and the last size.
        let mut stretches: Vec<(&Curve, u64)> = Vec::new();
        let mut leading: Vec<&Curve> = self.ranked().collect();
        for count in self.counts() {
            let mut places = self.places_at(count);
            let was_leading =
                |place: &Place<'_>| leading.iter().any(|curve| curve.mode == place.curve.mode);
            // A leader that was not timed at this size has not lost it.
            if !places.iter().any(was_leading) {
                continue;
            }
            places.retain(Place::is_leader);
            if places.iter().any(was_leading) {
                places.retain(was_leading);
                stretches.pop();
            }
            stretches.push((places[0].curve, count));
            leading = places.iter().map(|place| place.curve).collect();
        }
        let pairs = stretches.array_windows();
        pairs.filter_map(|&[(from, _), (to, count)]| Crossing::before(count, from, to)).collect()
    }

    /// The sentence about the other sizes, if another mode leads at any of them.
    pub fn change_of_leader(&self) -> Option<String> {
        let from =
            |count: u64| format!("from about {} {}s", text::round_count(count), self.kind.noun());
        let crossings = self.crossings();
        if crossings.is_empty() {
            let (winner, count) = self.end_of_tie()?;
            return Some(text::sentence(&format!("{winner} leads {}", from(count))));
        }
        let mut clauses = Vec::new();
        for crossing in &crossings {
            let mut clause = format!("{} leads {}", crossing.to.mode.label, from(crossing.count));
            if let Some(bytes) = crossing.store_that_stopped_paying() {
                clause +=
                    &format!(", where a store of {} outgrows the cache", text::short_bytes(bytes));
            } else if clauses.is_empty() {
                clause += &format!(", and {} below that", crossing.from.mode.label);
            }
            clauses.push(clause);
        }
        Some(text::sentence(&clauses.join("; ")))
    }

    /// After a tie at the size that was asked for: the first size at which one mode is ahead.
    fn end_of_tie(&self) -> Option<(&'static str, u64)> {
        let tied = self.leaders();
        let is_comparable = |count: &u64| {
            Some(*count) > self.size && tied.iter().all(|place| place.curve.at(*count).is_some())
        };
        let winner_at = |count: u64| match &self.places_at(count)[..] {
            [first, rest @ ..] if !rest.iter().any(Place::is_leader) => Some(first.label()),
            _ => None,
        };
        let larger: Vec<u64> = self.counts().into_iter().filter(is_comparable).collect();
        let winner = winner_at(*larger.last()?).filter(|_| tied.len() > 1)?;
        let wins = larger.iter().rev().take_while(|&&count| winner_at(count) == Some(winner));
        Some((winner, *wins.last()?))
    }

    /// Ends each curve for which the size that has just been timed shows the limit.
    pub(super) fn end_curves(&mut self, count: u64) {
        // A store that wins with no less work may stop winning only after a frame is too slow.
        let followed =
            if self.size.is_some() { self.modes_that_differ_in_loops(count) } else { Vec::new() };
        let rising = self.curves.iter().filter(|curve| !curve.is_level());
        let fastest_rising = rising
            .filter_map(|curve| curve.at(count))
            .map(Sample::ms)
            .fold(f64::INFINITY, f64::min);
        for curve in self.curves.iter_mut().filter(|curve| curve.end.is_none()) {
            let Some(ms) = curve.at(count).map(Sample::ms) else { continue };
            if curve.is_level() && 1.5 * ms < fastest_rising {
                curve.end = Some(End::Level);
            } else if ms > crate::session::FRAME_MS && !followed.contains(&curve.mode) {
                curve.end = Some(End::TooSlow);
            }
        }
    }
}

impl<'a> Crossing<'a> {
    /// Where `to`, which is ahead at `count`, passed `from`. It follows the ratio of their times,
    /// because a computer's speed may drift from one size to the next.
    fn before(count: u64, from: &'a Curve, to: &'a Curve) -> Option<Self> {
        // For each size: the logarithms of the size, of the ratio, and of the time.
        let mut points: Vec<[f64; 3]> = Vec::new();
        for sample in to.samples.iter().filter(|sample| sample.count <= count) {
            if let Some(other) = from.at(sample.count) {
                let ratio = sample.timing.ratio_to(&other.timing).median;
                points.push([sample.count as f64, ratio, sample.ms()].map(f64::ln));
            }
        }
        let last_behind = points.iter().rposition(|[_, ratio, _]| *ratio >= 0.0)?;
        let behind = points[last_behind];
        let ahead = *points.get(last_behind + 1)?;
        let part = behind[1] / (behind[1] - ahead[1]);
        let between = |index: usize| (behind[index] + part * (ahead[index] - behind[index])).exp();
        Some(Self { count: between(0) as u64, ms: between(2), from, to })
    }

    /// The bytes of the old leader's store, if it had led only by its two short loops.
    fn store_that_stopped_paying(&self) -> Option<u64> {
        let before = self.from.samples.iter().rfind(|sample| sample.count <= self.count)?;
        let is_by_loops = super::curve::differ_in_loops(before, self.to.at(before.count)?);
        let bytes = before.costs().stored_bytes / before.count * self.count;
        // A smaller store fits the cache of any computer.
        (is_by_loops && bytes >= 1 << 20).then_some(bytes)
    }
}
