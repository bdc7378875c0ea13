//! Input as minifb gives it, for where the system cannot be asked: an X server with no XInput 2.
//! It tells only whether a button is down now, and not where a key is.

use crate::shell::input::{Button, FUNCTION_KEYS, Input, KeyPress, ShellEvent};
use minifb::{Key, MouseButton, MouseMode, Window};
use std::cell::RefCell;
use std::rc::Rc;
use winit::keyboard::KeyCode;

#[derive(Clone, Default)]
pub struct PolledInput {
    events: Rc<RefCell<Vec<ShellEvent>>>,
    pointer: Option<(f32, f32)>,
    /// Whether the left and the right button were down at the last poll.
    buttons: [bool; 2],
}

impl PolledInput {
    pub fn listen_to_keys(&self, window: &mut Window) {
        window.set_input_callback(Box::new(self.clone()));
    }

    pub fn take(&self) -> Vec<ShellEvent> {
        self.events.take()
    }

    /// It must follow each of minifb's updates, which forget the wheel.
    pub fn poll_pointer(&mut self, window: &Window) {
        let pointer = window.get_unscaled_mouse_pos(MouseMode::Pass);
        let has_moved = std::mem::replace(&mut self.pointer, pointer) != pointer;
        let mut inputs: Vec<Input> = pointer
            .filter(|_| has_moved)
            .map(|position| Input::Move(position.into()))
            .into_iter()
            .collect();
        let buttons = [(MouseButton::Left, Button::Left), (MouseButton::Right, Button::Right)];
        for (was_down, (theirs, ours)) in self.buttons.iter_mut().zip(buttons) {
            let is_down = window.get_mouse_down(theirs);
            if std::mem::replace(was_down, is_down) != is_down {
                inputs.push(if is_down { Input::Press(ours) } else { Input::Release(ours) });
            }
        }
        inputs.extend(
            window.get_scroll_wheel().map(|(_, amount)| Input::Wheel(amount.clamp(-1.0, 1.0))),
        );
        self.events.borrow_mut().extend(inputs.into_iter().map(ShellEvent::Input));
    }
}

impl minifb::InputCallback for PolledInput {
    fn add_char(&mut self, code: u32) {
        let typed = char::from_u32(code).filter(|c| !c.is_control());
        self.events
            .borrow_mut()
            .extend(typed.map(|_| ShellEvent::KeyPress(KeyPress { typed, ..KeyPress::default() })));
    }

    fn set_key_state(&mut self, key: Key, is_down: bool) {
        let code = Some(match key {
            Key::Escape => KeyCode::Escape,
            Key::Tab => KeyCode::Tab,
            Key::Enter => KeyCode::Enter,
            Key::Backspace => KeyCode::Backspace,
            Key::Left => KeyCode::ArrowLeft,
            Key::Right => KeyCode::ArrowRight,
            Key::Up => KeyCode::ArrowUp,
            Key::Down => KeyCode::ArrowDown,
            Key::PageUp => KeyCode::PageUp,
            Key::PageDown => KeyCode::PageDown,
            _ if let Some(&code) =
                FUNCTION_KEYS.get((key as usize).wrapping_sub(Key::F1 as usize)) =>
            {
                code
            }
            _ => return,
        });
        self.events.borrow_mut().extend(
            is_down.then_some(ShellEvent::KeyPress(KeyPress { code, ..KeyPress::default() })),
        );
    }
}
