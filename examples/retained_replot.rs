//! Retained mode: generate the points once, and store them. Every frame plots them again
//! from the store, which is called a replot, so the picture stands still. Compare `immediate.rs`.
//!
//! In an empty project, this is `src/main.rs`, and the dependencies are:
//!
//! ```toml
//! minifb = "0.29"
//! rand = "0.10"
//! ```

use minifb::{Key, Window, WindowOptions};

const WIDTH: usize = 600;
const HEIGHT: usize = 600;
const POINTS: usize = 100_000;
const CORNERS: [(f32, f32); 3] = [(300.0, 20.0), (20.0, 580.0), (580.0, 580.0)];

const BLACK: u32 = 0x000000;
const YELLOW: u32 = 0xffff00;

/// The chaos game: pick a corner at random, and go halfway to it.
fn next_point((x, y): (f32, f32)) -> (f32, f32) {
    let (corner_x, corner_y) = CORNERS[rand::random_range(0..3)];
    ((x + corner_x) / 2.0, (y + corner_y) / 2.0)
}

/// A framebuffer is one list of pixels, row by row from the top left.
fn plot(framebuffer: &mut [u32], (x, y): (f32, f32)) {
    framebuffer[y as usize * WIDTH + x as usize] = YELLOW;
}

fn main() -> Result<(), minifb::Error> {
    let mut framebuffer: Vec<u32> = vec![BLACK; WIDTH * HEIGHT];
    let mut window = Window::new("Gasket", WIDTH, HEIGHT, WindowOptions::default())?;
    window.set_target_fps(60);

    let mut store: Vec<(f32, f32)> = Vec::new();
    let mut point = CORNERS[0];
    for _ in 0..POINTS {
        point = next_point(point);
        store.push(point);
    }

    while window.is_open() && !window.is_key_down(Key::Escape) {
        framebuffer.fill(BLACK);
        for &point in &store {
            plot(&mut framebuffer, point);
        }
        window.update_with_buffer(&framebuffer, WIDTH, HEIGHT)?;
    }
    Ok(())
}
