//! What the measurements show, in sentences. Nothing here knows which mode ought to win.

use super::{Comparison, Contest, Row};
use crate::machine::Work;
use crate::measure::Case;
use crate::mode::{Family, ModeInfo, REPLOT};
use crate::session::agreement::Agreement;
use crate::session::timing::{Outcome, Timing};
use crate::system::{build::build_warning, text};

const CUT: &str = "Where the table says \"cut\", one draw was made in several calls, because it was long or took \
    several buffers. A faster driver needs fewer, so that count of calls belongs to this computer.";

/// Sentences under a heading.
#[derive(serde::Serialize)]
pub struct Section {
    pub heading: String,
    pub findings: Vec<String>,
}

impl Contest<'_> {
    /// Who wins, and why.
    pub fn finding(&self) -> String {
        match self.verdict.reason() {
            Some(reason) => format!("{}: {reason}", self.verdict.outcome()),
            None => self.verdict.outcome(),
        }
    }
}

impl Comparison {
    /// What a reader must know before any figure.
    pub fn cautions(&self) -> Vec<String> {
        let mut cautions = Vec::new();
        let main_rows = self.main_rows();
        let timings = Vec::from_iter(main_rows.iter().flat_map(|row| &row.timings));
        let noisy = timings.iter().filter(|(_, timing)| timing.is_noisy()).count();
        if 10 * noisy > timings.len() {
            cautions.push(format!(
                "This computer is busy: {noisy} of {} times vary by over 25%. Close other programs, and try again.",
                timings.len()
            ));
        }
        cautions.extend(build_warning().map(text::sentence));
        cautions.extend(self.differing_pictures());
        cautions.extend(self.warnings.clone());
        cautions
    }

    fn differing_pictures(&self) -> Option<String> {
        let mut differing = Vec::new();
        for mode in self.modes() {
            let mut rows = self.rows.iter().chain(&self.costly).filter(|row| row.mode == mode);
            if let Some(row) = rows.find(|row| row.agreement == Agreement::Different) {
                differing.push(format!(
                    "{} at {}",
                    mode.label,
                    text::counted(row.count, row.kind.noun())
                ));
            }
        }
        let names = text::list(&differing, "and");
        (!differing.is_empty())
            .then(|| format!("The picture differs for {names}. Such a mode has no rank."))
    }

    /// The sentences that follow the two tables on the first screen.
    pub fn lesson(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        if let Some(parts) = self.parts {
            let [generate, write, read, plot] =
                [parts.generate_ns, parts.write_ns, parts.read_ns, parts.plot_ns].map(text::nanos);
            sentences.push(format!(
                "Alone, a point takes {generate} to generate, {write} to write, {read} to read, {plot} to plot."
            ));
        }
        if self.cases.contains(&Case::LITTLE)
            && let Some((immediate, storing)) = self.immediate_and_storing()
        {
            let share = |row: &&Row| format!("{} {}", row.mode.label, paying_share(immediate, row));
            let shares = Vec::from_iter(storing.iter().map(share)).join(", ");
            sentences.push(format!("Storing stops paying when this much changes: {shares}."));
        }
        sentences.extend(self.software_note());
        sentences
    }

    fn software_note(&self) -> Option<String> {
        if !self.environment.software_renderer
            || !self.main_rows().iter().any(|row| row.mode.uses_gpu())
        {
            return None;
        }
        let is_won_by_gpu = |Contest { verdict, rows, .. }: &Contest<'_>| {
            verdict.has_winner()
                && rows.iter().any(|row| row.mode.label == verdict.best && row.mode.uses_gpu())
        };
        let mut note =
            "This \"GPU\" is software on the same CPU, so its times say nothing about a real one."
                .to_owned();
        if self.contests().iter().any(is_won_by_gpu) && !self.has_whole_cpu {
            note += " Where it wins, that is by SIMD and threads, which the CPU modes get with --kernel tuned on all cores.";
        }
        Some(note)
    }

    /// The first mode that generates everything in every frame, and the modes that store.
    fn immediate_and_storing(&self) -> Option<(&Row, Vec<&Row>)> {
        let rows = self.ranked_rows();
        let still = |row: &Row| row.timing(Case::STILL).typical.clone();
        let immediate =
            *rows.iter().find(|row| still(row).generated >= row.count && !row.mode.uses_gpu())?;
        let stores = |row: &&Row| still(row).generated + still(row).uploaded_bytes == 0;
        let storing: Vec<&Row> = rows.into_iter().filter(stores).collect();
        (!storing.is_empty()).then_some((immediate, storing))
    }

    /// The conclusions that the first screen leaves out.
    pub fn further_sections(&self) -> Vec<Section> {
        let size = self.counted_size();
        let at_size: Vec<&Row> =
            self.rows_at_size().filter(|row| self.is_ranked(row.mode)).collect();
        let distances = at_size.iter().filter_map(|row| distance(row, &at_size, self.cases));
        let mut break_evens = Vec::new();
        if let Some((immediate, storing)) = self.immediate_and_storing() {
            for row in storing {
                let [still, moving] =
                    [Case::STILL, Case::MOVED].map(|case| break_even(immediate, row, case));
                break_evens.push(format!(
                    "{}: with a still view, {still}; with a moving view, {moving}.",
                    row.mode.label
                ));
            }
        }
        let mut notes = Vec::new();
        if self.differing_pictures().is_none() {
            notes.push("The pictures agree at every size, so the modes did the same job.".into());
        }
        let mut timings = self.rows.iter().flat_map(|row| &row.timings);
        if timings.any(|(_, timing)| timing.typical.count(Work::CutDraw) > 0) {
            notes.push(CUT.into());
        }
        notes.extend(self.notes.clone());

        sections([
            (
                format!("Each mode's time over that of the fastest, at {size}"),
                self.contests().iter().map(ratios).collect(),
            ),
            (
                format!("Your time over ours at {size}, on the plain kernel and on the tuned one"),
                distances.collect(),
            ),
            (format!("Storing and caching at {size}"), Vec::from_iter(two_savings(&at_size))),
            (format!("When storing breaks even at {size}"), break_evens),
            ("Notes".into(), notes),
        ])
    }

    /// Every conclusion, for the JSON.
    pub fn conclusions(&self) -> Vec<Section> {
        let winner = |contest: &Contest<'_>| format!("{}: {}.", contest.name, contest.finding());
        let cost = |row: &Vec<String>| {
            format!(
                "{}: {}, {}, and {} fit; {}, {}, and {} fit.",
                row[0],
                Case::STILL.name(),
                row[1],
                row[2],
                Case::MOVED.name(),
                row[3],
                row[4]
            )
        };
        let mut all = sections([
            ("Cautions".into(), self.cautions()),
            (
                format!("Who wins at {}", self.counted_size()),
                self.contests().iter().map(winner).collect(),
            ),
            (self.costs_caption(), self.costs_table().iter().flatten().skip(1).map(cost).collect()),
            (format!("What follows at {}", self.counted_size()), self.lesson()),
        ]);
        all.extend(self.further_sections());
        all
    }
}

/// Those that have anything to say.
fn sections<const N: usize>(all: [(String, Vec<String>); N]) -> Vec<Section> {
    let sections = all.into_iter().map(|(heading, findings)| Section { heading, findings });
    sections.filter(|section| !section.findings.is_empty()).collect()
}

fn ratios(Contest { name, verdict, .. }: &Contest<'_>) -> String {
    let mut ratios = vec![format!("{} 1x", verdict.best)];
    ratios.extend(verdict.others.iter().map(|(label, ratio)| format!("{label} {ratio}")));
    format!("{name}: {}.", ratios.join(", "))
}

/// How many times as long as its model a mode takes.
fn distance(own: &Row, rows: &[&Row], cases: &[Case]) -> Option<String> {
    let [plain, tuned] = own.mode.models()?.map(|model| rows.iter().find(|row| row.mode == model));
    let models = [plain?, tuned?];
    let ratios = cases.iter().map(|&case| {
        let [plain, tuned] = models.map(|model| own.timing(case).ratio_to(model.timing(case)));
        format!("{} {plain} and {tuned}", case.name())
    });
    let ratios = Vec::from_iter(ratios).join("; ");
    Some(format!("{} against {}: {ratios}.", own.mode.label, models[0].mode.label))
}

/// When nothing changes, what retained mode saves by not generating, and by not plotting.
fn two_savings(rows: &[&Row]) -> Option<String> {
    let still = |mode: &ModeInfo| {
        rows.iter()
            .find(|row| row.mode == mode && row.mode.is_main())
            .map(|row| row.timing(Case::STILL))
    };
    let immediate = still(Family::Immediate.default_row())?;
    let replot = still(REPLOT)?;
    let blit = still(Family::Retained.default_row())?;
    let saving = |from: &Timing, to: &Timing| {
        let ratio = to.ratio_to(from);
        let ms = text::millis((from.median_ms() * (1.0 - ratio.median)).abs());
        match ratio.outcome {
            Outcome::Faster => format!("saves {ms}"),
            Outcome::Slower => format!("costs {ms} more"),
            Outcome::Equal => "saves nothing".into(),
            Outcome::TooNoisy => "is too noisy to judge".into(),
        }
    };
    Some(format!(
        "When nothing changes, not generating (immediate to replot) {}. Not plotting (replot to blit) {}.",
        saving(immediate, replot),
        saving(replot, blit)
    ))
}

/// Where the straight line through the ratios at 1% and at 100% reaches 1.
fn paying_share(immediate: &Row, stored: &Row) -> String {
    let [little, all] = [Case::LITTLE, Case::EVERYTHING]
        .map(|case| stored.timing(case).ratio_to(immediate.timing(case)));
    match (little.outcome, all.outcome) {
        (Outcome::Slower | Outcome::Equal, _) => "<1%".into(),
        (Outcome::TooNoisy, _) | (_, Outcome::TooNoisy) => "too noisy".into(),
        (_, Outcome::Faster) => "never".into(),
        (_, Outcome::Equal) => "~100%".into(),
        (_, Outcome::Slower) => {
            format!("{:.0}%", 1.0 + 99.0 * (1.0 - little.median) / (all.median - little.median))
        }
    }
}

/// After how many frames `stored` has taken less time in all than `immediate`, as in lab 06.
fn break_even(immediate: &Row, stored: &Row, later: Case) -> String {
    let ratio = stored.timing(later).ratio_to(immediate.timing(later));
    match ratio.outcome {
        Outcome::Slower => "never, as its frames are slower than immediate's".into(),
        Outcome::Equal => "never, as its frames are equal to immediate's".into(),
        Outcome::TooNoisy => "it is too noisy to tell".into(),
        Outcome::Faster => {
            // The least n for which F + (n - 1) B is less than n I.
            let first = stored.timing(Case::FIRST).median_ms();
            let each = immediate.timing(later).median_ms();
            let own = each * ratio.median;
            format!("after {}", text::counted(((first - own) / (each - own)) as u64 + 1, "frame"))
        }
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::{MODES, measure::Costs};

    /// A mode with these times in the first cases, on a computer whose speed drifts.
    pub fn row<const N: usize>(mode: usize, count: u64, medians: [f64; N]) -> Row {
        let costs = |total_ms| Costs { total_ms, plotted: 1, ..Costs::default() };
        let timing =
            |ms| Timing::new([0.5, 1.0, 4.0, 0.25, 2.0].map(|drift| costs(ms * drift)).into());
        Row {
            mode: MODES[mode],
            kind: crate::model::Kind::Points,
            count,
            kernel: String::new(),
            agreement: Agreement::Identical,
            timings: Case::ALL.into_iter().zip(medians.map(timing)).collect(),
        }
    }

    #[test]
    fn the_two_savings_add_up_and_the_share_is_where_the_lines_cross() {
        let [immediate, blit, replot] = [(0, 10.0), (1, 2.0), (2, 4.0)]
            .map(|(mode, ms)| row(mode, 1, [ms, ms, ms, ms, 10.0 + 6.0 * mode as f64]));
        let savings = two_savings(&[&immediate, &blit, &replot]).unwrap();
        assert!(
            savings.contains("replot) saves 6.00 ms") && savings.contains("blit) saves 2.00 ms")
        );
        // From 4 ms at 1% to 22 ms at 100%, it reaches 10 ms a third of the way along.
        assert_eq!(paying_share(&immediate, &replot), "34%");
        assert_eq!(paying_share(&blit, &immediate), "<1%");
    }

    #[test]
    fn a_mode_is_held_against_its_model_on_both_kernels() {
        let mode = Box::leak(Box::new(MODES[0].modelled_on(MODES[0]).with_label("own")));
        let [plain, tuned] = mode.models().unwrap();
        let rows = [(&*mode, [12.0, 4.0]), (plain, [6.0, 4.1]), (tuned, [2.0, 1.0])]
            .map(|(mode, ms)| Row { mode, ..row(0, 1, ms) });
        assert_eq!(
            distance(&rows[0], &rows.each_ref(), &Case::ALL[..2]).unwrap(),
            "own against immediate: first frame 2.0x and 6.0x; nothing changes equal and 4.0x."
        );
    }

    #[test]
    fn storing_pays_when_the_totals_cross() {
        let of = |ms, later| break_even(&row(0, 1, [10.0; 3]), &row(1, 1, ms), later);
        // Three frames: 34 against 30. Four frames: 36 against 40.
        assert_eq!(of([30.0, 2.0, 14.0], Case::STILL), "after 4 frames");
        // After three frames these are level, which is not yet ahead.
        assert_eq!(of([26.0, 2.0, 14.0], Case::STILL), "after 4 frames");
        assert!(of([30.0, 2.0, 14.0], Case::MOVED).contains("slower"));
        assert!(of([30.0, 9.9, 1.0], Case::STILL).contains("equal"));
    }
}
