//! Takes a mode through scenes whose points change, and explains the first wrong picture.

use crate::checks::drive::{Case, all_set};
use crate::diagnose::{differing, same_picture, wrong_pixels};
use crate::harness::fixture::Fixture;
use crate::harness::panics::catch_panics;
use crate::harness::race::Racer;
use crate::protocol::{Failure, Outcome};
use gasket_lab::Counter;
use gasket_lab::glam::Vec2;
use gasket_lab::internal::Event;
use gasket_lab::measure::Costs;
use gasket_lab::{Machine, Mode, Picture, Settings, View};
use rand::RngExt;

/// A frame in which `new` of `all` points were replaced.
pub struct Change {
    pub new: u64,
    pub all: u64,
    pub costs: Costs,
    events: Vec<Event>,
    /// Of one more frame, in which nothing changed.
    pub costs_at_rest: Costs,
}

impl Change {
    pub fn times(&self, counter: Counter) -> u64 {
        self.events.iter().filter(|event| event.counter == counter).count() as u64
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Mistake {
    Unchanged,
    Appends,
    TakesTheFirst,
    OnePlace,
    Stays,
    MovesByOne,
    MovesFirst,
    MovesFirstByOne,
    IndexInBytes,
    KeepsOnlyTheNew,
    GoesBackToZero,
    DropsTheRest,
    RepeatsTheStart,
    KeepsTheOldPlace,
}

const IN_BYTES: &str = "the index is in bytes, but `write` counts points";

const MISTAKES: [(Mistake, &str); 14] = [
    (Mistake::Unchanged, "the old points are still there, and none of the new ones is"),
    (Mistake::Appends, "the new points are added, and the oldest are not removed"),
    (
        Mistake::TakesTheFirst,
        "the scene's first `count` points are taken, but the new ones are its last",
    ),
    (Mistake::OnePlace, "all the new points go to one place, so only the last of them is kept"),
    (Mistake::Stays, "`oldest` is where it was a frame ago, so the newest points are overwritten"),
    (
        Mistake::MovesByOne,
        "`oldest` moves by one place in a frame, and not by one for each new point",
    ),
    (
        Mistake::MovesFirst,
        "`oldest` moves on before the points are written, so the oldest points stay",
    ),
    (
        Mistake::MovesFirstByOne,
        "`oldest` moves on before each point is written, so the oldest point stays",
    ),
    (Mistake::IndexInBytes, IN_BYTES),
    (
        Mistake::KeepsOnlyTheNew,
        "only the new points are left: they must go into the old store or buffer, and not into a new one",
    ),
    (
        Mistake::DropsTheRest,
        "the points that reach past the end are not written: they go to the start",
    ),
    (
        Mistake::RepeatsTheStart,
        "the second write repeats the points of the first: it needs those after them",
    ),
    (
        Mistake::GoesBackToZero,
        "after a wrap `oldest` is 0, but it should be after the last point written",
    ),
    (
        Mistake::KeepsTheOldPlace,
        "`prepare` leaves `oldest` where the last scene had it: a new scene's is at 0",
    ),
];

/// One scene of the story.
struct Chapter {
    /// Every point that the scene will have, in order, from a scene that does not change.
    sequence: Vec<Vec2>,
    all: usize,
    new: usize,
    /// Where the scene before left its oldest point.
    old_place: usize,
}

impl Chapter {
    /// What a ring with this mistake holds after some frames.
    fn ring(&self, frames: usize, mistake: Mistake) -> Vec<Vec2> {
        use Mistake::*;
        let (all, new, mut ring) = (self.all, self.new, self.sequence[..self.all].to_vec());
        let mut oldest = if mistake == KeepsTheOldPlace { self.old_place % all } else { 0 };
        for frame in 1..=frames {
            let points = &self.sequence[frame * new..]
                [if mistake == TakesTheFirst { 0 } else { all - new }..];
            let start = match mistake {
                MovesFirst => (oldest + new) % all,
                MovesFirstByOne => (oldest + 1) % all,
                IndexInBytes => 8 * oldest % all,
                _ => oldest,
            };
            if mistake == KeepsOnlyTheNew {
                ring.clear();
            }
            for (k, place) in (start..start + new).enumerate() {
                match mistake {
                    Unchanged => {}
                    OnePlace => ring[start] = points[k],
                    Appends | KeepsOnlyTheNew => ring.push(points[k]),
                    DropsTheRest if place >= all => {}
                    RepeatsTheStart if place >= all => ring[place - all] = points[place - all],
                    _ => ring[place % all] = points[k],
                }
            }
            oldest = match mistake {
                Stays => oldest,
                MovesByOne => oldest + 1,
                GoesBackToZero if oldest + new >= all => 0,
                _ => (oldest + new) % all,
            };
        }
        ring
    }

    fn judge(&self, frame: usize, view: &View, actual: &Picture, costs: &Costs) -> Outcome {
        let expected = plotted(&self.sequence[frame * self.new..][..self.all], view);
        // A driver may round a point that is on the edge of a pixel to the other side.
        let allowed = if costs.draw_calls > 0 { 6 } else { 0 };
        if frame == 0 || expected.size() != actual.size() {
            let share = (allowed as f64 + 0.5) / view.size.area() as f64;
            return same_picture(&expected, actual, view.background, share);
        } else if differing(&expected, actual) <= allowed {
            return Ok(());
        }
        let misfit = |mistake| differing(&plotted(&self.ring(frame, mistake), view), actual);
        let nearest = MISTAKES
            .map(|(mistake, words)| (misfit(mistake), words))
            .into_iter()
            .min_by_key(|it| it.0);
        let is_stale = costs.plotted + costs.draw_calls == 0;
        Err(Failure {
            cause: nearest.filter(|it| it.0 <= allowed).map(|(_, words)| words.into()),
            ..wrong_pixels(&expected, actual, view.background)
        }
        .explained([(costs.generated == (self.all - self.new) as u64 && 2 * self.new != self.all, "`count` points are skipped, but only the last `count` are new"), (is_stale, "nothing is plotted, although a change of the points makes the cached picture out of date")]))
    }
}

fn plotted(points: &[Vec2], view: &View) -> Picture {
    let mut picture = Picture::new(view.size, view.background);
    for (x, y) in points.iter().filter_map(|&point| view.pixel_of(point)) {
        picture.set(x as i32, y as i32, view.color);
    }
    picture
}

/// Requires the right picture in every frame, and has `judge` look at what each change cost.
pub fn tell(racer: Racer, fixture: &mut Fixture, judge: Option<fn(&Change) -> Outcome>) -> Outcome {
    const FRAMES: usize = 7;
    let (machine, case) = (Machine::default(), Case::random(fixture)?);
    let gl = matches!(racer, Racer::Gpu(_)).then(|| fixture.gl(&machine)).transpose()?;
    let mut mode: Box<dyn Mode> = racer.start(&machine, gl.as_ref())?;
    let some: usize = fixture.random.random_range(110..140);
    let mut old_place = 0;
    // A ring that wraps, one that is filled exactly, a smaller one, all points, and a single one.
    for (all, new) in [(3 * some + 45, some), (4 * some, some), (90, 40), (some, some), (5, 1)] {
        let seed: u32 = fixture.random.random();
        let flags = |points: usize| format!("{} --seed {seed} --points {points}", case.flags);
        let whole = Settings::from_flags(&(flags(all + FRAMES * new) + " --kernel plain"))?;
        let mut chapter = Chapter { sequence: Vec::new(), all, new, old_place };
        whole
            .scene(&whole.machine())
            .stream(0)
            .for_each_point(|point| chapter.sequence.push(point));
        let mut settings = Settings::from_flags(&format!("{} --changing {new}/{all}", flags(all)))?;

        for frame in 0..=FRAMES {
            let view = &if frame == FRAMES { case.moved(fixture)?.view } else { case.view.clone() };
            let (scene, meter) = (settings.scene(&machine), machine.meter());
            let mut step = || {
                let ((picture, events), costs) = meter.measure(|| {
                    meter.trace(|| {
                        if frame == 0 {
                            mode.prepare(&scene)?
                        } else {
                            mode.replace_oldest(&scene, new as u64)?
                        };
                        mode.display(view).and_then(|()| mode.picture())
                    })
                });
                let picture = picture?;
                gl.iter().try_for_each(all_set)?;
                chapter.judge(frame, view, &picture, &costs)?;
                let (at_rest, costs_at_rest) = meter.measure(|| mode.display(view));
                at_rest?;
                let change =
                    Change { new: new as u64, all: all as u64, costs, events, costs_at_rest };
                judge.filter(|_| frame > 0).map_or(Ok(()), |judge| judge(&change))
            };
            catch_panics(&mut step).map_err(|failure| {
                // A write that goes past the end is an error, which names its first index.
                let oldest = frame.saturating_sub(1) * new % all;
                let is_in_bytes =
                    oldest > 0 && failure.message.contains(&format!("so {}..", 8 * oldest));
                failure
                    .explained([(is_in_bytes, IN_BYTES)])
                    .during(format!("in frame {frame}, with {new} of {all} points changing"))
            })?;
            settings.advance();
        }
        old_place = FRAMES * new % all;
    }
    Ok(())
}
