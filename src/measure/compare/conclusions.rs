//! What follows from several contests together, in sentences.

use super::Comparison;
use crate::measure::curve::Sample;
use crate::measure::timing::{Outcome, Timing};
use crate::measure::{Contest, Situation, gpu_model, round_trip_sentence};
use crate::mode::{Family, ModeInfo, REPLOT};
use crate::system::{build::build_warning, text};

const CUT: &str = "Where the table says \"cut\", one draw was made in several calls, because it was long or took \
    several buffers. A faster driver needs fewer, so that count of calls belongs to this computer.";
const SOFTWARE: &str =
    "This \"GPU\" is software on the same CPU, so its times say nothing about a real one.";

/// Sentences under a heading.
#[derive(serde::Serialize)]
pub struct Section {
    pub heading: String,
    pub findings: Vec<String>,
}

impl Comparison {
    /// What a reader must know before any figure.
    pub fn cautions(&self) -> Vec<String> {
        let mut cautions = Vec::new();
        let places = Vec::from_iter(self.contests.iter().flat_map(Contest::places));
        let noisy = places.iter().filter(|place| place.sample.timing.is_noisy()).count();
        if 10 * noisy > places.len() {
            cautions.push(format!(
                "This computer is busy: {noisy} of {} times vary by over 25%. Close other programs, and try again.",
                places.len()
            ));
        }
        cautions.extend(build_warning().map(text::sentence));
        cautions.extend(self.differing_pictures());
        cautions.extend(self.warnings.clone());
        cautions
    }

    fn differing_pictures(&self) -> Option<String> {
        let mut differing = Vec::new();
        for contest in self.contests[..1].iter().chain(&self.costly) {
            for curve in &contest.curves {
                let size =
                    curve.differs_at().map(|count| text::counted(count, contest.kind.noun()));
                differing.extend(size.map(|size| format!("{} at {size}", curve.mode.label)));
            }
        }
        let names = text::list(&differing, "and");
        (!differing.is_empty())
            .then(|| format!("The picture differs for {names}. Such a mode has no rank. --report shows the difference."))
    }

    /// The sentences that follow the winners.
    pub fn lesson(&self) -> Vec<String> {
        // Particles have no frame in which only the view moves.
        let moving =
            self.contest(Situation::MOVING).unwrap_or(&self.contests[self.contests.len() - 1]);
        let mut sentences = self.limits.clone();
        if moving.is_software && self.main_modes().iter().any(|mode| mode.uses_gpu()) {
            let modelled = [Situation::MOVING, Situation::EVERYTHING].map(|it| self.contest(it));
            let model = gpu_model::sentence(&Vec::from_iter(modelled.into_iter().flatten()));
            sentences.push(model.map_or(SOFTWARE.into(), |model| format!("{SOFTWARE} {model}")));
        }
        sentences.extend(self.round_trip_ms.map(round_trip_sentence));
        let bytes = text::short_bytes(moving.picture.bytes());
        sentences.push(format!("A CPU mode also sends its picture of {bytes} to the screen in each frame, outside its time."));
        sentences.extend(self.paying_shares());

        let formula = |curve: &crate::measure::Curve| {
            Some(format!("{} {}", curve.mode.label, curve.formula()?))
        };
        let formulas = Vec::from_iter(moving.ranked().filter_map(formula)).join(", ");
        if !formulas.is_empty() {
            let noun = self.kind.noun();
            let frame = if moving.situation.is_moving { "A moving view" } else { "A frame" };
            sentences
                .push(format!("{frame} takes a fixed part + a time for each {noun}: {formulas}."));
        }
        if let Some(parts) = self.parts {
            let [generate, write, read, plot] =
                [parts.generate_ns, parts.write_ns, parts.read_ns, parts.plot_ns].map(text::nanos);
            sentences.push(format!(
                "Alone, a point takes {generate} to generate, {write} to write, {read} to read, {plot} to plot."
            ));
        }
        sentences
    }

    fn timing(&self, mode: &ModeInfo, situation: Situation) -> Option<&Timing> {
        Some(&self.contest(situation)?.sample_of(mode)?.timing)
    }

    /// The first mode that generates everything in every frame, and the modes that store.
    fn immediate_and_storing(&self) -> Option<(&'static ModeInfo, Vec<&'static ModeInfo>)> {
        let still = self.contest(Situation::STILL)?;
        let modes_where = |is_wanted: fn(&Sample) -> bool| {
            let wanted =
                still.ranked().filter(move |curve| curve.at(self.size).is_some_and(is_wanted));
            wanted.map(|curve| curve.mode)
        };
        let immediate = modes_where(|sample| sample.costs().generated >= sample.count)
            .find(|mode| !mode.uses_gpu())?;
        let storing =
            modes_where(|sample| sample.costs().generated + sample.costs().uploaded_bytes == 0);
        Some((immediate, storing.collect()))
    }

    fn paying_shares(&self) -> Option<String> {
        let some = self.contests.iter().find(|contest| contest.situation.changing > 0.0)?.situation;
        let (immediate, storing) = self.immediate_and_storing()?;
        let pair = |mode: &ModeInfo| {
            Some([self.timing(mode, some)?, self.timing(mode, Situation::EVERYTHING)?])
        };
        let share = |mode: &&ModeInfo| {
            let still = self
                .timing(mode, Situation::STILL)?
                .ratio_to(self.timing(immediate, Situation::STILL)?);
            // A GPU that loses when nothing changes does not lose by storing.
            if mode.uses_gpu() && still.outcome != Outcome::Faster {
                return None;
            }
            Some(format!(
                "{} {}",
                mode.label,
                paying_share(some.changing, pair(immediate)?, pair(mode)?)
            ))
        };
        let shares = Vec::from_iter(storing.iter().filter_map(share)).join(", ");
        (!shares.is_empty())
            .then(|| format!("Storing stops paying when this much changes: {shares}."))
    }

    /// The conclusions that the first screen leaves out.
    pub fn further_sections(&self) -> Vec<Section> {
        let size = self.counted_size();
        let ranked = self.modes().filter(|curve| curve.differs_at().is_none());
        let distances = ranked.filter_map(|curve| self.distance(curve.mode));
        let mut notes = Vec::new();
        if self.differing_pictures().is_none() {
            notes.push("The pictures agree at every size, so the modes did the same job.".into());
        }
        let curves = self.contests.iter().flat_map(|contest| &contest.curves);
        if curves.filter_map(|curve| curve.at(self.size)).any(|sample| sample.costs().draw_cuts > 0)
        {
            notes.push(CUT.into());
        }
        notes.extend(self.notes.clone());

        sections([
            (
                format!("Each mode's time over that of the fastest, at {size}"),
                self.all_contests().map(ratios).collect(),
            ),
            (
                format!("Your time over ours at {size}, on the plain kernel and on the tuned one"),
                distances.collect(),
            ),
            (format!("Storing and caching at {size}"), Vec::from_iter(self.two_savings())),
            (format!("When storing breaks even at {size}"), self.break_evens()),
            ("Notes".into(), notes),
        ])
    }

    /// Every conclusion, for the JSON.
    pub fn conclusions(&self) -> Vec<Section> {
        let winner =
            |contest: &Contest| format!("{}: {}", contest.situation.name(), contest.finding());
        let capacities = self.capacity_table();
        let capacity = |row: &Vec<String>| {
            let cells =
                capacities[0].iter().zip(row).skip(1).map(|(name, cell)| format!("{name} {cell}"));
            format!("{}: {}.", row[0], Vec::from_iter(cells).join("; "))
        };
        let mut all = sections([
            ("Cautions".into(), self.cautions()),
            (
                format!("Who wins at {}", self.counted_size()),
                self.all_contests().map(winner).collect(),
            ),
            (self.capacity_caption(), capacities[1..].iter().map(capacity).collect()),
            (format!("What follows at {}", self.counted_size()), self.lesson()),
        ]);
        all.extend(self.further_sections());
        all
    }

    /// How many times as long as its model a mode takes.
    fn distance(&self, own: &ModeInfo) -> Option<String> {
        let models = own.models()?;
        let mut ratios = Vec::new();
        for Contest { situation, .. } in &self.contests {
            let timing = self.timing(own, *situation)?;
            let [plain, tuned] =
                models.map(|model| Some(timing.ratio_to(self.timing(model, *situation)?)));
            ratios.push(format!("{} {} and {}", situation.name(), plain?, tuned?));
        }
        Some(format!("{} against {}: {}.", own.label, models[0].label, ratios.join("; ")))
    }

    /// When nothing changes, what retained mode saves by not generating, and by not plotting.
    fn two_savings(&self) -> Option<String> {
        let [immediate, replot, blit] =
            [Family::Immediate.default_row(), REPLOT, Family::Retained.default_row()].map(|mode| {
                self.timing(mode, Situation::STILL).filter(|_| self.main_modes().contains(&mode))
            });
        Some(format!(
            "When nothing changes, not generating (immediate to replot) {}. Not plotting (replot to blit) {}.",
            saving(immediate?, replot?),
            saving(replot?, blit?)
        ))
    }

    fn break_evens(&self) -> Vec<String> {
        let Some((immediate, storing)) = self.immediate_and_storing() else { return Vec::new() };
        let sentence = |mode: &&ModeInfo| {
            let first = self.timing(mode, Situation::FIRST)?;
            let [still, moving] = [Situation::STILL, Situation::MOVING].map(|later| {
                Some(break_even(self.timing(immediate, later)?, first, self.timing(mode, later)?))
            });
            Some(format!(
                "{}: with a still view, {}; with a moving view, {}.",
                mode.label, still?, moving?
            ))
        };
        storing.iter().filter_map(sentence).collect()
    }
}

/// Those that have anything to say.
fn sections<const N: usize>(all: [(String, Vec<String>); N]) -> Vec<Section> {
    let sections = all.into_iter().map(|(heading, findings)| Section { heading, findings });
    sections.filter(|section| !section.findings.is_empty()).collect()
}

fn ratios(contest: &Contest) -> String {
    let mut ratios = Vec::new();
    for place in contest.places() {
        let ratio = if ratios.is_empty() { "1x".into() } else { place.ratio.to_string() };
        ratios.push(format!("{} {ratio}", place.label()));
    }
    format!("{}: {}.", contest.situation.name(), ratios.join(", "))
}

fn saving(from: &Timing, to: &Timing) -> String {
    let ratio = to.ratio_to(from);
    let ms = text::millis((from.median_ms() * (1.0 - ratio.median)).abs());
    match ratio.outcome {
        Outcome::Faster => format!("saves {ms}"),
        Outcome::Slower => format!("costs {ms} more"),
        Outcome::Equal => "saves nothing".into(),
        Outcome::TooNoisy => "is too noisy to judge".into(),
    }
}

/// The share of new points at which `stored` is as slow as `immediate`. Each has its timing with
/// `share` of the points new, and with all of them new.
fn paying_share(share: f64, immediate: [&Timing; 2], stored: [&Timing; 2]) -> String {
    let [some, all] = [0, 1].map(|index| stored[index].ratio_to(immediate[index]));
    match (some.outcome, all.outcome) {
        (Outcome::Slower | Outcome::Equal, _) => format!("<{}%", (100.0 * share) as f32),
        (Outcome::TooNoisy, _) | (_, Outcome::TooNoisy) => "too noisy".into(),
        (_, Outcome::Faster) => "never".into(),
        (_, Outcome::Equal) => "~100%".into(),
        (_, Outcome::Slower) => {
            // New points are work for the CPU, so it is the CPU's part that grows in a straight line.
            let on_cpu = some.median * stored[0].typical.cpu_ms() / stored[0].median_ms();
            format!(
                "{:.0}%",
                100.0 * (share + (1.0 - share) * (1.0 - on_cpu) / (all.median - on_cpu))
            )
        }
    }
}

/// After how many frames a mode with a `first` and a `later` frame has taken less time in all than
/// `immediate`, as in lab 06.
fn break_even(immediate: &Timing, first: &Timing, later: &Timing) -> String {
    let ratio = later.ratio_to(immediate);
    match ratio.outcome {
        Outcome::Slower => "never, as its frames are slower than immediate's".into(),
        Outcome::Equal => "never, as its frames are equal to immediate's".into(),
        Outcome::TooNoisy => "it is too noisy to tell".into(),
        Outcome::Faster => {
            // The least n for which F + (n - 1) B is less than n I.
            let each = immediate.median_ms();
            let own = each * ratio.median;
            let frames = ((first.median_ms() - own) / (each - own)) as u64 + 1;
            format!("after {}", text::counted(frames, "frame"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::Costs;

    /// Frames of this time, on a computer whose speed drifts.
    fn timing(ms: f64) -> Timing {
        let costs = |drift| Costs { total_ms: ms * drift, ..Costs::default() };
        Timing::new([0.5, 1.0, 4.0, 0.25, 2.0].map(costs).into())
    }

    #[test]
    fn a_saving_is_the_difference_and_the_share_is_where_the_lines_cross() {
        let [immediate, some, all] = [10.0, 4.0, 22.0].map(timing);
        assert_eq!(saving(&immediate, &some), "saves 6.00 ms");
        // From 4 ms to 22 ms, it reaches 10 ms a third of the way along.
        assert_eq!(paying_share(0.01, [&immediate; 2], [&some, &all]), "34%");
        assert_eq!(paying_share(0.1, [&immediate; 2], [&some, &all]), "40%");
        assert_eq!(paying_share(0.01, [&some; 2], [&immediate, &all]), "<1%");
    }

    #[test]
    fn storing_pays_when_the_totals_cross() {
        let of = |first, later| break_even(&timing(10.0), &timing(first), &timing(later));
        // Three frames: 34 against 30. Four frames: 36 against 40.
        assert_eq!(of(30.0, 2.0), "after 4 frames");
        // After three frames these are level, which is not yet ahead.
        assert_eq!(of(26.0, 2.0), "after 4 frames");
        assert!(of(30.0, 14.0).contains("slower"));
        assert!(of(30.0, 9.9).contains("equal"));
    }
}
