//! What a user can do, in terms that belong to neither window library.

use crate::Size;
use glam::Vec2;

/// Places are in physical pixels from the top left of the picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Key(Key),
    Move(Vec2),
    Press(Button),
    Release(Button),
    /// Notches, positive away from the user.
    Wheel(f32),
    Resize(Size),
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    /// The character typed, so that `+` and `?` work on any layout, and on the keypad.
    Char(char),
    Escape,
    Tab,
    Left,
    Right,
    Up,
    Down,
    PageUp,
    PageDown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Button {
    Left,
    Right,
}
