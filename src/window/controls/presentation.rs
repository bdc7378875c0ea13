//! The full screen for a projector, and the keys of a presenter's remote.
//!
//! Besides `PageDown` and `PageUp`, a remote's buttons send the keys with which a slide show
//! starts, stops and blanks the screen: `F5`, `Esc`, `B` and `.`.

use crate::shell::input::Key;

#[derive(Default)]
pub struct Presentation {
    /// The window fills the screen, with large text and no panel.
    pub is_on: bool,
    /// The times and the winner are hidden, so that the class can vote.
    pub is_voting: bool,
    /// The last key was the `Esc` that left the full screen.
    has_just_left: bool,
}

impl Presentation {
    /// Handles a key that starts, stops or blanks a slide show, and returns whether it was one.
    pub fn press(&mut self, key: Key) -> bool {
        let has_just_left = std::mem::take(&mut self.has_just_left);
        if !self.is_on {
            // One button sends Esc and F5 by turns.
            self.is_on = has_just_left && key == Key::Function(5);
            return self.is_on;
        }
        match key {
            Key::Escape => *self = Self { is_on: false, is_voting: false, has_just_left: true },
            Key::Function(5) | Key::Char('b' | '.') => {}
            _ => return false,
        }
        true
    }

    /// Each situation has two pages: the question, and then the answer. Returns whether the new
    /// page belongs to another situation.
    pub fn turn_page(&mut self, is_forward: bool) -> bool {
        let leaves_situation = is_forward != self.is_voting;
        self.is_voting = !self.is_voting;
        leaves_situation
    }
}
