//! From the meter's record of one frame to the state after each line of the mode's listing.

use crate::machine::{Counter, Event, Held, Subject};
use crate::mode::Line;
use crate::session::Report;
use glam::{UVec2, Vec2};

/// A point, numbered in the order in which this mode first generated it.
pub type Point = (usize, Vec2);

/// What can be seen of the picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Shown {
    #[default]
    LastFrame,
    /// It has been cleared, and these pixels have been plotted since.
    Plotted(Vec<UVec2>),
    Finished,
}

/// The places of a store or a buffer. When they are all taken, a new point gets the oldest one's.
#[derive(Clone, Debug, Default)]
pub struct Cells {
    pub points: Vec<Point>,
    oldest: usize,
}

impl Cells {
    fn add(&mut self, point: Point, room: usize) {
        if self.points.len() < room.max(1) {
            self.points.push(point);
        } else {
            let place = self.oldest % self.points.len();
            self.points[place] = point;
            self.oldest = place + 1;
        }
    }

    /// Notes that there is now `room` for only so many.
    fn shrink(&mut self, room: usize) {
        if room < self.points.len() {
            *self = Self::default();
        }
    }
}

/// Where the data is when a line has run.
#[derive(Clone, Debug, Default)]
pub struct Step {
    /// That line, counted through both parts of the listing.
    pub line: Option<usize>,
    /// The same as `trace` prints it, for a mode that has no listing.
    pub event: String,
    /// The point that has just been generated, until the mode goes on to other work.
    pub generated: Option<Point>,
    /// Where that point came from, and the corner that it moved toward.
    pub last_move: Option<(Vec2, Option<Vec2>)>,
    /// The point that this line has worked on.
    pub current: Option<Point>,
    pub in_ram: Cells,
    pub on_gpu: Cells,
    /// The points in the picture that is kept, if the mode keeps one.
    pub cached: Option<Vec<Point>>,
    pub picture: Shown,
}

impl Step {
    /// Where points can be, and those that are there now.
    pub fn places(&self) -> [(&'static str, &[Point]); 3] {
        // No mode of ours has both a cached picture and a buffer.
        let last_place = match &self.cached {
            Some(cached) if self.on_gpu.points.is_empty() => ("cached picture", cached.as_slice()),
            _ => ("on the GPU", self.on_gpu.points.as_slice()),
        };
        [("generated", self.generated.as_slice()), ("in RAM", &self.in_ram.points), last_place]
    }
}

pub struct Replay {
    pub frame: u64,
    /// The first is the state before the frame.
    pub steps: Vec<Step>,
    /// The newest points, which keep their numbers from frame to frame.
    known: Vec<Point>,
}

impl Replay {
    /// `before` is the replay of the mode's frame before this one.
    pub fn new(frame: u64, report: &Report, before: Option<Self>) -> Self {
        let (mut steps, known) = before.map(|it| (it.steps, it.known)).unwrap_or_default();
        // A mode that prepares from the start drops what it had.
        let is_anew = report.is_first_frame();
        let kept = if is_anew { None } else { steps.pop() };
        let Step { in_ram, on_gpu, cached, .. } = kept.unwrap_or_default();
        let cached = (report.costs.cached_bytes > 0).then(|| cached.unwrap_or_default());
        let start = Step { in_ram, on_gpu, cached, ..Step::default() };
        let mut replay = Self { frame, steps: vec![start], known };
        replay.known.drain(..replay.known.len().saturating_sub(100));

        let listing = report.listing();
        let costs = &report.costs;
        let parts = [report.preparation().1, listing.every_frame];
        // An event's effect on memory shows in what was held before the next one.
        let held = report.events.iter().flatten().map(|event| event.held).skip(1);
        let stored_bytes = costs.stored_bytes - costs.scene_bytes;
        let mut held = held.chain([Held { in_ram: stored_bytes, on_gpu: costs.gpu_bytes }]);
        let mut fresh = Vec::new();
        for (part, first) in [(0, 0), (1, parts[0].len())] {
            let find = |counter: Counter| {
                parts[part]
                    .iter()
                    .position(|it: &Line| it.counter == counter && !it.is_heading())
                    .map(|k| first + k)
            };
            // Keeping the rule and setting uniforms leave a count, and no event.
            let silent = |counter: Counter| find(counter).filter(|_| costs[counter] > 0);
            silent(Counter::Prepared).inspect(|&line| replay.begin(Some(line), String::new()));
            if let Some(condition) = parts[part].first()
                && condition.is_heading()
                && costs[condition.counter] > 0
            {
                replay.begin(Some(first), String::new());
            }
            for (event, after) in report.events[part].iter().zip(&mut held) {
                if let Some(line) =
                    silent(Counter::Uniforms).filter(|_| event.counter == Counter::DrawCalls)
                {
                    replay.begin(Some(line), String::new());
                }
                let line = find(event.counter);
                // An event that no line stands for is a part of the step before it.
                let is_step =
                    line.is_some() || (event.counter != Counter::Staged && listing.is_empty());
                let subjects = match &event.subject {
                    Subject::Points(points) if event.counter == Counter::Plotted => {
                        points.iter().map(|&point| Subject::Points(vec![point])).collect()
                    }
                    other => vec![other.clone()],
                };
                for subject in subjects {
                    if is_step || replay.steps.len() == 1 {
                        replay.begin(line, format!("{} {}", event.counter.verb(), event.detail));
                    }
                    replay.apply(event, &subject, after, report, &mut fresh);
                }
            }
        }
        replay.begin(None, "the frame is finished".into());
        let last = replay.steps.last_mut().expect("one has just begun");
        last.picture = Shown::Finished;
        last.in_ram.shrink(room(stored_bytes));
        last.on_gpu.shrink(room(costs.gpu_bytes));
        replay
    }

    fn begin(&mut self, line: Option<usize>, event: String) {
        let last = self.steps[self.steps.len() - 1].clone();
        let forgotten = Step { generated: None, last_move: None, current: None, ..last };
        self.steps.push(Step { line, event, ..forgotten });
    }

    fn number(&mut self, at: Vec2) -> Point {
        let next = self.known.last().map_or(1, |(number, _)| number + 1);
        let known = self.known.iter().find(|(_, known)| *known == at).copied();
        known.unwrap_or_else(|| *self.known.push_mut((next, at)))
    }

    /// `fresh` has the points that this frame has generated, and not yet sent to the GPU.
    fn apply(
        &mut self,
        event: &Event,
        subject: &Subject,
        after: Held,
        report: &Report,
        fresh: &mut Vec<Point>,
    ) {
        let view = report.settings.view();
        let points: Vec<Point> = match subject {
            Subject::Points(points) => points.iter().map(|&at| self.number(at)).collect(),
            Subject::Move { to, .. } => vec![self.number(*to)],
            // A student's mode finds the pixel itself.
            Subject::Pixel(pixel) => {
                let is_there = |(_, at): &&Point| view.pixel_of(*at) == Some((*pixel).into());
                Vec::from_iter(self.known.iter().rfind(is_there).copied())
            }
            _ => Vec::new(),
        };
        let (step, earlier) = self.steps.split_last_mut().expect("there is always a first");
        if let [point] = points[..] {
            step.current = Some(point);
            // The line after the one that generates a point still has that point.
            if let Some(before) = earlier.last().filter(|before| before.generated == Some(point)) {
                step.generated = before.generated;
            }
        }
        if let Subject::Move { from, corner, .. } = *subject {
            step.last_move = Some((from, corner));
        }
        match (event.counter, &mut step.cached) {
            (Counter::Cleared, Some(cached)) => cached.clear(),
            (Counter::Plotted, Some(cached)) => cached.extend(&points),
            _ => {}
        }
        step.in_ram.shrink(room(event.held.in_ram));
        step.on_gpu.shrink(room(event.held.on_gpu));
        match (event.counter, subject, &mut step.picture) {
            (Counter::Generated, ..) => {
                step.generated = points.last().copied();
                fresh.extend(points);
            }
            (Counter::Stored | Counter::Staged, ..) => {
                points.into_iter().for_each(|it| step.in_ram.add(it, room(after.in_ram)))
            }
            (Counter::Uploaded, ..) => {
                // Bytes come from the store if it has so many points, and are new ones otherwise.
                let count = if let Subject::Bytes(bytes) = subject {
                    room(*bytes as u64)
                } else {
                    points.len()
                };
                let is_whole_store = count == step.in_ram.points.len() && count > fresh.len();
                let sent = if is_whole_store {
                    step.in_ram.points.clone()
                } else {
                    fresh.drain(..count.min(fresh.len())).collect()
                };
                let room = room(after.on_gpu.max(report.costs.gpu_bytes));
                sent.into_iter().for_each(|point| step.on_gpu.add(point, room));
            }
            (Counter::Cleared, _, picture) => *picture = Shown::Plotted(Vec::new()),
            (Counter::Plotted, Subject::Pixel(pixel), Shown::Plotted(pixels)) => {
                pixels.push(*pixel)
            }
            (Counter::Plotted, _, Shown::Plotted(pixels)) => {
                pixels.extend(
                    points.iter().filter_map(|(_, at)| view.pixel_of(*at).map(UVec2::from)),
                );
            }
            (Counter::DrawCalls | Counter::Blitted, _, picture) => *picture = Shown::Finished,
            _ => {}
        }
    }

    /// The state when `position` steps have run.
    pub fn at(&self, position: usize) -> &Step {
        &self.steps[position.min(self.steps.len() - 1)]
    }
}

/// How many points take this many bytes.
fn room(bytes: u64) -> usize {
    bytes as usize / size_of::<Vec2>()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::Session;
    use crate::{MODES, ModeInfo, Settings};

    /// For each frame, each step as "line|RAM|GPU".
    fn story(
        mode: &'static ModeInfo,
        flags: &str,
        context: Option<&crate::gl::Context>,
    ) -> Vec<String> {
        let mut settings = Settings::from_flags(&format!("--kernel plain --size 99x99 {flags}"))
            .unwrap()
            .with_mode(mode);
        let mut session = Session::new(&settings, context).unwrap();
        let mut replay = None;
        let frame = |frame| {
            let report = session.traced_report(&settings).unwrap();
            settings.advance();
            let next = Replay::new(frame, &report, replay.take());
            let steps = &replay.insert(next).steps;
            let lines = [report.preparation().1, report.listing().every_frame].concat();
            let numbers =
                |cells: &Cells| String::from_iter(cells.points.iter().map(|it| it.0.to_string()));
            let word = |step: &Step| {
                let line = step.line.map_or("end".into(), |k| format!("{:?}", lines[k].counter));
                format!(
                    "{}:{}|{}",
                    line[..3].to_lowercase(),
                    numbers(&step.in_ram),
                    numbers(&step.on_gpu)
                )
            };
            steps[1..].iter().map(word).collect::<Vec<_>>().join(" ")
        };
        (0..2).map(frame).collect()
    }

    #[test]
    fn the_ring_follows_the_point_that_is_plotted_into_the_cached_picture() {
        let settings = Settings::from_flags("--mode retained --kernel plain --points 3").unwrap();
        let mut session = Session::new(&settings, None).unwrap();
        let first = Replay::new(0, &session.traced_report(&settings).unwrap(), None);
        let cached =
            |step: &Step| Vec::from_iter(step.cached.iter().flatten().map(|point| point.0));
        let plots = first.steps.iter().filter(|step| step.event.starts_with("plot"));
        let plots = Vec::from_iter(plots.map(|step| (step.current.unwrap().0, cached(step))));
        assert_eq!(plots, [(1, vec![1]), (2, vec![1, 2]), (3, vec![1, 2, 3])]);

        let second = Replay::new(1, &session.traced_report(&settings).unwrap(), Some(first));
        assert!(
            second.steps.iter().all(|step| cached(step) == [1, 2, 3] && step.current.is_none())
        );
    }

    #[test]
    fn each_move_goes_halfway_from_the_last_point_to_a_corner_in_every_frame() {
        let settings = Settings::from_flags("--mode immediate --kernel plain --points 4").unwrap();
        let mut session = Session::new(&settings, None).unwrap();
        for frame in 0..3 {
            let replay = Replay::new(frame, &session.traced_report(&settings).unwrap(), None);
            let moves = replay.steps.iter().filter_map(|step| step.last_move.zip(step.generated));
            let mut previous = None;
            assert_eq!(moves.clone().count(), 4);
            for ((from, corner), (_, to)) in moves {
                let corner = corner.unwrap();
                assert!(settings.params.corners().contains(&corner));
                assert!(from.midpoint(corner).distance(to) < 1e-3);
                assert!(previous.replace(to).is_none_or(|previous| previous == from));
            }
        }
    }

    #[test]
    fn a_point_is_forgotten_or_stored_or_sent_and_the_second_frame_differs() {
        let two = |k: usize, context| story(MODES[k], "--points 2", context);
        assert_eq!(
            two(0, None),
            ["pre:| cle:| gen:| plo:| gen:| plo:| end:|", "cle:| gen:| plo:| gen:| plo:| end:|"]
        );
        assert_eq!(
            two(1, None),
            [
                "gen:| sto:1| gen:1| sto:12| bli:12| cle:12| plo:12| plo:12| bli:12| end:12|",
                "bli:12| bli:12| end:12|"
            ]
        );
        assert_eq!(
            story(MODES[2], "--points 2 --changing 1/2", None)[1],
            "gen:12| sto:32| cle:32| plo:32| plo:32| end:32|"
        );
        let Some(context) = &crate::gl::Context::for_test() else { return };
        assert_eq!(
            two(3, Some(context)),
            ["gen:1| gen:12| upl:12|12 cle:|12 uni:|12 dra:|12 end:|12", "cle:|12 dra:|12 end:|12"]
        );
        assert!(
            story(MODES[3], "--points 2 --changing 1/2", Some(context))[1]
                .starts_with("gen:3|12 upl:3|32")
        );
        assert_eq!(two(4, Some(context))[1], "upl:12|12 cle:12|12 dra:12|12 end:12|12");
    }
}
