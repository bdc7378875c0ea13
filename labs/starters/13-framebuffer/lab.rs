//! Lab 13: a whole program on minifb. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use minifb::{Key, MouseButton, MouseMode, Window, WindowOptions};

const POINTS: usize = 200_000;
/// Until the user has clicked three of their own.
const CORNERS: [Point; 3] = [(200.0, 20.0), (20.0, 280.0), (380.0, 280.0)];
/// Red, green and blue of the points, and of everything else.
const INK: (u8, u8, u8) = (255, 160, 32);
const PAPER: (u8, u8, u8) = (16, 32, 48);

/// In pixels from the top left.
type Point = (f32, f32);

/// Task 1. A colour as minifb wants it: 0x00RRGGBB.
pub fn pack(red: u8, green: u8, blue: u8) -> u32 {
    todo!("task 1")
}

/// Task 1. Colours the pixel that `point` is in, if the picture has one there.
pub fn plot(framebuffer: &mut [u32], width: usize, height: usize, point: Point, color: u32) {
    todo!("task 1")
}

/// Task 2. Plays the chaos game, and passes each of `POINTS` points to `visit`.
fn chaos_game(corners: [Point; 3], mut visit: impl FnMut(Point)) {
    todo!("task 2")
}

/// Tasks 2 to 5. Opens the window, and draws frames until it is closed.
pub fn main() -> Result<(), minifb::Error> {
    todo!("task 2")
}
