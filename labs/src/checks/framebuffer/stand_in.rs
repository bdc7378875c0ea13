//! minifb, but with a window that needs no screen. It follows a script, and records the frames.
//!
//! It has every method of the real window, with the same faults. `labs/tests/stand_in.rs` plays one
//! script to both, and compares what they say.

pub use minifb::*;

use super::script::{InputFrame, PLAY};
use gasket_lab::Size;
use std::time::Duration;

/// The input of this frame, or of one that many frames ago.
fn input(ago: usize) -> InputFrame {
    PLAY.with_borrow(|play| play.script[play.frames.saturating_sub(ago).min(play.script.len() - 1)])
}

#[derive(Default)]
pub struct Window {
    position: (isize, isize),
    fps: usize,
    callback: Option<Box<dyn InputCallback>>,
}

impl std::fmt::Debug for Window {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Window")
    }
}

impl Window {
    pub fn new(_title: &str, width: usize, height: usize, options: WindowOptions) -> Result<Self> {
        // On X11 the real one ends the program.
        assert!(width > 0 && height > 0, "a window of {width}x{height} cannot be opened");
        if options.transparency && !options.borderless {
            return Err(Error::WindowCreate("a transparent window must have no border".into()));
        }
        PLAY.with_borrow_mut(|play| {
            (play.is_resizable, play.windows_opened) = (options.resize, play.windows_opened + 1);
            play.script[0].size = Size::new(width as u32, height as u32);
        });
        Ok(Self::default())
    }

    pub fn update_with_buffer(
        &mut self,
        buffer: &[u32],
        width: usize,
        height: usize,
    ) -> Result<()> {
        if buffer.is_empty() || buffer.len() < width * height {
            let pixels = buffer.len();
            return Err(Error::UpdateFailed(format!(
                "a buffer of {pixels} pixels is empty, or too small for {width}x{height}"
            )));
        }
        PLAY.with_borrow_mut(|play| {
            if let Some(shown) = play.shown.get_mut(play.frames) {
                shown.size = (width, height);
                shown.heap = crate::harness::heap::held_and_peak()
                    .map(|bytes| bytes.saturating_sub(play.heap_before));
                shown.framebuffer_bytes =
                    crate::harness::heap::bytes_in_blocks_like(buffer.as_ptr().addr());
                shown.pixels.extend(&buffer[..(width * height).min(shown.pixels.capacity())]);
            }
        });
        self.next_frame();
        Ok(())
    }

    /// A script has a step for each picture, so this takes a step only where there can be none.
    pub fn update(&mut self) {
        if input(0).size.area() == 0 {
            self.next_frame();
        }
    }

    fn next_frame(&mut self) {
        PLAY.with_borrow_mut(|play| {
            assert!(
                play.frames < play.script.len() + 3,
                "the loop goes on after the window has been closed"
            );
            (play.frames, play.looks) = (play.frames + 1, 0);
        });
        let (before, now) = (input(1).key, input(0).key);
        if let Some(callback) = self.callback.as_mut().filter(|_| before != now) {
            before.into_iter().for_each(|key| callback.set_key_state(key, false));
            for key in now.into_iter().filter(|&key| key <= Key::Key9) {
                callback.set_key_state(key, true);
                callback.add_char(u32::from('0') + key as u32);
            }
        }
    }

    pub fn is_open(&self) -> bool {
        PLAY.with_borrow_mut(|play| {
            play.looks += 1;
            assert!(
                play.looks < 20,
                "the loop does not call `update_with_buffer` or `update`, so it gets no input"
            );
            play.frames < play.script.len()
        })
    }

    pub fn get_size(&self) -> (usize, usize) {
        (input(0).size.width as usize, input(0).size.height as usize)
    }

    pub fn get_mouse_pos(&self, mode: MouseMode) -> Option<(f32, f32)> {
        let ([x, y], [width, height]) = (input(0).pointer, input(0).size.as_vec2().to_array());
        match mode {
            MouseMode::Pass => Some((x, y)),
            MouseMode::Clamp => Some((x.min(width - 1.0).max(0.0), y.min(height - 1.0).max(0.0))),
            MouseMode::Discard => {
                ((0.0..width).contains(&x) && (0.0..height).contains(&y)).then_some((x, y))
            }
        }
    }

    pub fn get_unscaled_mouse_pos(&self, mode: MouseMode) -> Option<(f32, f32)> {
        self.get_mouse_pos(mode)
    }

    pub fn get_mouse_down(&self, button: MouseButton) -> bool {
        button == MouseButton::Left && input(0).is_button_down
    }

    pub fn is_key_down(&self, key: Key) -> bool {
        input(0).key == Some(key)
    }

    /// minifb reports a press one frame after the key went down. No script lasts until it repeats.
    pub fn is_key_pressed(&self, key: Key, _repeat: KeyRepeat) -> bool {
        input(1).key == Some(key) && input(2).key != Some(key)
    }

    pub fn is_key_released(&self, key: Key) -> bool {
        !self.is_key_down(key) && input(1).key == Some(key)
    }

    pub fn get_keys(&self) -> Vec<Key> {
        input(0).key.into_iter().collect()
    }

    pub fn get_keys_pressed(&self, repeat: KeyRepeat) -> Vec<Key> {
        input(0).key.into_iter().filter(|&key| self.is_key_pressed(key, repeat)).collect()
    }

    pub fn get_keys_released(&self) -> Vec<Key> {
        input(1).key.into_iter().filter(|&key| self.is_key_released(key)).collect()
    }

    pub fn set_input_callback(&mut self, callback: Box<dyn InputCallback>) {
        self.callback = Some(callback);
    }
}

/// These change nothing that a check looks at.
#[rustfmt::skip]
impl Window {
    pub fn set_position(&mut self, x: isize, y: isize) { self.position = (x, y) }
    pub fn get_position(&self) -> (isize, isize) { self.position }
    pub fn set_target_fps(&mut self, fps: usize) { self.fps = fps }
    pub fn get_fps(&mut self) -> usize { self.fps }
    pub fn limit_update_rate(&mut self, _time: Option<Duration>) {}
    pub fn get_scroll_wheel(&self) -> Option<(f32, f32)> { None }
    pub fn is_active(&self) -> bool { true }
    pub fn set_title(&mut self, _title: &str) {}
    pub fn set_icon(&mut self, _icon: Icon) {}
    pub fn get_window_handle(&self) -> *mut std::ffi::c_void { std::ptr::null_mut() }
    pub fn topmost(&self, _is_topmost: bool) {}
    pub fn set_background_color(&mut self, _red: u8, _green: u8, _blue: u8) {}
    pub fn set_cursor_style(&mut self, _cursor: CursorStyle) {}
    pub fn set_cursor_visibility(&mut self, _is_visible: bool) {}
    pub fn set_key_repeat_delay(&mut self, _delay: f32) {}
    pub fn set_key_repeat_rate(&mut self, _rate: f32) {}
    pub fn add_menu(&mut self, _menu: &Menu) -> MenuHandle { MenuHandle(0) }
    pub fn remove_menu(&mut self, _menu: MenuHandle) {}
    pub fn enable_menu(&mut self, _menu: Option<MenuHandle>, _index: usize, _is_enabled: bool) {}
    pub fn get_posix_menus(&self) -> Option<&Vec<UnixMenu>> { None }
    pub fn get_unix_menus(&self) -> Option<&Vec<UnixMenu>> { None }
    pub fn is_menu_pressed(&mut self) -> Option<usize> { None }
}
