//! The first check of lab 13: `pack` and `plot`, which need no window.

use super::Work;
use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::Color;
use rand::RngExt;

impl Work {
    pub(super) fn pixels(&self, fixture: &mut Fixture) -> Outcome {
        for [r, g, b] in
            [[0x12, 0x34, 0x56], [255, 0, 0], [0, 255, 0], [0, 0, 255], fixture.random.random()]
        {
            let (expected, actual) = (Color::from_bytes([r, g, b]).0, (self.pack)(r, g, b));
            require(actual & 0xffffff == expected, || {
                Failure::mismatch(
                    format!("pack({r}, {g}, {b})"),
                    format!("{expected:#08x}"),
                    format!("{actual:#08x}"),
                )
                .explained([(
                    actual == Color::from_bytes([b, g, r]).0,
                    "red and blue are exchanged: blue is the lowest byte",
                )])
            })?;
        }
        for (width, height) in [(7, 5), (3, 8), (1, 1)] {
            // Every half pixel, from outside the picture on one side to outside on the other.
            let places = |side: usize| (-3..2 * side as i32 + 3).map(|halves| halves as f32 / 2.0);
            let mut points: Vec<(f32, f32)> =
                places(width).flat_map(|x| places(height).map(move |y| (x, y))).collect();
            let is_inside = |&(x, y): &(f32, f32)| {
                (0.0..width as f32).contains(&x) && (0.0..height as f32).contains(&y)
            };
            points.sort_by_key(|point| !is_inside(point));
            for point @ (x, y) in points {
                // The spare room shows a wrong index as such, where the real buffer would panic.
                let (mut buffer, color) =
                    (vec![0; 4 * (width + height).pow(2)], fixture.random.random_range(1..1 << 24));
                (self.plot)(&mut buffer, width, height, point, color);
                let expected: Vec<usize> = is_inside(&point)
                    .then_some(y as usize * width + x as usize)
                    .into_iter()
                    .collect();
                let actual: Vec<usize> =
                    (0..buffer.len()).filter(|&index| buffer[index] != 0).collect();
                require(
                    actual == expected && actual.iter().all(|&index| buffer[index] == color),
                    || {
                        Failure::mismatch(format!("the indices that get the colour, for {point:?} in {width}x{height}"), format!("{expected:?}"), format!("{actual:?}")).explained([
                        (actual == expected, "the pixel is right, but not its colour"),
                        (x < 0.0 || y < 0.0, "a cast takes a negative number to 0, so test the point before casting it"),
                        (expected.is_empty(), "a point past the right or the bottom edge is plotted: column `width` is already the next row"),
                        (actual == [y as usize * height + x as usize], "a row is `width` pixels long, not `height`"),
                        (actual == [x as usize * width + y as usize] || actual == [x as usize * height + y as usize], "x and y are exchanged: the list goes row by row"),
                    ])
                    },
                )?;
            }
        }
        Ok(())
    }
}
