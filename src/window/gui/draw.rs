//! Text and rectangles at exact positions, for the parts of the window that have no controls.

use egui::{Align2, Color32, FontId, Mesh, Painter, Rect};

/// Where text is drawn, how large, and in which colour.
#[derive(Clone, Copy)]
pub struct Pen<'a> {
    pub painter: &'a Painter,
    pub size: f32,
    pub color: Color32,
}

impl Pen<'_> {
    pub fn colored(self, color: Color32) -> Self {
        Self { color, ..self }
    }

    pub fn larger(self, by: f32) -> Self {
        Self { size: self.size + by, ..self }
    }

    /// Draws `text` in `area`, in a smaller font if it is too wide, and returns where it is.
    pub fn text(self, area: Rect, align: Align2, text: &str) -> Rect {
        let galley =
            self.painter.layout_no_wrap(text.into(), FontId::proportional(self.size), self.color);
        if galley.size().x > area.width() && self.size > 8.0 {
            return self.larger(-0.5).text(area, align, text);
        }
        let position = align.align_size_within_rect(galley.size(), area);
        let clip = area.expand2(egui::vec2(0.5, self.size));
        self.painter.with_clip_rect(clip).galley(position.min, galley, self.color);
        position.intersect(area)
    }

    pub fn left(self, area: Rect, text: &str) -> Rect {
        self.text(area, Align2::LEFT_CENTER, text)
    }

    pub fn right(self, area: Rect, text: &str) -> Rect {
        self.text(area, Align2::RIGHT_CENTER, text)
    }

    /// A label at the left of `row`, and a value at its right.
    pub fn pair(self, row: Rect, label: &str, value: &str) {
        self.left(row.with_max_x(self.right(row, value).left() - 4.0), label);
    }

    /// Fills `area` with sharp edges, which is much faster to paint than egui's smooth ones.
    pub fn fill(self, area: Rect, color: Color32) {
        let mut mesh = Mesh::default();
        mesh.add_colored_rect(area, color);
        self.painter.add(mesh);
    }
}

pub const fn rgb(color: u32) -> Color32 {
    let [_, r, g, b] = color.to_be_bytes();
    Color32::from_rgb(r, g, b)
}
