//! minifb, but with a window that needs no screen. It plays a script of sizes, clicks and keys,
//! one moment for each frame, and records the frames.

pub use minifb::*;

use gasket_lab::Size;
use std::cell::RefCell;

/// What the user is doing during one frame.
#[derive(Clone, Copy)]
pub(super) struct InputFrame {
    pub size: Size,
    pub pointer: [f32; 2],
    pub is_button_down: bool,
    pub key: Option<Key>,
}

/// What the program showed, and the heap that it held then and at most since the frame before.
pub(super) struct Shown {
    pub size: Size,
    pub pixels: Vec<u32>,
    pub heap: [usize; 2],
}

#[derive(Default)]
pub(super) struct Play {
    pub script: Vec<InputFrame>,
    /// One for each moment, with its room set aside so that recording allocates nothing.
    pub shown: Vec<Shown>,
    pub frames: usize,
    pub is_resizable: bool,
    pub looks: usize,
}

thread_local! {
    pub(super) static PLAY: RefCell<Play> = RefCell::default();
}

/// The moment of this frame, or of one that many frames ago.
fn input_frame(ago: usize) -> InputFrame {
    PLAY.with_borrow(|play| play.script[play.frames.saturating_sub(ago).min(play.script.len() - 1)])
}

pub struct Window(());

impl Window {
    pub fn new(
        _title: &str,
        _width: usize,
        _height: usize,
        options: WindowOptions,
    ) -> Result<Self> {
        PLAY.with_borrow_mut(|play| play.is_resizable = options.resize);
        Ok(Self(()))
    }

    pub fn update_with_buffer(
        &mut self,
        buffer: &[u32],
        width: usize,
        height: usize,
    ) -> Result<()> {
        if buffer.len() < width * height {
            return Err(Error::UpdateFailed(format!(
                "a buffer of {} pixels is too small for {width}x{height}",
                buffer.len()
            )));
        }
        PLAY.with_borrow_mut(|play| {
            assert!(
                play.frames < play.script.len() + 3,
                "the loop goes on after the window has been closed"
            );
            if let Some(shown) = play.shown.get_mut(play.frames) {
                (shown.size, shown.heap) =
                    (Size::new(width as u32, height as u32), crate::heap::held_and_peak());
                shown.pixels.extend(&buffer[..(width * height).min(shown.pixels.capacity())]);
            }
            (play.frames, play.looks) = (play.frames + 1, 0);
        });
        Ok(())
    }

    pub fn is_open(&self) -> bool {
        PLAY.with_borrow_mut(|play| {
            play.looks += 1;
            assert!(play.looks < 20, "the loop never calls `update_with_buffer`");
            play.frames < play.script.len()
        })
    }

    pub fn get_size(&self) -> (usize, usize) {
        (input_frame(0).size.width as usize, input_frame(0).size.height as usize)
    }

    pub fn get_mouse_pos(&self, _mode: MouseMode) -> Option<(f32, f32)> {
        Some(input_frame(0).pointer.into())
    }

    pub fn get_unscaled_mouse_pos(&self, mode: MouseMode) -> Option<(f32, f32)> {
        self.get_mouse_pos(mode)
    }

    pub fn get_mouse_down(&self, button: MouseButton) -> bool {
        button == MouseButton::Left && input_frame(0).is_button_down
    }

    pub fn is_key_down(&self, key: Key) -> bool {
        input_frame(0).key == Some(key)
    }

    pub fn is_key_pressed(&self, key: Key, _repeat: KeyRepeat) -> bool {
        self.is_key_down(key) && input_frame(1).key != Some(key)
    }

    pub fn is_key_released(&self, key: Key) -> bool {
        !self.is_key_down(key) && input_frame(1).key == Some(key)
    }

    pub fn get_keys(&self) -> Vec<Key> {
        input_frame(0).key.into_iter().collect()
    }

    pub fn get_keys_pressed(&self, repeat: KeyRepeat) -> Vec<Key> {
        self.get_keys().into_iter().filter(|&key| self.is_key_pressed(key, repeat)).collect()
    }

    pub fn get_scroll_wheel(&self) -> Option<(f32, f32)> {
        None
    }

    pub fn is_active(&mut self) -> bool {
        true
    }

    // These change nothing that a check looks at.
    pub fn update(&mut self) {}
    pub fn set_target_fps(&mut self, _frames: usize) {}
    pub fn set_title(&mut self, _title: &str) {}
    pub fn set_position(&mut self, _x: isize, _y: isize) {}
    pub fn set_background_color(&mut self, _red: u8, _green: u8, _blue: u8) {}
    pub fn set_cursor_style(&mut self, _cursor: CursorStyle) {}
}
