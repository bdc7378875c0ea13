//! Text and rectangles at exact positions, for the parts of the window that have no controls.

use egui::{Align2, Color32, FontId, Mesh, Painter, Rect};

/// Draws `text` in `area`, in a smaller font if it is too wide, and returns where it is.
pub fn text(
    painter: &Painter,
    area: Rect,
    align: Align2,
    text: &str,
    size: f32,
    color: Color32,
) -> Rect {
    let lay_out =
        |size: f32| painter.layout_no_wrap(text.into(), FontId::proportional(size), color);
    let (mut galley, mut size) = (lay_out(size), size);
    while galley.size().x > area.width() && size > 8.0 {
        size -= 0.5;
        galley = lay_out(size);
    }
    let position = align.align_size_within_rect(galley.size(), area);
    painter.with_clip_rect(area.expand2(egui::vec2(0.5, size))).galley(position.min, galley, color);
    position.intersect(area)
}

/// A label at the left of `row`, and a value at its right.
pub fn pair(
    painter: &Painter,
    row: Rect,
    [label, value]: [&str; 2],
    size: f32,
    [label_color, value_color]: [Color32; 2],
) {
    let value = text(painter, row, Align2::RIGHT_CENTER, value, size, value_color);
    text(
        painter,
        row.with_max_x(value.left() - 4.0),
        Align2::LEFT_CENTER,
        label,
        size,
        label_color,
    );
}

/// Fills `area` with sharp edges, which is much faster to paint than egui's smooth ones.
pub fn fill(painter: &Painter, area: Rect, color: Color32) {
    let mut mesh = Mesh::default();
    mesh.add_colored_rect(area, color);
    painter.add(mesh);
}
