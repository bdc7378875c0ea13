//! Puts the window in one of the five situations, and says what the modes' frames show in it.

use super::controls::Controls;
use super::pane::Pane;
use crate::Settings;
use crate::machine::Kernel;
use crate::scene::mandelbrot;
use crate::session::timing::Timing;
use crate::session::verdict::Verdict;
use crate::session::{Report, Situation};
use crate::system::text;

impl Controls {
    /// It keeps the user's scene if that will do.
    pub fn start_situation(&mut self, situation: Situation) {
        let scene = self.settings.params.scene;
        let will_do = !scene.is_field() && (scene.is_points() || situation.changing == 0.0);
        if situation.is_costly {
            self.start_scene(&mandelbrot::INFO);
        } else if !will_do {
            self.start_scene(self.settings.scene_of_points());
        }
        situation.apply_to(&mut self.settings);
    }
}

/// What the bar says about the panes' modes.
pub struct Finding {
    /// Which is fastest, as a clause.
    pub outcome: String,
    /// Whole sentences that explain it. There may be none.
    pub explanation: String,
}

/// `None` until every mode has drawn enough frames in this situation.
pub fn finding(panes: &[Pane], settings: &Settings) -> Option<Finding> {
    let mut timings = Vec::new();
    let mut differing = Vec::new();
    for pane in panes.iter().filter(|pane| pane.error().is_none()) {
        let report = pane.history.last()?;
        let is_current = report.settings.budget == settings.budget
            && report.settings.params.points == settings.params.points
            && Situation::number_of(&report.settings) == Situation::number_of(settings);
        if report.differs {
            differing.push(report.settings.mode().label);
        } else if is_current {
            timings.push((report, pane.history.timing()?));
        } else {
            return None;
        }
    }

    let mut finding = Finding { outcome: "no mode has a rank".into(), explanation: String::new() };
    let modes = timings.iter().map(|(report, timing)| (report.settings.mode().label, timing));
    if let Some(verdict) = Verdict::of(modes.collect(), settings.primitives().0) {
        finding.outcome = verdict.outcome();
        let is_software_winner = |(report, _): &(&Report, Timing)| {
            report.is_software
                && verdict.has_winner()
                && report.settings.mode().label == verdict.best
        };
        if timings.iter().any(is_software_winner) && settings.budget.kernel == Kernel::Plain {
            finding.explanation =
                "It is software, and wins by SIMD and threads, which K gives the CPU modes too."
                    .into();
        } else if let Some(reason) = verdict.reason() {
            finding.explanation = text::sentence(&reason);
        }
    }
    if !differing.is_empty() {
        let names = text::list(&differing, "and");
        finding.explanation += &format!(" The picture of {names} differs, and gets no rank.");
    }
    Some(finding)
}

/// Why gpu mode is slow, if its driver is software.
pub fn software_note(panes: &[Pane]) -> Option<String> {
    let is_software = |pane: &&Pane| pane.history.last().is_some_and(|report| report.is_software);
    let costs = panes.iter().find(is_software)?.history.typical()?;
    Some(format!(
        "This \"GPU\" is a program on the same CPU, without a real one's thousands of cores. On hardware a frame would also generate {} and upload {}.",
        text::count(costs.generated),
        text::short_bytes(costs.uploaded_bytes)
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_situation_makes_the_work_that_it_names() {
        let settings = Settings::from_flags("--points 1000 --size 20x20").unwrap();
        let mut session = crate::session::Session::new(&settings, None).unwrap();
        let mut controls = Controls::new(settings, &Default::default());
        let expected = [(0, 0), (0, 1000), (10, 1000), (1000, 1000), (400, 400), (0, 0)];
        for (number, expected) in (0..5).cycle().zip(expected) {
            controls.start_situation(Situation::ALL[number]);
            for frame in 0..200 {
                let costs = session.frame(&controls.settings).unwrap();
                controls.settings.advance();
                assert!(
                    frame == 0 || (costs.generated, costs.plotted) == expected,
                    "{number}: {frame}"
                );
                assert_eq!(Situation::number_of(&controls.settings), Some(number));
            }
        }
    }
}
