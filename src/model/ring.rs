//! The arithmetic of a ring buffer, which a store and a vertex buffer share.

use std::ops::Range;

/// Knows which item of a full buffer is the oldest. After the last item comes the first.
#[derive(Default)]
pub struct Ring {
    oldest: usize,
}

/// New items that go into the buffer side by side.
pub struct Part {
    /// Which of the new items they are.
    pub items: Range<usize>,
    /// Where the first of them goes.
    pub index: usize,
}

impl Ring {
    /// Says where `count` new items replace the oldest, in a buffer of `len` items. There are two
    /// parts if they pass the buffer's end. It is `None` if there are more than the buffer has.
    pub fn replace(
        &mut self,
        count: usize,
        len: usize,
    ) -> Option<impl Iterator<Item = Part> + use<>> {
        if count > len {
            return None;
        }
        let before_the_end = count.min(len - self.oldest);
        let parts = [
            Part { items: 0..before_the_end, index: self.oldest },
            Part { items: before_the_end..count, index: 0 },
        ];
        self.oldest = (self.oldest + count) % len.max(1);
        Some(parts.into_iter().filter(|part| !part.items.is_empty()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    #[test]
    fn a_ring_holds_the_newest_items_whatever_the_counts() {
        let mut random = SmallRng::seed_from_u64(3);
        for len in 0..12 {
            let mut ring = Ring::default();
            let mut buffer = Vec::from_iter(0..len);
            let mut next = len;
            for _ in 0..50 {
                let count = random.random_range(0..=len);
                for part in ring.replace(count, len).unwrap() {
                    for (item, index) in part.items.zip(part.index..) {
                        buffer[index] = next + item;
                    }
                }
                next += count;
                let mut held = buffer.clone();
                held.sort_unstable();
                assert_eq!(held, Vec::from_iter(next - len..next));
                assert!(ring.replace(len + 1, len).is_none());
            }
        }
    }
}
