//! The window of the CPU modes: minifb shows an array of pixels, and does nothing else.

use super::input::{Button, Input, Key};
use super::ui::{Shell, TITLE};
#[cfg(x11)]
use super::x11::Link;
use crate::gl::Gl;
use crate::session::hop::Sprite;
use crate::{Color, Error, Picture, Result, Size};
use minifb::{MouseButton, MouseMode, ScaleMode, Window, WindowOptions};
use std::cell::RefCell;
use std::rc::Rc;

pub struct CpuShell {
    window: Window,
    inputs: Inbox,
    size: Size,
    /// Whether the left and the right button were down at the last look.
    buttons: [bool; 2],
    #[cfg(x11)]
    link: Option<Link>,
}

/// minifb calls this for every key, so none is missed however slow a frame is.
#[derive(Clone, Default)]
struct Inbox(Rc<RefCell<Vec<Input>>>);

impl Inbox {
    fn add(&self, inputs: impl IntoIterator<Item = Input>) {
        self.0.borrow_mut().extend(inputs);
    }
}

impl minifb::InputCallback for Inbox {
    fn add_char(&mut self, code: u32) {
        self.add(
            char::from_u32(code).filter(|c| !c.is_control()).map(|c| Input::Key(Key::Char(c))),
        );
    }

    fn set_key_state(&mut self, key: minifb::Key, is_down: bool) {
        let key = match key {
            minifb::Key::Escape => Key::Escape,
            minifb::Key::Tab => Key::Tab,
            minifb::Key::Left => Key::Left,
            minifb::Key::Right => Key::Right,
            minifb::Key::Up => Key::Up,
            minifb::Key::Down => Key::Down,
            minifb::Key::PageUp => Key::PageUp,
            minifb::Key::PageDown => Key::PageDown,
            _ => return,
        };
        self.add(is_down.then_some(Input::Key(key)));
    }
}

fn failure(error: minifb::Error) -> Error {
    Error::Failed(format!(
        "the window failed: {error:?}\nRun `gasket doctor`, or write a file with --output."
    ))
}

impl CpuShell {
    pub fn open(size: Size, position: Option<(i32, i32)>) -> Result<Self> {
        let options = WindowOptions {
            resize: true,
            scale_mode: ScaleMode::UpperLeft,
            ..WindowOptions::default()
        };
        let mut window = Window::new(TITLE, size.width as usize, size.height as usize, options)
            .map_err(failure)?;
        // minifb would sleep to cap the rate. The frame loop does that, outside the stopwatch.
        window.set_target_fps(0);
        if let Some((x, y)) = position {
            window.set_position(x as isize, y as isize);
        }
        let inputs = Inbox::default();
        window.set_input_callback(Box::new(inputs.clone()));
        Ok(Self {
            #[cfg(x11)]
            link: Link::new(window.get_window_handle() as u32).and_then(Link::hearing_the_pointer),
            window,
            inputs,
            size,
            buttons: [false; 2],
        })
    }

    /// Looks at the pointer. It must follow each of minifb's updates, which forget the wheel.
    fn look_at_pointer(&mut self) {
        #[cfg(x11)]
        if let Some(link) = &self.link {
            return self.inputs.add(link.pointer_inputs());
        }
        self.inputs.add(
            self.window
                .get_unscaled_mouse_pos(MouseMode::Pass)
                .map(|place| Input::Move(place.into())),
        );
        for (was_down, (theirs, ours)) in self
            .buttons
            .iter_mut()
            .zip([(MouseButton::Left, Button::Left), (MouseButton::Right, Button::Right)])
        {
            let is_down = self.window.get_mouse_down(theirs);
            self.inputs.add((is_down != *was_down).then_some(if is_down {
                Input::Press(ours)
            } else {
                Input::Release(ours)
            }));
            *was_down = is_down;
        }
        // Each system has its own unit for the wheel.
        self.inputs.add(
            self.window.get_scroll_wheel().map(|(_, amount)| Input::Wheel(amount.clamp(-1.0, 1.0))),
        );
    }
}

impl Shell for CpuShell {
    fn poll(&mut self) -> Vec<Input> {
        self.window.update();
        self.look_at_pointer();
        let (width, height) = self.window.get_size();
        let size = Size::new(width as u32, height as u32);
        self.inputs
            .add((std::mem::replace(&mut self.size, size) != size).then_some(Input::Resize(size)));
        self.inputs.add((!self.window.is_open()).then_some(Input::Close));
        self.inputs.0.take()
    }

    fn show(&mut self, picture: &Picture, _gl: Option<&Gl>, sprites: &[Sprite]) -> Result<()> {
        let mut frame = if picture.pixels.is_empty() {
            Picture::new(self.size, Color::BLACK)
        } else {
            picture.clone()
        };
        sprites.iter().for_each(|sprite| sprite.blend_onto(&mut frame));
        // The buffer's own size, not the window's: the two differ while a resize is under way.
        let Size { width, height } = frame.size;
        if frame.size.area() > 0 {
            self.window
                .update_with_buffer(
                    bytemuck::cast_slice(&frame.pixels),
                    width as usize,
                    height as usize,
                )
                .map_err(failure)?;
            self.look_at_pointer();
        }
        Ok(())
    }

    fn set_title(&mut self, title: &str) {
        self.window.set_title(title);
    }

    fn position(&self) -> Option<(i32, i32)> {
        #[cfg(x11)]
        if let Some(link) = &self.link {
            return link.position();
        }
        let (x, y) = self.window.get_position();
        Some((x as i32, y as i32))
    }
}
