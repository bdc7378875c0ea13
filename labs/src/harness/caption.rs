//! Puts pictures side by side, with words under them.

use crate::harness::panics::catch_panics;
use crate::protocol::Outcome;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_9X15};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{Dimensions, DrawTarget, Drawable, Pixel, Point};
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, Text};
use gasket_lab::{Color, Picture, Size};
use std::convert::Infallible;

const LINE_HEIGHT: u32 = 18;
const LETTER_WIDTH: u32 = 9;
const MARGIN: u32 = 8;
const LINES: u32 = 5;

/// A picture with `count` panels in a row. `draw` gets a panel's number and the size of its
/// picture, and returns that picture and its caption. A panel that fails shows the reason, so a
/// student sees each task's result before the later tasks are done.
pub fn panels(
    size: Size,
    count: u32,
    mut draw: impl FnMut(usize, Size) -> Outcome<(Picture, String)>,
) -> Picture {
    // The letters are larger on a screen of high density.
    let scale = (size.width.min(size.height) / 700).max(1);
    let stride = size.width / count;
    let height = size.height.saturating_sub((LINES * LINE_HEIGHT + 2 * MARGIN) * scale).max(1);
    let mut sheet = Picture::new(size, Color::BLACK);
    for number in 0..count {
        let left = (number * stride) as i32;
        let inner = Size::new(stride.saturating_sub(2).max(1), height);
        let (picture, words) = catch_panics(|| draw(number as usize, inner)).unwrap_or_else(|it| {
            (Picture::default(), format!("{}\n{}", it.message, it.cause.unwrap_or_default()))
        });
        for (row, y) in picture.pixels().chunks(picture.size().width.max(1) as usize).zip(0..) {
            row.iter().zip(left..).for_each(|(&color, x)| sheet.set(x, y, color));
        }
        let columns = (stride / scale).saturating_sub(2 * MARGIN) / LETTER_WIDTH;
        let mut pen = Pen { sheet: &mut sheet, corner: Point::new(left, height as i32), scale };
        for (line, row) in textwrap::wrap(&words, columns.max(1) as usize).iter().zip(0..) {
            let corner = Point::new(MARGIN as i32, (MARGIN + row * LINE_HEIGHT) as i32);
            let style = MonoTextStyle::new(&FONT_9X15, BinaryColor::On);
            let Ok(_) = Text::with_baseline(line, corner, style, Baseline::Top).draw(&mut pen);
        }
    }
    sheet
}

/// Draws each pixel of a letter as a white square of `scale` pixels a side.
struct Pen<'a> {
    sheet: &'a mut Picture,
    corner: Point,
    scale: u32,
}

impl Dimensions for Pen<'_> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(Point::zero(), (self.sheet.size().width, self.sheet.size().height).into())
    }
}

impl DrawTarget for Pen<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        let scale = self.scale as i32;
        for Pixel(at, _) in pixels {
            let Point { x, y } = self.corner + at * scale;
            (0..scale * scale)
                .for_each(|k| self.sheet.set(x + k % scale, y + k / scale, Color::WHITE));
        }
        Ok(())
    }
}
