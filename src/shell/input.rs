//! What a user can do, in terms that belong to neither window library.

use crate::Size;
use glam::Vec2;
use winit::keyboard::KeyCode;

/// What a window reports. Positions are in physical pixels from its top left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ShellEvent {
    KeyPress(KeyPress),
    Input(Input),
    /// The window is now on a screen with this many pixels to a point.
    Scale(f32),
}

/// What happens to the pointer, or to the window itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Move(Vec2),
    Press(Button),
    Release(Button),
    /// No button is down. If one seems to be, the window has missed its release.
    Abort,
    /// Notches, positive away from the user.
    Wheel(f32),
    Resize(Size),
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    Char(char),
    Escape,
    Tab,
    Left,
    Right,
    Up,
    Down,
    PageUp,
    PageDown,
    /// F1 is 1.
    Function(usize),
    /// Ctrl with `+`, `-` or `0`.
    Text(char),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Button {
    Left,
    Right,
}

/// A press of a key.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct KeyPress {
    /// Which key it is, by its name on a US keyboard.
    pub code: Option<KeyCode>,
    /// What it types in the user's layout.
    pub typed: Option<char>,
    pub shift: bool,
    /// Ctrl, or Cmd on a Mac.
    pub command: bool,
}

/// The characters that do something, and the keys that have them on a US keyboard.
#[rustfmt::skip]
const SHORTCUTS: [(char, KeyCode); 44] = {
    use KeyCode::*;
    [
        ('1', Digit1), ('2', Digit2), ('3', Digit3), ('4', Digit4), ('5', Digit5), ('0', Digit0),
        ('1', Numpad1), ('2', Numpad2), ('3', Numpad3), ('4', Numpad4), ('5', Numpad5), ('0', Numpad0),
        ('=', Equal), ('+', NumpadAdd), ('-', Minus), ('_', Minus), ('-', NumpadSubtract),
        ('[', BracketLeft), (']', BracketRight), ('/', Slash), ('?', Slash), (' ', Space),
        ('a', KeyA), ('b', KeyB), ('c', KeyC), ('d', KeyD), ('e', KeyE), ('f', KeyF), ('g', KeyG), ('h', KeyH), ('i', KeyI), ('k', KeyK), ('l', KeyL), ('m', KeyM), ('n', KeyN),
        ('o', KeyO), ('p', KeyP), ('r', KeyR), ('s', KeyS), ('t', KeyT), ('v', KeyV), ('w', KeyW), ('x', KeyX), ('z', KeyZ),
    ]
};

pub const FUNCTION_KEYS: [KeyCode; 11] = {
    use KeyCode::*;
    [F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11]
};

impl KeyPress {
    /// The character that it stands for. The character that the key types is used first. If that is
    /// no shortcut, as with Cyrillic letters or the French digit row, the key's position is used.
    pub fn character(self) -> Option<char> {
        let typed = self.typed.filter(char::is_ascii).map(|c| c.to_ascii_lowercase());
        let placed = SHORTCUTS.iter().find(|(_, code)| Some(*code) == self.code).map(|&(c, _)| c);
        match (typed, placed) {
            (_, Some(digit @ '0'..='9')) if !self.shift => Some(digit),
            (Some(c), _)
                if c.is_ascii_alphanumeric() || SHORTCUTS.iter().any(|&(known, _)| known == c) =>
            {
                Some(c)
            }
            (Some(_), Some('a'..='z')) => None,
            _ => placed,
        }
    }

    pub fn shortcut(self) -> Option<Key> {
        Some(match self.code {
            Some(KeyCode::Escape) => Key::Escape,
            Some(KeyCode::Tab) => Key::Tab,
            Some(KeyCode::ArrowLeft) => Key::Left,
            Some(KeyCode::ArrowRight) => Key::Right,
            Some(KeyCode::ArrowUp) => Key::Up,
            Some(KeyCode::ArrowDown) => Key::Down,
            Some(KeyCode::PageUp) => Key::PageUp,
            Some(KeyCode::PageDown) => Key::PageDown,
            code if let Some(k) = FUNCTION_KEYS.iter().position(|&it| Some(it) == code) => {
                Key::Function(k + 1)
            }
            _ if self.command => Key::Text(self.character()?),
            _ => Key::Char(self.character()?),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_layout_reaches_the_same_shortcuts() {
        use KeyCode::*;
        for (layout, code, typed, shift, expected) in [
            ("Russian", KeyH, Some('р'), false, Some('h')),
            ("Russian", BracketLeft, Some('х'), false, Some('[')),
            ("French", Digit1, Some('&'), false, Some('1')),
            ("French", Digit6, Some('-'), false, Some('-')),
            ("French", KeyQ, Some('a'), false, Some('a')),
            ("French, a dead key", BracketLeft, None, false, Some('[')),
            ("German", BracketRight, Some('+'), false, Some('+')),
            ("Czech", Digit1, Some('+'), false, Some('1')),
            ("Swiss", Digit1, Some('+'), true, Some('+')),
            ("Dvorak", KeyW, Some(','), false, None),
            ("Dvorak", KeyS, Some('o'), false, Some('o')),
        ] {
            assert_eq!(
                KeyPress { code: Some(code), typed, shift, command: false }.character(),
                expected,
                "{layout} {code:?}"
            );
        }
    }
}
