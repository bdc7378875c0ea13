//! Magnifies the pixels under the pointer, and says what the framebuffer holds there.

use super::draw::{Pen, rgb};
use crate::window::runner::Image;
use crate::{Color, Size};
use egui::{FontId, Rect, StrokeKind, vec2};
use glam::{IVec2, Vec2};

/// The pixels on each side of the middle one.
const REACH: i32 = 5;

/// The position of a pixel, its index in the framebuffer, and its colour.
fn describe(size: Size, IVec2 { x, y }: IVec2, color: Color) -> String {
    format!("x {x}, y {y}\nindex {}\n0x{:08X}", size.index(x as u32, y as u32), color.0)
}

/// `pointer` is in the pixels of `image`, which is shown in `area`.
pub fn show(pen: Pen<'_>, area: Rect, image: &Image, pointer: Vec2) {
    let pixel = pointer.floor().as_ivec2();
    let whole = image.size().as_vec2();
    if pixel.min_element() < 0 || pointer.cmpge(whole).any() {
        return;
    }
    let first = (pixel - REACH).max(IVec2::ZERO);
    let end = (pixel + REACH + 1).min(whole.as_ivec2());
    let near =
        image.part(first.as_uvec2(), Size::new((end - first).x as u32, (end - first).y as u32));
    let color_at = |x: i32, y: i32| near.get(pixel.x - first.x + x, pixel.y - first.y + y);
    let description = describe(image.size(), pixel, color_at(0, 0).unwrap_or_default());
    let cells = (2 * REACH + 1) as f32;
    let room = (area.size().min_elem() - 50.0).min(area.width() / 2.2);
    let cell = (room / cells).clamp(7.0, 15.0).floor();
    let font = FontId::monospace(if cell < 10.0 { pen.size - 1.5 } else { pen.size });
    let label = pen.painter.layout_no_wrap(description, font, pen.color);

    // It is beside the pointer, on the side that has more room.
    let size = vec2((cell * cells).max(label.size().x) + 6.0, cell * cells + label.size().y + 8.0);
    let part = (pixel.as_vec2() + 0.5) / whole;
    let target = area.lerp_inside(vec2(part.x, part.y));
    let left = if part.x < 0.5 { target.x + 14.0 } else { target.x - 14.0 - size.x };
    let corner =
        egui::pos2(left, target.y - size.y / 2.0).min(area.max - size).max(area.min).round();
    let outline = Rect::from_center_size(target, vec2(cells, cells));
    pen.painter.rect_stroke(outline, 0.0, (1.0, pen.color), StrokeKind::Outside);
    pen.fill(Rect::from_min_size(corner, size), rgb(0x484848));

    // The gaps between the cells are the grid.
    let first = Rect::from_min_size(corner + vec2(3.0, 3.0), vec2(cell - 1.0, cell - 1.0));
    let cell_at =
        |x: i32, y: i32| first.translate(vec2((x + REACH) as f32, (y + REACH) as f32) * cell);
    for (x, y) in (-REACH..=REACH).flat_map(|y| (-REACH..=REACH).map(move |x| (x, y))) {
        color_at(x, y).inspect(|color| pen.fill(cell_at(x, y), rgb(color.0)));
    }
    pen.painter.rect_stroke(cell_at(0, 0), 0.0, (2.0, rgb(0x40e0ff)), StrokeKind::Outside);
    pen.painter.galley(corner + vec2(3.0, cell * cells + 5.0), label, pen.color);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_index_goes_row_by_row_and_the_colour_is_a_u32() {
        let text = describe(Size::new(7, 4), IVec2::new(5, 2), Color(0xff25));
        assert_eq!(text, "x 5, y 2\nindex 19\n0x0000FF25");
    }
}
