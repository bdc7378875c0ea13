//! What a user does in each frame of a test, and what the program shows meanwhile.

use gasket_lab::Size;
use minifb::Key;
use std::cell::RefCell;

/// What the user is doing during one frame.
#[derive(Clone, Copy)]
pub struct InputFrame {
    /// On Windows it is 0x0 while the window is minimised.
    pub size: Size,
    /// It may be outside the window.
    pub pointer: [f32; 2],
    pub is_button_down: bool,
    pub key: Option<Key>,
}

/// What the program showed in one frame.
#[derive(Default)]
pub struct Shown {
    pub size: (usize, usize),
    pub pixels: Vec<u32>,
    /// The heap that it held then, and at most since the frame before.
    pub heap: [usize; 2],
    /// How much of that is framebuffers, with all the room that was reserved in them.
    pub framebuffer_bytes: usize,
}

#[derive(Default)]
pub struct Play {
    /// A window starts at the size that the program asks for, so the first size is not used.
    pub script: Vec<InputFrame>,
    /// One for each frame, with its room set aside so that recording allocates nothing.
    pub shown: Vec<Shown>,
    pub frames: usize,
    pub windows_opened: usize,
    pub is_resizable: bool,
    /// The calls of `is_open` in this frame.
    pub looks: usize,
    /// The bytes on the heap before the program started.
    pub heap_before: usize,
}

thread_local! {
    pub(super) static PLAY: RefCell<Play> = RefCell::default();
}

/// Runs `program`, whose stand-in windows follow `script`.
pub fn play<T>(script: Vec<InputFrame>, program: impl FnOnce() -> T) -> (T, Play) {
    // A program may show a frame late, so there is room for the size before it too.
    let room = |k: usize| script[k].size.area().max(script[k.saturating_sub(1)].size.area()) + 1;
    let shown = (0..script.len())
        .map(|k| Shown { pixels: Vec::with_capacity(room(k)), ..Shown::default() })
        .collect();
    let [heap_before, _] = crate::harness::heap::held_and_peak();
    PLAY.set(Play { script, shown, heap_before, ..Play::default() });
    (program(), PLAY.take())
}
