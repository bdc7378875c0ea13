//! Puts the window in one of the five situations, and says what the modes' frames show in it.

use super::controls::Controls;
use super::pane::Pane;
use crate::Settings;
use crate::scene::mandelbrot;
use crate::session::Situation;
use crate::session::verdict::Verdict;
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
        let settings = &mut self.settings;
        settings.changing = situation.changing;
        settings.changes = 0;
        settings.sway = situation.is_swaying.then_some(0);
        settings.animation = None;
        settings.spin = 0.0;
    }
}

/// Which of the panes' modes is fastest, and why.
pub fn verdict(panes: &[Pane], settings: &Settings) -> String {
    const MEASURING: &str = "Measuring…";
    let mut timings = Vec::new();
    let mut differing = Vec::new();
    for pane in panes.iter().filter(|pane| pane.error().is_none()) {
        let Some(report) = pane.history.last() else { return MEASURING.into() };
        let is_current = report.settings.budget == settings.budget
            && Situation::number_of(&report.settings) == Situation::number_of(settings);
        let label = report.settings.mode().label;
        match pane.history.timing() {
            _ if report.differs => differing.push(label),
            Some(timing) if is_current => timings.push((label, timing, report.kind)),
            _ => return MEASURING.into(),
        }
    }

    let mut sentences = Vec::new();
    if !differing.is_empty() {
        sentences
            .push(format!("No rank for {}: the picture differs.", text::list(&differing, "and")));
    }
    let modes = timings.iter().map(|(label, timing, _)| (*label, timing)).collect();
    if let Some(verdict) = timings.first().and_then(|&(_, _, kind)| Verdict::of(modes, kind)) {
        sentences.push(format!("On this computer: {}.", verdict.outcome()));
        if let Some(cause) = &verdict.cause
            && !verdict.is_noisy
        {
            sentences.push(format!("In a frame, {cause}."));
        }
    }
    sentences.join(" ")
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
