//! Rows of text, and one line of a listing.

use super::BACKGROUND;
use super::draw::{Pen, rgb};
use crate::mode::Line;
use crate::model::Kind;
use crate::system::text;
use egui::{Color32, Rect, vec2};

pub const LIT: Color32 = rgb(0x2a558c);
pub const UNLIT_TEXT: Color32 = rgb(0x929aaa);

/// A listing has room for this many rows, with its two headings.
pub const LISTING_ROWS: usize = 8;

/// A line's count, and where its right end is.
pub struct Count {
    pub amount: u64,
    pub right: f32,
}

/// Row `k` of `count` rows that share `area`.
pub fn row(area: Rect, k: usize, count: usize) -> Rect {
    let height = area.height() / count as f32;
    area.with_max_y(area.top() + height).translate(vec2(0.0, height * k as f32))
}

/// Where the count and the time go in `row`.
pub fn columns(row: Rect, size: f32) -> [Rect; 2] {
    let time = row.with_min_x(row.right() - 3.1 * size).with_max_x(row.right() - 2.0);
    [row.with_max_x(time.left() - 3.0), time]
}

/// Draws a line that is lit this much (0..1), and returns the pen that it has.
pub fn line<'a>(
    pen: Pen<'a>,
    row: Rect,
    line: &Line,
    kind: Kind,
    light: f32,
    count: Option<Count>,
) -> Pen<'a> {
    if light > 0.0 {
        pen.fill(row, BACKGROUND.lerp_to_gamma(LIT, light));
        // The bar shows that a line is lit to someone who cannot tell the two shades apart.
        pen.fill(row.with_max_x(row.left() + 3.0), BACKGROUND.lerp_to_gamma(Color32::WHITE, light));
    }
    let pen = pen.colored(if light > 0.0 { Color32::WHITE } else { UNLIT_TEXT });
    let words = line.text(kind);
    let row = row.with_min_x(row.left() + pen.size * if line.is_indented() { 1.5 } else { 0.6 });
    let amount = if line.counter.row().is_bytes { text::short_bytes } else { text::short_count };
    match count {
        Some(count) if !line.is_heading() => {
            pen.pair(row.with_max_x(count.right), &words, &amount(count.amount));
        }
        _ => _ = pen.left(row, &words),
    }
    pen
}
