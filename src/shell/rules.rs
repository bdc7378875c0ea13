//! The decisions of the platform files, as plain functions that can be tested on any system.
#![cfg_attr(not(test), allow(dead_code))] // Each system uses only some of them.

use crate::shell::input::Input;
use glam::{DVec2, IVec2, Vec2};

/// A trackpad reports a distance. This many points count as one notch of a wheel.
pub fn notches(distance: f64, pixels_per_point: f64) -> f32 {
    (distance / pixels_per_point / 40.0) as f32
}

/// AppKit counts in points from the bottom left of a content area that is `height` points high.
pub fn from_appkit(location: DVec2, height: f64, pixels_per_point: f64) -> Vec2 {
    (DVec2::new(location.x, height - location.y) * pixels_per_point).floor().as_vec2()
}

/// A move of the pointer. With no button down, it also ends a drag whose release was missed:
/// the system takes that release for itself when the window is resized or loses the focus.
pub fn pointer_moved(position: Vec2, is_button_down: bool) -> impl Iterator<Item = Input> {
    (!is_button_down).then_some(Input::Abort).into_iter().chain([Input::Move(position)])
}

/// Moves a window's corner as little as possible to keep it in `area`, which is the top left and
/// the bottom right of its monitor. A window that is too large keeps its title bar in reach.
pub fn keep_inside(corner: IVec2, size: IVec2, [low, high]: [IVec2; 2]) -> IVec2 {
    corner.min(high - size).max(low)
}

/// The character in a result of `MapVirtualKeyW`. A dead key has the top bit set, and types nothing.
pub fn mapped_character(mapped: u32) -> Option<char> {
    char::from_u32(mapped).filter(|c| !c.is_control())
}

/// Whether `WM_SYSKEYDOWN` for this key is Alt+F4. Bit 29 of its second parameter is Alt.
pub fn is_alt_f4(virtual_key: usize, details: isize) -> bool {
    virtual_key == 0x73 && details >> 29 & 1 == 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trackpad_zooms_alike_on_a_retina_screen_and_a_plain_one() {
        assert_eq!([notches(160.0, 2.0), notches(80.0, 1.0)], [2.0, 2.0]);
    }

    #[test]
    fn the_top_of_the_content_is_row_zero() {
        assert_eq!(from_appkit(DVec2::new(10.0, 400.0), 400.0, 2.0), Vec2::new(20.0, 0.0));
        assert_eq!(from_appkit(DVec2::new(0.0, 0.5), 400.0, 2.0), Vec2::new(0.0, 799.0));
    }

    #[test]
    fn only_a_move_with_no_button_ends_a_drag() {
        assert_eq!(pointer_moved(Vec2::X, true).collect::<Vec<_>>(), [Input::Move(Vec2::X)]);
        assert_eq!(pointer_moved(Vec2::X, false).next(), Some(Input::Abort));
    }

    #[test]
    fn a_window_that_grows_stays_on_its_own_monitor() {
        let projector = [IVec2::new(1920, 0), IVec2::new(3200, 720)];
        let corner = |x, y, width, height| {
            keep_inside(IVec2::new(x, y), IVec2::new(width, height), projector).to_array()
        };
        assert_eq!(corner(2000, 50, 800, 600), [2000, 50]);
        assert_eq!(corner(2800, 50, 800, 700), [2400, 20]);
        assert_eq!(corner(2800, 50, 2000, 900), [1920, 0]);
    }

    #[test]
    fn ctrl_finds_plus_on_a_german_keyboard_and_alt_f4_needs_alt() {
        use crate::shell::input::{Key, KeyPress};
        let code = Some(winit::keyboard::KeyCode::BracketRight);
        let press =
            KeyPress { code, typed: mapped_character('+'.into()), shift: false, command: true };
        assert_eq!(press.shortcut(), Some(Key::Text('+')));
        assert_eq!([0, 0x8000_00b4].map(mapped_character), [None, None]);
        assert_eq!(
            [is_alt_f4(0x73, 1 << 29), is_alt_f4(0x73, 0), is_alt_f4(0x79, 1 << 29)],
            [true, false, false]
        );
    }
}
