//! A scene from another crate. Whatever its kind, it is points that have numbers, and this reads a
//! range of them. The code that it calls may panic or be slow, and that must end only the frame.

mod bounds;
mod cursor;
mod kinds;

use super::SceneParams;
use super::layout::FitTransform;
use crate::machine::{Counter, Machine, Phase, progress};
use crate::model::{NOWHERE, Size, pieces};
use crate::system::panics::{self, Guard};
use crate::system::{Error, Result, text};
use bounds::Bounds;
use cursor::Cursor;
use glam::Vec2;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};

/// A sequence is fitted to at most so many points.
const FITTED_POINTS: u64 = 1_000_000;
/// Particles are fitted to the paths of at most so many, over so many frames.
const FITTED_PARTICLES: u64 = 500;
const FITTED_FRAMES: u64 = 300;
/// So many points are computed twice, to see that they are the same.
const REPEATED_POINTS: u64 = 8;
/// After so many points, it looks whether the frame is late or cancelled.
const POINTS_BETWEEN_LOOKS: u64 = 256;

#[derive(Clone, Copy)]
pub struct Rule {
    source: Source,
    /// With none, the points are fitted.
    bounds: Option<Bounds>,
}

#[derive(Clone, Copy)]
enum Source {
    Function(&'static (dyn Fn(u64) -> Vec2 + Sync)),
    Data(&'static [Vec2]),
    Sequence(&'static InOrder),
    Particles(&'static InOrder),
}

struct InOrder {
    /// It is given the seed and the number of points.
    cursor: Box<dyn Fn(u64, u64) -> Box<dyn Cursor> + Sync>,
    bytes_each: usize,
    /// By seed and number of points. All modes share these, so that only one pays for fitting.
    fitted: Mutex<BTreeMap<(u64, u64), Bounds>>,
}

impl InOrder {
    fn leak(
        cursor: impl Fn(u64, u64) -> Box<dyn Cursor> + Sync + 'static,
        bytes_each: usize,
    ) -> &'static Self {
        Box::leak(Box::new(Self { cursor: Box::new(cursor), bytes_each, fitted: Mutex::default() }))
    }
}

/// A mode's place in a scene: the scene's name, its seed and its number of points, and the cursor.
type Place = ((&'static str, u64, u64), Box<dyn Cursor>);

pub struct Own {
    name: &'static str,
    rule: Rule,
    seed: u64,
    /// The points of the finished scene.
    count: u64,
    size: Size,
    fit: OnceLock<FitTransform>,
    /// What to tell the user, once the scene has failed. There are then no more points.
    failure: OnceLock<String>,
    is_cancelled: AtomicBool,
}

impl Own {
    pub fn new(rule: Rule, params: &SceneParams) -> Self {
        Self {
            name: params.scene.name,
            rule,
            seed: params.seed,
            count: params.finished_points.unwrap_or(params.points),
            size: params.size,
            fit: OnceLock::new(),
            failure: OnceLock::new(),
            is_cancelled: AtomicBool::new(false),
        }
    }

    /// Calls `visit` with each point whose number is `wanted`, in order, and in pixels.
    pub fn play(
        &self,
        wanted: Range<u64>,
        seed: u64,
        machine: &Machine,
        mut visit: impl FnMut(Vec2),
    ) {
        let fit = self.fit();
        self.read(wanted, (seed, self.count), machine, move |position| {
            let point = fit.apply(position);
            // The sum is not finite if either number is not.
            visit(if (point.x + point.y).is_finite() { point } else { nowhere() });
        });
    }

    /// Calls `visit` with the positions, as the scene gives them for a seed and a number of points.
    fn read(
        &self,
        wanted: Range<u64>,
        (seed, count): (u64, u64),
        machine: &Machine,
        visit: impl FnMut(Vec2),
    ) {
        let mut number = wanted.start;
        let outcome = panics::catch(|guard| {
            let mut place = guard.run(|| self.place_on(machine, seed, count));
            if let Some((_, cursor)) = &mut place {
                let near = cursor.go_near(wanted.start);
                if near < wanted.start {
                    // The points on the way are computed and dropped. That is work, so it is counted.
                    machine.meter.count(Counter::Generated, wanted.start - near);
                    self.each(
                        near..wanted.start,
                        Some(cursor.as_mut()),
                        &mut number,
                        guard,
                        |_| {},
                    );
                    cursor.mark();
                }
            }
            let cursor = place.as_mut().map(|(_, cursor)| cursor.as_mut() as &mut dyn Cursor);
            self.each(wanted, cursor, &mut number, guard, visit);
            place.into_iter().for_each(|place| machine.keep_place::<Place>(place));
        });
        if let Err(panic) = outcome {
            self.fail(format!(
                "has a panic for point {}: {}\nIt must give a position for every number. Return Vec2::NAN for a point that is not drawn.",
                text::count(number),
                text::printable(&panic)
            ));
        }
    }

    /// The place that the mode on `machine` has reached, in a scene that is read in order.
    fn place_on(&self, machine: &Machine, seed: u64, count: u64) -> Option<Place> {
        let (source, seed) = match self.rule.source {
            Source::Sequence(source) => (source, seed),
            // Particles take no seed, so a new round does not start them again.
            Source::Particles(source) => (source, 0),
            Source::Function(_) | Source::Data(_) => return None,
        };
        let key = (self.name, seed, count);
        let known = machine.take_place::<Place>().filter(|(old, _)| *old == key);
        Some(known.unwrap_or_else(|| (key, (source.cursor)(seed, count))))
    }

    /// The loop. `visit` is called in one place only, so that the compiler puts it there.
    /// `number` follows the loop, so that it is known after a panic.
    #[inline(never)]
    fn each(
        &self,
        wanted: Range<u64>,
        mut cursor: Option<&mut dyn Cursor>,
        number: &mut u64,
        guard: Guard<'_>,
        mut visit: impl FnMut(Vec2),
    ) {
        let source = self.rule.source;
        for piece in pieces(wanted.clone(), POINTS_BETWEEN_LOOKS) {
            if !self.may_go_on(piece.start - wanted.start, wanted.end - wanted.start) {
                return;
            }
            for next in piece {
                *number = next;
                visit(match (source, &mut cursor) {
                    (Source::Function(position), _) => guard.run(|| position(next)),
                    (Source::Data(points), _) => {
                        points.get(next as usize).copied().unwrap_or(Vec2::NAN)
                    }
                    (_, Some(cursor)) => guard.run(|| cursor.next()),
                    (_, None) => Vec2::NAN,
                });
            }
            if let Some(count) = cursor.as_ref().and_then(|cursor| cursor.end()) {
                return self.has_ended(count);
            }
        }
    }

    /// A device holds a checkpoint after thousands of points. For a slow scene, that is too late.
    fn may_go_on(&self, done: u64, of: u64) -> bool {
        if progress::is_overdue()
            && progress::checkpoint(Phase::Generate, done as f32 / of as f32).is_err()
        {
            self.is_cancelled.store(true, Relaxed);
        }
        self.failure.get().is_none() && !self.is_cancelled.load(Relaxed)
    }

    /// From its positions to pixels.
    pub fn fit(&self) -> FitTransform {
        if let Some(fit) = self.fit.get() {
            return *fit;
        }
        let [low, high] = bounds::usable(self.rule.bounds.unwrap_or_else(|| self.fitted_bounds()));
        let fit = FitTransform::new(low, high, self.size);
        if self.check().is_ok() { *self.fit.get_or_init(|| fit) } else { fit }
    }

    fn fitted_bounds(&self) -> Bounds {
        let (source, key, frames) = match self.rule.source {
            Source::Sequence(source) => (source, (self.seed, self.count.min(FITTED_POINTS)), 1),
            Source::Particles(source) => {
                (source, (0, self.count.min(FITTED_PARTICLES)), FITTED_FRAMES)
            }
            Source::Function(_) | Source::Data(_) => return bounds::NONE,
        };
        let fitted = || source.fitted.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = fitted().get(&key) {
            return *known;
        }
        let mut found = bounds::NONE;
        self.read(0..key.1 * frames, key, &Machine::default(), |it| {
            found = bounds::including(found, it)
        });
        if self.check().is_ok() {
            fitted().insert(key, found);
        }
        found
    }

    /// Fails if the scene gives other positions when it is asked again.
    pub fn check_repeatable(&self) -> Result<()> {
        let [first, again] = [(); 2].map(|()| {
            let mut bits = Vec::new();
            let wanted = 0..REPEATED_POINTS.min(self.count);
            let keep = |position: Vec2| bits.push(position.to_array().map(f32::to_bits));
            self.read(wanted, (self.seed, self.count), &Machine::default(), keep);
            bits
        });
        if let Some(number) = first.iter().zip(&again).position(|(one, other)| one != other) {
            let way_out = match self.rule.source {
                Source::Function(_) => {
                    "A function's position may depend only on the number. If a point comes from the one before, or from random numbers, use SceneInfo::of_sequence. If points move, use SceneInfo::of_particles."
                }
                _ => {
                    "Take its random numbers from a generator whose seed is the number that it starts with."
                }
            };
            self.fail(format!("gives two positions for point {number}, so each mode would draw another picture\n{way_out}"));
        }
        self.check()
    }

    /// Prepares for a frame. The time that fitting takes belongs to no mode.
    pub fn get_ready(&self) -> Result<()> {
        self.is_cancelled.store(false, Relaxed);
        self.fit();
        self.check()
    }

    #[cold]
    fn has_ended(&self, count: u64) {
        self.fail(format!(
            "ends after {}\nAsk for fewer with --points, or collect them and use SceneInfo::of_data.",
            text::counted(count, "point")
        ));
    }

    fn fail(&self, problem: String) {
        self.failure.get_or_init(|| format!("the {} scene {problem}", self.name));
    }

    /// Fails if some points are missing.
    pub fn check(&self) -> Result<()> {
        match self.failure.get() {
            Some(failure) => Err(Error::Failed(failure.clone())),
            None if self.is_cancelled.load(Relaxed) => Err(Error::Interrupted),
            None => Ok(()),
        }
    }
}

/// As a call that is seldom made, it costs the other points nothing.
#[cold]
#[inline(never)]
fn nowhere() -> Vec2 {
    std::hint::black_box(NOWHERE)
}
