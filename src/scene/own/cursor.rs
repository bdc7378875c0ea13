//! Points that can only be computed in order. A mode keeps its place in them from frame to frame.

use glam::Vec2;

/// An iterator of points that can go back.
pub trait Cursor: Send {
    /// Goes to point `number`, or to the nearest before it that it knows. Returns where it is.
    fn go_near(&mut self, number: u64) -> u64;

    /// Remembers this place, because the next frame may start near it.
    fn mark(&mut self) {}

    /// Past the end, the position is not a number.
    fn next(&mut self) -> Vec2;

    /// How many points there are, once it has gone past the last.
    fn end(&self) -> Option<u64> {
        None
    }
}

type Start<I> = &'static (dyn Fn(u64) -> I + Sync);

/// Each place is the number of the next point, and the iterator that will give it.
pub struct Sequence<I: 'static> {
    first: (u64, I),
    marked: (u64, I),
    current: (u64, I),
    end: Option<u64>,
}

impl<I: Clone> Sequence<I> {
    pub fn new(start: Start<I>, seed: u64) -> Self {
        let first = (0, start(seed));
        Self { marked: first.clone(), current: first.clone(), first, end: None }
    }
}

impl<I: Iterator<Item = Vec2> + Clone + Send> Cursor for Sequence<I> {
    fn go_near(&mut self, number: u64) -> u64 {
        if self.current.0 > number {
            self.current = if self.marked.0 <= number { &self.marked } else { &self.first }.clone();
        }
        self.current.0
    }

    fn mark(&mut self) {
        self.marked = self.current.clone();
    }

    fn next(&mut self) -> Vec2 {
        self.current.0 += 1;
        self.current.1.next().unwrap_or_else(|| {
            self.end.get_or_insert(self.current.0 - 1);
            Vec2::NAN
        })
    }

    fn end(&self) -> Option<u64> {
        self.end.filter(|&end| end < self.current.0)
    }
}

/// With `count` particles, point number n is particle `n % count` in frame `n / count`.
pub struct Particles<I: 'static> {
    start: Start<I>,
    count: usize,
    /// Each particle, and its newest position, which a mode may ask for twice.
    states: Vec<(I, Vec2)>,
    /// How many points have been computed.
    computed: u64,
    /// The next point, and its particle.
    number: u64,
    index: usize,
}

impl<I> Particles<I> {
    pub const BYTES_EACH: usize = size_of::<(I, Vec2)>();

    pub fn new(start: Start<I>, count: u64) -> Self {
        let count = count.max(1) as usize;
        Self { start, count, states: Vec::new(), computed: 0, number: 0, index: 0 }
    }
}

impl<I: Iterator<Item = Vec2> + Send> Cursor for Particles<I> {
    fn go_near(&mut self, number: u64) -> u64 {
        if number + (self.count as u64) < self.computed {
            self.states.clear();
            self.computed = 0;
        }
        self.number = number.min(self.computed);
        self.index = (self.number % self.count as u64) as usize;
        self.number
    }

    fn next(&mut self) -> Vec2 {
        if self.index == self.states.len() {
            self.states.push(((self.start)(self.number), Vec2::NAN));
        }
        let (particle, position) = &mut self.states[self.index];
        if self.number == self.computed {
            *position = particle.next().unwrap_or(Vec2::NAN);
            self.computed += 1;
        }
        self.number += 1;
        self.index = if self.index + 1 == self.count { 0 } else { self.index + 1 };
        *position
    }
}
