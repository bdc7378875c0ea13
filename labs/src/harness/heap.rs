//! Watches the heap, so that "stores nothing" is measured however the student might store.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// No lab needs a fifth of this. Past it, allocation fails, which ends the lab's program
/// before the student's computer starts to swap, or a grading container of 768 MB is killed.
pub const LIMIT: usize = 256 << 20;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

/// The address and the size of each large block, or zeros.
static BLOCKS: [[AtomicUsize; 2]; 256] =
    [const { [AtomicUsize::new(0), AtomicUsize::new(0)] }; 256];
const LARGE: usize = 256 << 10;

/// Gives the entry that has the address `old` to another block.
fn replace_block(old: usize, new: usize, size: usize) {
    if let Some([_, bytes]) = BLOCKS
        .iter()
        .find(|[address, _]| address.compare_exchange(old, new, Relaxed, Relaxed).is_ok())
    {
        bytes.store(size, Relaxed);
    }
}

/// The size of the large block that `address` is in, together with all others of the same size.
pub fn bytes_in_blocks_like(address: usize) -> usize {
    let blocks = || BLOCKS.iter().map(|[start, size]| (start.load(Relaxed), size.load(Relaxed)));
    let own = blocks().find(|&(start, size)| (start..start + size).contains(&address));
    blocks().map(|(_, size)| size).filter(|&size| own.is_some_and(|own| own.1 == size)).sum()
}

struct Watched;

#[global_allocator]
static HEAP: Watched = Watched;

// SAFETY: every call goes on to the system's allocator, or fails with null as an allocator may.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let held = HELD.fetch_add(layout.size(), Relaxed) + layout.size();
        let pointer =
            if held > LIMIT { std::ptr::null_mut() } else { unsafe { System.alloc(layout) } };
        if pointer.is_null() {
            HELD.fetch_sub(layout.size(), Relaxed);
        } else {
            PEAK.fetch_max(held, Relaxed);
            if layout.size() >= LARGE {
                replace_block(0, pointer.addr(), layout.size());
            }
        }
        pointer
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        if layout.size() >= LARGE {
            replace_block(pointer.addr(), 0, 0);
        }
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Runs `work`, and returns the most bytes that it held at any one time.
pub fn peak<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = HELD.load(Relaxed);
    PEAK.store(before, Relaxed);
    let result = work();
    (result, PEAK.load(Relaxed) - before)
}

/// The bytes held now, and the most that were since the last call.
pub fn held_and_peak() -> [usize; 2] {
    let held = HELD.load(Relaxed);
    [held, PEAK.swap(held, Relaxed)]
}
