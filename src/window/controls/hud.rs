//! What the user has chosen to see beside and over the pictures. None of it changes a picture.

use super::notice::Notice;

pub struct Hud {
    /// Whether there is anything but the pictures.
    pub is_shown: bool,
    pub shows_keys: bool,
    /// The table of counters is shown instead of the listings.
    pub shows_details: bool,
    pub shows_loupe: bool,
    pub is_panel_open: bool,
    /// The panel has every control, and not only those that the five situations use.
    pub shows_more: bool,
    /// How much larger than usual the text is.
    pub text_scale: f32,
}

impl Default for Hud {
    fn default() -> Self {
        Self {
            is_shown: true,
            shows_keys: false,
            shows_details: false,
            shows_loupe: false,
            is_panel_open: false,
            shows_more: true,
            text_scale: 1.0,
        }
    }
}

impl Hud {
    /// `typed` is the key that was pressed with `Ctrl`.
    pub fn change_text(&mut self, typed: char, notice: &mut Notice) {
        let wanted = match typed {
            '+' | '=' => self.text_scale + 0.25,
            '-' | '_' => self.text_scale - 0.25,
            '0' => 1.0,
            _ => return,
        };
        self.text_scale = notice.clamped("the text size", wanted, 0.75..=3.0);
    }
}
