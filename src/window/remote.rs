//! The keys of a presenter's remote. Besides `PageDown` and `PageUp`, its buttons send the keys
//! with which a slide show starts, stops and blanks the screen: `F5`, `Esc`, `B` and `.`.

use super::controls::Controls;
use crate::shell::input::Key;

impl Controls {
    /// Handles a key that means something else while presenting, and returns whether it was one.
    pub(super) fn remote_key(&mut self, key: Key) -> bool {
        let has_just_left = std::mem::take(&mut self.has_just_left_full_screen);
        if !self.is_presenting {
            // One button sends Esc and F5 by turns.
            self.is_presenting = has_just_left && key == Key::Function(5);
            return self.is_presenting;
        }
        match key {
            Key::Escape => {
                self.is_presenting = false;
                self.is_voting = false;
                self.has_just_left_full_screen = true;
            }
            Key::Function(5) | Key::Char('b' | '.') => {}
            Key::PageDown | Key::PageUp if !self.is_lab => self.turn_page(key == Key::PageDown),
            _ => return false,
        }
        true
    }

    /// Each situation has two pages: the question, and then the answer.
    fn turn_page(&mut self, is_forward: bool) {
        let leaves_situation = is_forward != self.is_voting;
        if leaves_situation {
            self.step_situation(is_forward);
        }
        self.is_voting = !self.is_voting;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Settings;
    use crate::measure::Situation;
    use crate::shell::input::Input;

    fn presenting() -> Controls {
        let settings = Settings::from_flags("--mode all").unwrap();
        let mut controls = Controls::new(settings);
        controls.is_presenting = true;
        controls
    }

    #[test]
    fn each_situation_is_a_question_and_then_an_answer() {
        let mut controls = presenting();
        let (up, down) = (Key::PageUp, Key::PageDown);
        let pages = [up, down, down, down, down, up, up].map(|key| {
            controls.handle(Input::Key(key));
            (Situation::of(&controls.settings), controls.is_voting)
        });
        let expected =
            [(0, true), (0, false), (1, true), (1, false), (2, true), (1, false), (1, true)].map(
                |(number, is_voting)| (Situation::on_keys(&controls.settings)[number], is_voting),
            );
        assert_eq!(pages, expected);
    }

    #[test]
    fn no_other_button_quits_or_changes_the_experiment() {
        let mut controls = presenting();
        let before = controls.settings.clone();
        let (start, stop) = (Key::Function(5), Key::Escape);
        for key in [start, Key::Char('b'), Key::Char('.'), stop, start, stop, start] {
            controls.handle(Input::Key(key));
            assert!(controls.settings == before && !controls.wants_quit, "{key:?}");
            assert_eq!(controls.is_presenting, key != stop);
        }
    }
}
