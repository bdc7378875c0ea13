//! What a mode's last frames cost, and which lines of its listing are lit.

use crate::machine::{Costs, Counter};
use crate::session::Report;
use crate::system::Instant;
use std::collections::VecDeque;
use std::time::Duration;

/// How far back the graph goes.
pub const SPAN: Duration = Duration::from_secs(8);
/// A time is shown as the median of this many frames, or its digits would change too fast to read.
pub const MEDIAN_FRAMES: usize = 15;

#[derive(Default)]
pub struct History {
    /// When each frame ended, and its milliseconds. NaN ends a time in which the window rested.
    pub times: VecDeque<(Instant, f64)>,
    last: Option<Report>,
    /// Whether the last two frames had the same geometry.
    pub is_repeat: bool,
    /// The newest frames, as far back as they did the same work in the same way.
    alike: VecDeque<Costs>,
    /// For each kind of work, the last frame that did any.
    last_counted: [Option<(Instant, Costs)>; Counter::ALL.len()],
}

impl History {
    pub fn push(&mut self, report: Report, now: Instant) {
        let last = self.last.as_ref();
        let costs = report.shown_costs();
        let is_alike = |last: &Report| {
            last.costs.has_the_work_of(&report.costs)
                && last.settings.budget == report.settings.budget
        };
        let program = |report: &Report| (report.settings.mode(), report.settings.params.scene);
        if last.map(program) != Some(program(&report)) {
            self.alike.clear();
            self.last_counted.fill(None);
        } else if !last.is_some_and(is_alike) {
            self.alike.clear();
        }
        self.alike.truncate(MEDIAN_FRAMES - 1);
        self.alike.push_front(costs.clone());
        let typical = self.typical().unwrap_or(costs).clone();
        for counter in Counter::ALL.iter().copied().filter(|&counter| costs[counter] > 0) {
            // Frames that are alike may still differ in whether they set a uniform.
            let shown = if typical[counter] > 0 { &typical } else { costs };
            self.last_counted[counter as usize] = Some((now, shown.clone()));
        }
        self.times.push_back((now, costs.total_ms));
        // One older frame stays, so that the curve of a slow mode reaches the graph's left edge.
        while self.times.get(1).is_some_and(|&(time, _)| now - time > SPAN) {
            self.times.pop_front();
        }
        let geometry = |report: &Report| report.settings.current_params().geometry();
        self.is_repeat = last.map(geometry) == Some(geometry(&report));
        self.last = Some(report);
    }

    /// No frame has been drawn up to `now`.
    pub fn rest(&mut self, now: Instant) {
        self.times.pop_back_if(|(_, ms)| ms.is_nan());
        self.times.push_back((now, f64::NAN));
    }

    pub fn last(&self) -> Option<&Report> {
        self.last.as_ref()
    }

    /// Of the newest frames that did the same work as the last, the one with the median time.
    pub fn typical(&self) -> Option<&Costs> {
        let mut alike: Vec<&Costs> = self.alike.iter().collect();
        alike.sort_by(|a, b| a.total_ms.total_cmp(&b.total_ms));
        alike.get(alike.len() / 2).copied()
    }

    /// The last frame that did any of `work`, and how brightly (0..1) its line is lit.
    ///
    /// A line that ran in the newest frame is fully lit. After that it fades slowly enough for a
    /// single frame to be seen.
    pub fn light(&self, counter: Counter, now: Instant) -> Option<(&Costs, f32)> {
        const HOLD: f32 = 0.5;
        const FADE: f32 = 0.5;
        let (time, costs) = self.last_counted[counter as usize].as_ref()?;
        let is_running = self.last()?.costs[counter] > 0;
        let age = if is_running { 0.0 } else { now.saturating_duration_since(*time).as_secs_f32() };
        let is_resting = self.times.back()?.1.is_nan();
        Some((costs, if is_resting { 0.0 } else { (1.0 - (age - HOLD) / FADE).clamp(0.0, 1.0) }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Kind;
    use crate::session::Session;
    use crate::{MODES, Settings};

    /// Draws a frame two seconds after the last, and returns the lines that are lit in each part.
    fn lit(history: &mut History, session: &mut Session, settings: &Settings) -> [Vec<String>; 2] {
        let now =
            history.times.back().map_or(Instant::now(), |&(time, _)| time + Duration::from_secs(2));
        history.push(session.report(settings).unwrap(), now);
        let report = history.last().unwrap();
        let (listing, kind) = (report.listing(), report.kind);
        let is_lit = |line: &&crate::Line| {
            history.light(line.counter, now).is_some_and(|(_, light)| light > 0.0)
        };
        [listing.once, listing.every_frame]
            .map(|lines| lines.iter().filter(is_lit).map(|line| line.text(kind)).collect())
    }

    #[test]
    fn a_drag_lights_the_plotting_and_more_points_light_the_generating() {
        let mut settings = Settings::from_flags("--mode retained --points 1000").unwrap();
        let (history, session) =
            (&mut History::default(), &mut Session::new(&settings, None).unwrap());
        lit(history, session, &settings);
        assert_eq!(
            lit(history, session, &settings),
            [vec![], vec!["if anything changed:", "copy the picture"]]
        );
        settings.pan.x += 5.0;
        let [once, every_frame] = lit(history, session, &settings);
        assert!(once.is_empty() && every_frame.contains(&"plot the stored points".into()));
        settings.params.points = 3000;
        assert_eq!(
            lit(history, session, &settings)[0],
            ["generate the points", "store them in RAM"]
        );

        // A line that ran once stays lit for a moment, and then keeps its count.
        let start = history.times.back().unwrap().0;
        history.push(session.report(&settings).unwrap(), start + Duration::from_millis(16));
        let after =
            |ms: u64| history.light(Counter::Stored, start + Duration::from_millis(ms)).unwrap();
        assert_eq!((after(400).1, after(1100).1, after(1100).0.written_bytes), (1.0, 0.0, 24_000));
    }

    #[test]
    fn every_listing_agrees_with_the_meter_about_what_runs_once() {
        let context = crate::gl::Context::for_test();
        let can_run = |mode: &&&crate::ModeInfo| {
            context.as_ref().map_or(!mode.uses_gpu(), |it| mode.check(it).is_ok())
        };
        for scene in ["gasket --points 99", "koch --depth 1", "menger --depth 1", "mandelbrot"] {
            let settings = Settings::from_flags(&format!("--size 40x40 --scene {scene}")).unwrap();
            for mode in MODES.iter().filter(can_run).filter(|it| it.can_draw(settings.params.scene))
            {
                context.iter().for_each(crate::gl::Context::clear_shader_cache);
                let (settings, history) = (settings.with_mode(mode), &mut History::default());
                let session = &mut Session::new(&settings, context.as_ref()).unwrap();
                let case = format!("{scene} {}", mode.label);
                let first = lit(history, session, &settings).map(|lines| lines.len());
                let listing = history.last().unwrap().listing();
                assert_eq!(first, [listing.once.len(), listing.every_frame.len()], "{case}");
                assert!((5..=7).contains(&(first[0] + first[1])) && first[0] <= 2 && first[1] <= 5);
                let [once, every_frame] = lit(history, session, &settings);
                let kept_uniforms = listing.every_frame.iter().filter(|line| {
                    line.counter == Counter::Uniforms
                        && !every_frame.contains(&line.text(Kind::Points))
                });
                let is_whole = every_frame.len() + kept_uniforms.count() == first[1]
                    || mode.label == "retained";
                assert!(once.is_empty() && is_whole, "{case}");
                assert!(
                    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(listing.file).exists()
                );
            }
        }
    }

    #[test]
    fn the_count_of_uniforms_is_that_of_the_calls_that_reach_the_driver() {
        use crate::gl::{Context, recorder};
        let Some(context) = Context::for_test_with_spy(recorder::address) else { return };
        for scene in ["gasket", "koch --depth 1", "menger --depth 0", "mandelbrot --span 1e-6"] {
            context.clear_shader_cache();
            let flags = format!("--mode gpu --size 9x9 --scene {scene}");
            let mut settings = Settings::from_flags(&flags).unwrap();
            let mut session = Session::new(&settings, Some(&context)).unwrap();
            for (frame, drag) in [0.0, 0.0, 1.0, 0.0].into_iter().enumerate() {
                if drag > 0.0 {
                    settings.drag(glam::Vec2::X * drag);
                }
                let (costs, calls) = recorder::record(|| session.frame(&settings).unwrap());
                let made = calls.iter().filter(|call| call.name.starts_with("glUniform")).count();
                assert_eq!(costs.uniforms, made as u64, "{scene}, frame {frame}");
                assert_eq!(made == 0, frame % 2 == 1, "{scene}, frame {frame}");
            }
        }
    }

    #[test]
    fn each_call_that_a_listing_names_reaches_the_driver() {
        use crate::gl::{Context, recorder};
        let Some(context) = Context::for_test_with_spy(recorder::address) else { return };
        for mode in MODES.iter().filter(|mode| mode.uses_gpu() && mode.check(&context).is_ok()) {
            // glium would not set the uniforms that the mode before has left in a program.
            context.clear_shader_cache();
            let flags = if mode.can_draw(crate::scene::SCENES[0]) {
                "--changing 1/2"
            } else {
                "--scene menger --depth 1"
            };
            let mut settings =
                Settings::from_flags(&format!("--size 9x9 {flags}")).unwrap().with_mode(mode);
            let mut session = Session::new(&settings, Some(&context)).unwrap();
            let (_, calls) = recorder::record(|| {
                (0..2).for_each(|_| session.frame(&settings).map(|_| settings.advance()).unwrap())
            });
            let listing = mode.listing(settings.primitives().0, settings.current_params().motion);
            let texts = [listing.once, listing.on_update, listing.every_frame].concat();
            let texts = texts.iter().map(|line| line.text(Kind::Points));
            let named: Vec<String> = texts
                .filter_map(|text| Some(format!("gl{}", text.split_once(": gl")?.1)))
                .collect();
            let is_made =
                |name: &String| calls.iter().any(|call| call.classic_name().starts_with(name));
            assert!(named.len() >= 2 && named.iter().all(is_made), "{}: {named:?}", mode.label);
        }
    }
}
