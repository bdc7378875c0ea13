//! The prompts of the first screen. Each says what to try, and is finished by doing it.

use crate::Settings;
use crate::machine::Costs;
use crate::scene::Param;
use crate::session::Report;
use crate::system::text;
use std::collections::BTreeMap;
use std::time::Instant;

struct Task {
    prompt: &'static str,
    /// Whether the user did it between two frames with these settings.
    is_done: fn(&Settings, &Settings) -> bool,
}

const TASKS: [Task; 5] = [
    Task {
        prompt: "Try it: drag a picture, and watch which work each mode does again.",
        is_done: |before, now| {
            before.params == now.params
                && before.sway.or(now.sway).is_none()
                && (before.pan, before.zoom) != (now.pan, now.zoom)
        },
    },
    Task {
        prompt: "Next: guess who wins when a little changes. Then press F3, or click it.",
        is_done: |before, now| before.replaced().is_some() && now.replaced().is_some(),
    },
    Task {
        prompt: "Next: press K. With SIMD, a point costs less to make than to read. Who wins now?",
        is_done: |before, now| before.budget.kernel != now.budget.kernel,
    },
    Task {
        prompt: "Next: press + or move the points slider to the right.",
        is_done: |before, now| {
            before.params.size == now.params.size && before.params.points < now.params.points
        },
    },
    Task {
        prompt: "Next: click three corners for a triangle of your own.",
        is_done: |before, now| {
            now.params.corners.is_some() && before.params.corners != now.params.corners
        },
    },
];
const LAST_PROMPT: &str = "Press Z to see single pixels, and ? for all the keys.";

#[derive(Default)]
pub struct Tutorial {
    task: usize,
    /// For each column: the settings of its last frame, and the frame in which the task was done.
    modes: BTreeMap<usize, (Settings, Option<Costs>)>,
    /// What happened in the last task, from the counters, and when.
    pub outcome: Option<(String, Instant)>,
}

impl Tutorial {
    /// What to try next. The tasks need a scene that has points and corners.
    pub fn prompt(&self, settings: &Settings) -> &'static str {
        let scene = settings.params.scene;
        let is_possible = scene.has(Param::Points) && scene.has(Param::Corners);
        TASKS.get(self.task).filter(|_| is_possible).map_or(LAST_PROMPT, |task| task.prompt)
    }

    /// Takes each frame that is finished while the modes are side by side.
    pub fn observe(&mut self, column: usize, Report { settings, costs, .. }: &Report) {
        let (last, evidence) = self.modes.entry(column).or_insert((settings.clone(), None));
        let before = std::mem::replace(last, settings.clone());
        if TASKS.get(self.task).is_some_and(|task| (task.is_done)(&before, settings)) {
            *evidence = Some(costs.clone());
        }
        // A mode that has never drawn, such as gpu mode with no OpenGL, is not waited for.
        if self.modes.values().all(|(_, evidence)| evidence.is_some()) {
            let clauses = self.modes.values_mut().filter_map(|(settings, evidence)| {
                Some(format!("{} {}", settings.mode().name, describe(&evidence.take()?)))
            });
            let clauses = clauses.collect::<Vec<_>>().join("; ");
            self.outcome = Some((format!("In that frame, {clauses}."), Instant::now()));
            self.task += 1;
        }
    }
}

fn describe(costs: &Costs) -> String {
    let generated = text::counted(costs.generated, "point");
    let stored = costs.written_bytes;
    if costs.uploaded_bytes > 0 {
        format!("generated {generated} and uploaded {}", text::short_bytes(costs.uploaded_bytes))
    } else if stored > 0 {
        format!("generated {generated} and stored {}", text::short_bytes(stored))
    } else if costs.generated > 0 {
        format!("generated {generated} and kept none")
    } else if costs.draw_calls > 0 {
        "generated none and uploaded nothing".into()
    } else {
        let source = if costs.stored_bytes > 0 { " from RAM" } else { "" };
        format!("generated none and plotted {}{source}", text::count(costs.plotted))
    }
}

/// The points for a gasket in a picture of this side. Each round then lights only about half of
/// the gasket's pixels, so the shape is clear and immediate mode visibly shimmers.
pub fn shimmering_points(side: u32) -> u64 {
    // A gasket that is n pixels wide covers a number of pixels that grows as n^(log 3 / log 2).
    let points = 1.5 * f64::from(side).powf(3f64.log2());
    let step = 10f64.powf((points.log10().floor() - 1.0).max(0.0));
    ((points / step).round() * step) as u64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::Session;

    #[test]
    fn each_task_is_finished_by_doing_it_and_reports_the_counters() {
        let mut settings = Settings::from_flags("--points 1000").unwrap();
        let modes = &crate::MODES[..2];
        let mut sessions =
            [0, 1].map(|k| Session::new(&settings.with_mode(modes[k]), None).unwrap());
        let mut tutorial = Tutorial::default();
        let mut draw = |settings: &Settings| {
            for (k, session) in sessions.iter_mut().enumerate() {
                tutorial.observe(k, &session.report(&settings.with_mode(modes[k])).unwrap());
            }
            (tutorial.prompt(settings), tutorial.outcome.clone().map(|it| it.0).unwrap_or_default())
        };
        draw(&settings);
        settings.params.points = 2000;
        assert_eq!(draw(&settings), (TASKS[0].prompt, String::new()));
        settings.pan.x = 9.0;
        let outcome = "In that frame, immediate generated 2,000 points and kept none; retained generated none and plotted 2,000 from RAM.";
        assert_eq!(draw(&settings), (TASKS[1].prompt, outcome.into()));
        settings.changing = 0.01;
        draw(&settings);
        settings.advance();
        assert!(draw(&settings).1.ends_with("retained generated 20 points and stored 160 B."));
        settings.budget.kernel = crate::machine::Kernel::Plain;
        assert_eq!(draw(&settings).0, TASKS[3].prompt);
        settings.params.points = 2560;
        assert!(draw(&settings).1.ends_with("retained generated 2,560 points and stored 20 KiB."));
        settings.params.corners =
            Some([glam::Vec2::ZERO, glam::Vec2::X * 90.0, glam::Vec2::Y * 90.0]);
        assert_eq!(draw(&settings).0, LAST_PROMPT);
    }

    #[test]
    fn at_any_size_the_gasket_is_clear_and_a_fifth_of_its_pixels_change() {
        for side in [100, 148, 227, 353, 543, 800, 1100] {
            let frames = |points: u64| {
                let settings = Settings::from_flags(&format!(
                    "--mode immediate --seed 3 --size {side}x{side} --points {points}"
                ))
                .unwrap();
                let mut session = Session::new(&settings, None).unwrap();
                [0, 1].map(|_| {
                    session.frame(&settings).and_then(|_| session.picture()).unwrap().pixels
                })
            };
            let lit = |pixels: &[crate::Color]| pixels.iter().filter(|color| color.0 != 0).count();
            let ([first, second], [full, _]) = (frames(shimmering_points(side)), frames(3_000_000));
            let gone = first.iter().zip(&second).filter(|(a, b)| a.0 != 0 && b.0 == 0).count();
            assert!(
                gone * 5 > lit(&first) && lit(&first) * 2 > lit(&full),
                "{side}: {gone} of {}, {}",
                lit(&first),
                lit(&full)
            );
        }
    }
}
