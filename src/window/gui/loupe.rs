//! Magnifies the pixels under the pointer, and says what the framebuffer holds there.

use super::TEXT;
use super::draw::fill;
use crate::window::device::Image;
use crate::{Color, Size};
use egui::{Color32, FontId, Mesh, Painter, Rect, Stroke, StrokeKind, vec2};
use glam::{IVec2, Vec2};

/// The pixels on each side of the middle one.
const REACH: i32 = 5;

/// The position of a pixel, its index in the framebuffer, and its colour.
fn describe(size: Size, IVec2 { x, y }: IVec2, color: Color) -> String {
    format!("x {x}, y {y}\nindex {}\n0x{:08X}", size.index(x as u32, y as u32), color.0)
}

/// `pointer` is in the pixels of `image`, which is shown in `area`.
pub fn show(painter: &Painter, area: Rect, image: &Image, pointer: Vec2) {
    let (pixel, whole) = (pointer.floor().as_ivec2(), image.size().as_vec2());
    if pixel.min_element() < 0 || pointer.cmpge(whole).any() {
        return;
    }
    let (first, end) =
        ((pixel - REACH).max(IVec2::ZERO), (pixel + REACH + 1).min(whole.as_ivec2()));
    let near =
        image.part(first.as_uvec2(), Size::new((end - first).x as u32, (end - first).y as u32));
    let color_at = |x: i32, y: i32| near.get(pixel.x - first.x + x, pixel.y - first.y + y);
    let description = describe(image.size(), pixel, color_at(0, 0).unwrap_or_default());
    let cells = (2 * REACH + 1) as f32;
    let cell = ((area.size().min_elem() - 50.0) / cells)
        .min(area.width() / 2.2 / cells)
        .clamp(7.0, 15.0)
        .floor();
    let label = painter.layout_no_wrap(
        description,
        FontId::monospace(if cell < 10.0 { 10.0 } else { 13.0 }),
        TEXT,
    );

    // It is beside the pointer, on the side that has more room.
    let size = vec2((cell * cells).max(label.size().x) + 6.0, cell * cells + label.size().y + 8.0);
    let part = (pixel.as_vec2() + 0.5) / whole;
    let target = area.lerp_inside(vec2(part.x, part.y));
    let left = if part.x < 0.5 { target.x + 14.0 } else { target.x - 14.0 - size.x };
    let corner =
        egui::pos2(left, target.y - size.y / 2.0).min(area.max - size).max(area.min).round();
    painter.rect_stroke(
        Rect::from_center_size(target, vec2(cells, cells)),
        0.0,
        Stroke::new(1.0, TEXT),
        StrokeKind::Outside,
    );
    fill(painter, Rect::from_min_size(corner, size), Color32::from_gray(72));

    // The gaps between the cells are the grid.
    let cell_at = |x: i32, y: i32| {
        Rect::from_min_size(
            corner + vec2((x + REACH) as f32, (y + REACH) as f32) * cell + vec2(3.0, 3.0),
            vec2(cell - 1.0, cell - 1.0),
        )
    };
    let mut mesh = Mesh::default();
    for (x, y) in (-REACH..=REACH).flat_map(|y| (-REACH..=REACH).map(move |x| (x, y))) {
        if let Some([r, g, b]) = color_at(x, y).map(|color| color.bytes()) {
            mesh.add_colored_rect(cell_at(x, y), Color32::from_rgb(r, g, b));
        }
    }
    painter.add(mesh);
    painter.rect_stroke(
        cell_at(0, 0),
        0.0,
        Stroke::new(2.0, Color32::from_rgb(0x40, 0xe0, 0xff)),
        StrokeKind::Outside,
    );
    painter.galley(corner + vec2(3.0, cell * cells + 5.0), label, TEXT);
}

#[test]
fn the_index_goes_row_by_row_and_the_colour_is_a_u32() {
    let text = describe(Size::new(7, 4), IVec2::new(5, 2), Color(0xff25));
    assert_eq!(text, "x 5, y 2\nindex 19\n0x0000FF25");
}
