//! Lab 13: a whole program on minifb. Read README.md in this folder first.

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
    u32::from(red) << 16 | u32::from(green) << 8 | u32::from(blue)
}

/// Task 1. Colours the pixel that `point` is in, if the picture has one there.
pub fn plot(framebuffer: &mut [u32], width: usize, height: usize, point: Point, color: u32) {
    let (x, y) = point;
    if x >= 0.0 && y >= 0.0 && x < width as f32 && y < height as f32 {
        framebuffer[y as usize * width + x as usize] = color;
    }
}

/// Task 2. Plays the chaos game, and hands each of `POINTS` points to `visit`.
fn chaos_game(corners: [Point; 3], mut visit: impl FnMut(Point)) {
    let (mut x, mut y) = corners[0];
    for _ in 0..POINTS {
        let (corner_x, corner_y) = corners[rand::random_range(0..3)];
        (x, y) = ((x + corner_x) / 2.0, (y + corner_y) / 2.0);
        visit((x, y));
    }
}

/// Tasks 2 to 5. Opens the window, and draws frames until it is closed.
pub fn main() -> Result<(), minifb::Error> {
    let options = WindowOptions { resize: true, ..WindowOptions::default() };
    let mut window = Window::new("Gasket", 400, 300, options)?;
    window.set_target_fps(60);
    let (ink, paper) = (pack(INK.0, INK.1, INK.2), pack(PAPER.0, PAPER.1, PAPER.2));

    let mut framebuffer: Vec<u32> = Vec::new();
    let mut corners: [Point; 3] = CORNERS;
    let mut clicks: Vec<Point> = Vec::new();
    let mut was_down: bool = false;
    let mut is_retained: bool = false;
    // Empty while there is nothing up to date in it.
    let mut store: Vec<Point> = Vec::new();

    while window.is_open() && !window.is_key_down(Key::Escape) {
        let is_down = window.get_mouse_down(MouseButton::Left);
        if is_down && !was_down {
            clicks.extend(window.get_mouse_pos(MouseMode::Discard));
        }
        was_down = is_down;
        if let [a, b, c] = clicks[..] {
            corners = [a, b, c];
            clicks.clear();
            store.clear();
        }
        if window.is_key_down(Key::Key1) {
            is_retained = false;
            store = Vec::new();
        }
        if window.is_key_down(Key::Key2) {
            is_retained = true;
        }

        let (width, height) = window.get_size();
        framebuffer.resize(width * height, paper);
        framebuffer.fill(paper);
        if is_retained {
            if store.is_empty() {
                chaos_game(corners, |point| store.push(point));
            }
            for &point in &store {
                plot(&mut framebuffer, width, height, point, ink);
            }
        } else {
            chaos_game(corners, |point| plot(&mut framebuffer, width, height, point, ink));
        }
        window.update_with_buffer(&framebuffer, width, height)?;
    }
    Ok(())
}
