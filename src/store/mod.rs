//! Geometry kept in RAM: what retained mode has and immediate mode lacks.

mod fill;
mod memory;

use crate::machine::{Counter, Machine, Phase};
use crate::model::{Batch, Kind, Ring, Side};
use crate::scene::Stream;
use crate::system::{Error, Result, text};
use glam::Vec2;

/// Primitives that are kept in RAM, packed end to end: 8 bytes for a 2D point.
///
/// It is a `Vec` that the meter can see. [`fill`](Self::fill) stores a whole scene of any kind,
/// and [`push`](Self::push) stores one 2D point.
///
/// ```
/// use gasket_lab::{Settings, Store};
///
/// let settings = Settings::from_flags("--points 1000")?;
/// let machine = settings.machine();
/// let scene = settings.scene(&machine);
///
/// let mut store = Store::new(&machine);
/// store.fill(&scene.stream(0))?;
/// assert_eq!(store.points().len(), 1000);
/// # Ok::<(), gasket_lab::Error>(())
/// ```
pub struct Store {
    machine: Machine,
    kind: Kind,
    /// Every primitive is a whole number of 32-bit words, so one list can hold any kind.
    words: Vec<u32>,
    /// How many it had when it was last cleared.
    words_before: usize,
    sides: Vec<Side>,
    ring: Ring,
    /// What the meter calls filling it: storing, or staging for the GPU.
    counter: Counter,
}

impl Store {
    /// An empty store, which reports to the meter of `machine`.
    pub fn new(machine: &Machine) -> Self {
        Self {
            machine: machine.clone(),
            kind: Kind::Points,
            words: Vec::new(),
            words_before: 0,
            sides: Vec::new(),
            ring: Ring::default(),
            counter: Counter::Stored,
        }
    }

    /// All of `stream` in a store that will be dropped as soon as it has been uploaded.
    pub(crate) fn staging(machine: &Machine, stream: &Stream<'_>) -> Result<Self> {
        let mut store = Self::new(machine);
        store.counter = Counter::Staged;
        store.fill(stream)?;
        Ok(store)
    }

    /// Generates all of `stream`, and keeps it in place of what was here.
    pub fn fill(&mut self, stream: &Stream<'_>) -> Result<()> {
        self.clear();
        self.append(stream)
    }

    /// Generates all of `stream`, and keeps it after what is here. Primitives of any other kind
    /// are dropped first.
    pub fn append(&mut self, stream: &Stream<'_>) -> Result<()> {
        if self.kind != stream.kind() {
            self.clear();
        }
        self.kind = stream.kind();
        self.sides = stream.sides().to_vec();
        let count = self.count() + stream.count();
        self.kind.check_memory_limit(count, self.kind.bytes(), self.machine.budget)?;

        let more = stream.count() as usize * self.kind.words();
        let meter = &self.machine.meter;
        meter.time(Phase::Generate, || {
            let room = memory::grow(&mut self.words, more)?;
            meter.in_ram.change(0, size_of_val(room));
            fill::generate_into(room, stream, self.counter)
        })
    }

    /// Generates all of `stream`, and keeps it in place of as many of the oldest primitives. The
    /// store is a ring buffer: after its last primitive comes its first.
    ///
    /// It fails if the store has fewer primitives of that kind than `stream` has.
    pub fn overwrite_oldest(&mut self, stream: &Stream<'_>) -> Result<()> {
        if stream.count() == 0 {
            return Ok(());
        }
        let kept = if self.kind == stream.kind() { self.count() } else { 0 };
        let Some(parts) = self.ring.replace(stream.count() as usize, kept as usize) else {
            return Err(Error::Failed(format!(
                "the store has {}, so it cannot replace {}\nFill it in `prepare`, and then pass only the new ones.",
                text::counted(kept, stream.kind().noun()),
                text::count(stream.count())
            )));
        };
        let words = self.kind.words();
        for part in parts {
            let room = &mut self.words[part.index * words..][..part.items.len() * words];
            let new = stream.part(part.items.start as u64..part.items.end as u64);
            self.machine
                .meter
                .time(Phase::Generate, || fill::generate_into(room, &new, self.counter))?;
        }
        Ok(())
    }

    /// Keeps one more 2D point. Primitives of any other kind are dropped first.
    #[inline(always)]
    pub fn push(&mut self, point: Vec2) {
        let is_full = self.words.capacity() - self.words.len() < 2;
        if self.kind != Kind::Points || is_full || self.machine.meter.is_tracing() {
            self.make_room_for(point);
        }
        let meter = &self.machine.meter;
        meter.count_unlocked(Counter::Stored, size_of::<Vec2>() as u64);
        meter.in_ram.grow_unlocked(size_of::<Vec2>());
        self.words.extend_from_slice(&[point.x.to_bits(), point.y.to_bits()]);
    }

    /// The rare part of `push`. It is apart, so that a student's loop stays short.
    #[cold]
    fn make_room_for(&mut self, point: Vec2) {
        if self.kind != Kind::Points {
            self.clear();
        }
        self.note_point(point);
        // A store that is filled again will probably need as much as before.
        self.words.reserve(std::mem::take(&mut self.words_before).max(2));
    }

    /// Replaces the 2D point at `index` by `point`.
    ///
    /// # Panics
    ///
    /// If there is no such point, as indexing a `Vec` does.
    #[inline(always)]
    #[track_caller]
    pub fn set(&mut self, index: usize, point: Vec2) {
        assert!(
            index < self.points().len(),
            "the store has {} points, so none is at index {index}",
            self.points().len()
        );
        if self.machine.meter.is_tracing() {
            self.note_point(point);
        }
        self.machine.meter.count_unlocked(Counter::Stored, size_of::<Vec2>() as u64);
        self.words[2 * index..][..2].copy_from_slice(&[point.x.to_bits(), point.y.to_bits()]);
    }

    #[cold]
    fn note_point(&self, point: Vec2) {
        self.machine.meter.note_about(Counter::Stored, || Batch::Points(&[point]).about());
    }

    /// The 2D points that are kept. A store of anything else has none.
    #[inline]
    pub fn points(&self) -> &[Vec2] {
        if self.kind == Kind::Points { bytemuck::cast_slice(&self.words) } else { &[] }
    }

    /// Forgets everything, and gives the memory back.
    pub fn clear(&mut self) {
        self.machine.meter.in_ram.change(size_of_val(&self.words[..]), 0);
        self.kind = Kind::Points;
        self.words_before = std::mem::take(&mut self.words).len();
        self.ring = Ring::default();
    }

    /// All the primitives that are kept.
    pub(crate) fn batch(&self) -> Batch<'_> {
        Batch::from_words(self.kind, &self.words)
    }

    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }

    pub(crate) fn count(&self) -> u64 {
        (self.words.len() / self.kind.words()) as u64
    }

    /// What the triangles share.
    pub(crate) fn sides(&self) -> &[Side] {
        &self.sides
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        self.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_meter_follows_a_store_that_is_filled_by_hand() {
        let machine = Machine::default();
        let mut store = Store::new(&machine);
        let ((), filled) = machine.meter.measure(|| {
            store.push(Vec2::X);
            store.push(Vec2::Y);
        });
        assert_eq!(filled.stored_bytes, 16);
        assert_eq!(store.points(), [Vec2::X, Vec2::Y]);
        assert_eq!(machine.meter.measure(|| store.clear()).1.stored_bytes, 0);
    }
}
