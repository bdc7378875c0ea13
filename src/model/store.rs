//! Geometry kept in RAM: what retained mode has and immediate mode lacks.

use crate::machine::{Work, parallel};
use crate::model::{Batch, Kind, Side, Sink, Source, runs};
use crate::system::{memory, text};
use crate::{Error, Machine, Result, Stream};
use glam::Vec2;
use std::ops::Range;

/// Primitives packed end to end, with nothing else: 8 bytes for a 2D point.
pub struct Store {
    machine: Machine,
    kind: Kind,
    words: Vec<u32>,
    sides: Vec<Side>,
    /// The store is also a ring buffer, and this is where its oldest primitive is.
    oldest: u64,
}

impl Store {
    /// An empty store.
    pub fn new(machine: &Machine) -> Self {
        let (kind, words, sides, oldest) = Default::default();
        Self { machine: machine.clone(), kind, words, sides, oldest }
    }

    /// Generates all of `stream`, and keeps it in place of what was here.
    pub fn fill(&mut self, stream: &Stream<'_>) -> Result<()> {
        self.clear();
        (self.kind, self.sides) = (stream.kind(), stream.sides().to_vec());
        self.append(stream)
    }

    /// Generates all of `stream`, and keeps it after what is here.
    pub(crate) fn append(&mut self, stream: &Stream<'_>) -> Result<()> {
        let Machine { budget, meter } = self.machine.clone();
        self.kind.check_memory_limit(self.count() + stream.count(), self.kind.bytes(), budget)?;
        let words = stream.count() as usize * self.stride();
        meter.time(Work::Generate, || generate_into([self.grow(words)?, &mut []], stream))
    }

    /// Generates all of `stream`, and keeps it in place of as many of the oldest primitives.
    pub(crate) fn overwrite_oldest(&mut self, stream: &Stream<'_>) -> Result<()> {
        let (oldest, stride) = (self.oldest as usize * self.stride(), self.stride());
        self.oldest = (self.oldest + stream.count()) % self.count();
        // From the oldest to the end, and then round to the start.
        let (start, end) = self.words.split_at_mut(oldest);
        self.machine.meter.count(Work::Store, stream.count() * (stride * size_of::<u32>()) as u64);
        self.machine.meter.time(Work::Generate, || generate_into([end, start], stream))
    }

    /// Keeps one more 2D point. Primitives of any other kind are dropped first.
    #[inline]
    pub fn push(&mut self, point: Vec2) {
        if self.kind != Kind::Points {
            self.clear();
        }
        self.machine.meter.note_about(Work::Store, || Batch::Points(&[point]).about());
        self.machine.meter.in_ram.grow_unlocked(size_of::<Vec2>());
        self.machine.meter.count_unlocked(Work::Store, size_of::<Vec2>() as u64);
        self.words.extend(point.to_array().map(f32::to_bits));
    }

    /// Puts `point` in the place of the 2D point at `index`.
    ///
    /// # Panics
    ///
    /// If there is no such point, as indexing a `Vec` does.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, index: usize, point: Vec2) {
        assert!(
            index < self.points().len(),
            "the store has {} points, so none is at index {index}",
            self.points().len()
        );
        self.machine.meter.count_unlocked(Work::Store, size_of::<Vec2>() as u64);
        self.machine.meter.note_about(Work::Store, || Batch::Points(&[point]).about());
        self.words[2 * index..][..2].copy_from_slice(&point.to_array().map(f32::to_bits));
    }

    /// The 2D points that are kept, in the order that they came.
    #[inline]
    pub fn points(&self) -> &[Vec2] {
        if self.kind == Kind::Points { bytemuck::cast_slice(&self.words) } else { &[] }
    }

    /// The primitives with numbers in `range`.
    pub(crate) fn batch(&self, range: Range<u64>) -> Batch<'_> {
        let word = |primitive: u64| primitive as usize * self.stride();
        Batch::from_words(self.kind, &self.words[word(range.start)..word(range.end)])
    }

    /// Words a primitive.
    fn stride(&self) -> usize {
        self.kind.bytes() / size_of::<u32>()
    }

    /// Makes room for `more` words at the end.
    fn grow(&mut self, more: usize) -> Result<&mut [u32]> {
        let had = self.words.len();
        let bytes = (had + more) * size_of::<u32>();
        let refused = || {
            Error::Failed(format!(
                "this computer cannot allocate {} for the store\nUse --mode immediate, which stores nothing.",
                text::bytes(bytes as u64)
            ))
        };
        if had == 0 {
            // The system supplies zeroed pages when they are first used, so they need no clearing.
            self.words =
                memory::may_fail(|| bytemuck::try_zeroed_vec(more)).map_err(|()| refused())?;
            ask_for_large_pages(&mut self.words);
        } else {
            memory::may_fail(|| self.words.try_reserve(more)).map_err(|_| refused())?;
            self.words.resize(had + more, 0);
        }
        self.machine.meter.in_ram.change(had * size_of::<u32>(), bytes);
        self.machine.meter.count(Work::Store, (more * size_of::<u32>()) as u64);
        Ok(&mut self.words[had..])
    }

    /// Forgets everything, and gives the memory back.
    pub fn clear(&mut self) {
        self.machine.meter.in_ram.change(size_of_val(&self.words[..]), 0);
        (self.kind, self.words, self.oldest) = (Kind::Points, Vec::new(), 0);
    }
}

/// Generates `stream` into the first part of `room`, and goes on in the second when that is full.
fn generate_into(mut room: [&mut [u32]; 2], stream: &Stream<'_>) -> Result<()> {
    let (Machine { budget, meter }, kind) = (stream.machine, stream.kind());
    let mut workers = vec![(); kind.threads_for(stream.count(), *budget)];
    let jobs = runs(stream, kind.run_for(budget.kernel)).map(|run| {
        let words = (run.end - run.start) as usize * kind.bytes() / size_of::<u32>();
        (run, take(&mut room, words))
    });
    parallel::for_each(Work::Generate, &mut workers, jobs, |(), (run, mut room)| {
        stream.emit(run, &mut |batch| {
            meter.note_about(Work::Store, || batch.about());
            let [first, second] = take(&mut room, batch.words().len());
            let (for_first, for_second) = batch.words().split_at(first.len());
            first.copy_from_slice(for_first);
            second.copy_from_slice(for_second);
        });
    })
}

/// Takes the first `words` off `room`.
fn take<'a>(room: &mut [&'a mut [u32]; 2], words: usize) -> [&'a mut [u32]; 2] {
    let in_first = words.min(room[0].len());
    [(0, in_first), (1, words - in_first)]
        .map(|(k, count)| room[k].split_off_mut(..count).unwrap_or_default())
}

/// Touching a page for the first time costs more than generating the points that fill it.
/// Linux can supply 2 MiB at a time in place of 4 KiB, but often only if it is asked.
fn ask_for_large_pages(_words: &mut [u32]) {
    #[cfg(target_os = "linux")]
    {
        let skipped = _words.as_ptr().align_offset(2 << 20).min(_words.len());
        let pages = &mut _words[skipped..];
        // SAFETY: the memory is ours, and this advice does not change what is in it.
        unsafe {
            libc::madvise(pages.as_mut_ptr().cast(), size_of_val(pages), libc::MADV_HUGEPAGE)
        };
    }
}

impl Source for Store {
    fn kind(&self) -> Kind {
        self.kind
    }

    fn count(&self) -> u64 {
        (self.words.len() / self.stride()) as u64
    }

    fn emit(&self, range: Range<u64>, sink: Sink<'_>) {
        sink(self.batch(range));
    }

    fn sides(&self) -> &[Side] {
        &self.sides
    }

    fn generates(&self) -> bool {
        false
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        self.clear();
    }
}

#[test]
fn the_meter_follows_a_store_that_is_filled_by_hand() {
    let machine = Machine::default();
    let mut store = Store::new(&machine);
    let held = |work: &mut dyn FnMut()| machine.meter.measure(work).1.stored_bytes;
    assert_eq!(
        held(&mut || [Vec2::X, Vec2::Y].into_iter().for_each(|point| store.push(point))),
        16
    );
    assert_eq!(store.points(), [Vec2::X, Vec2::Y]);
    assert_eq!(held(&mut || store.clear()), 0);
}
