//! Watches the heap, so that "stores nothing" is measured however the student might store.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// No lab needs a fifth of this. Past it, allocation fails, which ends the lab's program
/// before the student's computer starts to swap, or a grading container of 768 MB is killed.
pub const LIMIT: usize = 256 << 20;

static ALLOWED: AtomicUsize = AtomicUsize::new(LIMIT);
static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

/// The address and the size of each large block, or zeros.
static BLOCKS: [[AtomicUsize; 2]; 256] =
    [const { [AtomicUsize::new(0), AtomicUsize::new(0)] }; 256];
const LARGE: usize = 256 << 10;

fn note_block(address: usize, size: usize) {
    let claim =
        |[free, _]: &&[AtomicUsize; 2]| free.compare_exchange(0, address, Relaxed, Relaxed).is_ok();
    if let Some([_, bytes]) = BLOCKS.iter().find(claim) {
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

/// A race keeps millions of points in each of several modes.
pub fn allow(bytes: usize) {
    ALLOWED.store(bytes, Relaxed);
}

/// Has `allocate` make a block of `size` bytes, if the limit allows it.
fn watch(size: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let held = HELD.fetch_add(size, Relaxed) + size;
    let pointer = if held > ALLOWED.load(Relaxed) { std::ptr::null_mut() } else { allocate() };
    if pointer.is_null() {
        HELD.fetch_sub(size, Relaxed);
    } else {
        PEAK.fetch_max(held, Relaxed);
        if size >= LARGE {
            note_block(pointer.addr(), size);
        }
    }
    pointer
}

fn forget(pointer: *mut u8, size: usize) {
    HELD.fetch_sub(size, Relaxed);
    // After a `realloc` in place, two entries have this address.
    let is_it = |[address, bytes]: &&[AtomicUsize; 2]| {
        (address.load(Relaxed), bytes.load(Relaxed)) == (pointer.addr(), size)
    };
    if size >= LARGE
        && let Some([address, bytes]) = BLOCKS.iter().find(is_it)
    {
        bytes.store(0, Relaxed);
        address.store(0, Relaxed);
    }
}

// SAFETY: every call goes on to the system's allocator, or fails with null as an allocator may.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        watch(layout.size(), || unsafe { System.alloc(layout) })
    }

    // The defaults of these two touch every byte, which would slow the modes in a race.
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        watch(layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let new = watch(size, || unsafe { System.realloc(old, layout, size) });
        if !new.is_null() {
            forget(old, layout.size());
        }
        new
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        forget(pointer, layout.size());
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
