//! Watches the heap, so that "stores nothing" is measured however the student might store.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// No lab needs a fifth of this. Past it, allocation fails, which ends the lab's program
/// before the student's computer starts to swap, or a grading container of 768 MB is killed.
pub const LIMIT: usize = 256 << 20;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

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
        }
        pointer
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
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
