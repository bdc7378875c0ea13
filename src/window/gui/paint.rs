//! Paints egui's triangles into a frame, a row at a time. It needs no OpenGL, so it serves both
//! windows.

use crate::{Color, Picture};
use egui::epaint::{ClippedPrimitive, ImageData, Primitive, Vertex};
use egui::{Color32, TexturesDelta};
use glam::{Vec2, Vec4};

/// egui's one texture: how much of each texel its letters cover.
#[derive(Default)]
pub struct Atlas {
    size: [usize; 2],
    coverage: Vec<u8>,
}

impl Atlas {
    pub fn update(&mut self, changes: &TexturesDelta) {
        for (_, change) in &changes.set {
            let ImageData::Color(image) = &change.image;
            if change.pos.is_none() {
                *self = Self { size: image.size, coverage: vec![0; image.pixels.len()] };
            }
            let [left, top] = change.pos.unwrap_or_default();
            for (y, row) in image.pixels.chunks(image.size[0].max(1)).enumerate() {
                let texels = &mut self.coverage[(top + y) * self.size[0] + left..];
                texels.iter_mut().zip(row).for_each(|(texel, color)| *texel = color.a());
            }
        }
    }

    #[inline]
    fn at(&self, texel: Vec2) -> u8 {
        let index = texel.y as u32 as usize * self.size[0] + texel.x as u32 as usize;
        self.coverage.get(index).copied().unwrap_or(0)
    }
}

pub fn primitive(frame: &mut Picture, atlas: &Atlas, clipped: &ClippedPrimitive, scale: f32) {
    let Primitive::Mesh(mesh) = &clipped.primitive else { return };
    let pixel = |at: egui::Pos2| {
        (Vec2::new(at.x, at.y) * scale).round().clamp(Vec2::ZERO, frame.size.as_vec2())
    };
    let clip = [pixel(clipped.clip_rect.min), pixel(clipped.clip_rect.max)];
    let texels = Vec2::new(atlas.size[0] as f32, atlas.size[1] as f32);
    let corner = |index: u32| {
        let Vertex { pos, uv, color } = mesh.vertices[index as usize];
        ScreenVertex {
            position: Vec2::new(pos.x, pos.y) * scale,
            texel: Vec2::new(uv.x, uv.y) * texels,
            color,
        }
    };
    let mut indices = &mesh.indices[..];
    while let [a, b, c, rest @ ..] = indices {
        // Most of what egui draws is letters and boxes: upright rectangles, of two triangles each.
        if let [c2, b2, d, rest @ ..] = rest
            && (b2, c2) == (b, c)
            && rectangle(frame, atlas, clip, [*a, *b, *c, *d].map(corner))
        {
            indices = rest;
            continue;
        }
        triangle(frame, atlas, clip, [corner(*a), corner(*b), corner(*c)]);
        indices = rest;
    }
}

/// Paints the rectangle from `a` to `d`, if these four corners make one that has one colour.
fn rectangle(
    frame: &mut Picture,
    atlas: &Atlas,
    [low, high]: [Vec2; 2],
    [a, b, c, d]: [ScreenVertex; 4],
) -> bool {
    let is_upright = b.position == Vec2::new(d.position.x, a.position.y)
        && c.position == Vec2::new(a.position.x, d.position.y);
    if !is_upright
        || !a.position.cmplt(d.position).all()
        || [b, c, d].iter().any(|other| other.color != a.color)
    {
        return false;
    }
    let left = first_past(a.position.x, low.x, high.x);
    let right = first_past(d.position.x, low.x, high.x);
    let per_pixel = (d.texel - a.texel) / (d.position - a.position);
    let color = a.color.to_array();
    for y in first_past(a.position.y, low.y, high.y)..first_past(d.position.y, low.y, high.y) {
        let mut texel = a.texel + (Vec2::new(left as f32, y as f32) + 0.5 - a.position) * per_pixel;
        for pixel in &mut frame.pixels[frame.size.index(left, y)..frame.size.index(right, y)] {
            *pixel = over(color, atlas.at(texel), *pixel);
            texel.x += per_pixel.x;
        }
    }
    true
}

#[derive(Clone, Copy)]
struct ScreenVertex {
    position: Vec2,
    texel: Vec2,
    color: Color32,
}

/// The first pixel whose centre is at or past `edge`, within `low..=high`.
#[inline]
fn first_past(edge: f32, low: f32, high: f32) -> u32 {
    let before = (edge - 0.5).max(low).min(high);
    before as u32 + u32::from((before as u32 as f32) < before)
}

fn triangle(
    frame: &mut Picture,
    atlas: &Atlas,
    [low, high]: [Vec2; 2],
    mut corners: [ScreenVertex; 3],
) {
    for (first, second) in [(0, 1), (1, 2), (0, 1)] {
        if corners[first].position.y > corners[second].position.y {
            corners.swap(first, second);
        }
    }
    let [a, b, c] = corners;
    let rows = first_past(a.position.y, low.y, high.y)..first_past(c.position.y, low.y, high.y);
    let ab = b.position - a.position;
    let ac = c.position - a.position;
    if rows.is_empty() || ab.perp_dot(ac) == 0.0 {
        return;
    }
    // How the weights of b and c change from pixel to pixel.
    let toward_b = -ac.perp() / ab.perp_dot(ac);
    let toward_c = ab.perp() / ab.perp_dot(ac);
    let channels = |color: Color32| Vec4::from(color.to_array().map(f32::from));
    let at_a = channels(a.color);
    let to_b = channels(b.color) - channels(a.color);
    let to_c = channels(c.color) - channels(a.color);
    let is_one_color = a.color == b.color && a.color == c.color;
    let is_text = a.texel != b.texel || a.texel != c.texel;
    let edge =
        |from: Vec2, to: Vec2, y: f32| from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);

    for y in rows {
        let middle = y as f32 + 0.5;
        let long = edge(a.position, c.position, middle);
        let short = if middle < b.position.y {
            edge(a.position, b.position, middle)
        } else {
            edge(b.position, c.position, middle)
        };
        let left = first_past(long.min(short), low.x, high.x);
        let right = first_past(long.max(short), low.x, high.x);
        let row =
            &mut frame.pixels[frame.size.index(left, y)..frame.size.index(right.max(left), y)];
        if is_one_color && !is_text {
            row.iter_mut().for_each(|pixel| *pixel = over(a.color.to_array(), 255, *pixel));
            continue;
        }
        for (x, pixel) in (left..).zip(row) {
            let offset = Vec2::new(x as f32 + 0.5, middle) - a.position;
            let of_b = offset.dot(toward_b);
            let of_c = offset.dot(toward_c);
            *pixel = if is_text {
                let texel = a.texel + (b.texel - a.texel) * of_b + (c.texel - a.texel) * of_c;
                over(a.color.to_array(), atlas.at(texel), *pixel)
            } else {
                let color = at_a + to_b * of_b + to_c * of_c + 0.5;
                over([color.x as u8, color.y as u8, color.z as u8, color.w as u8], 255, *pixel)
            };
        }
    }
}

/// Lays a part of a colour, whose channels are already multiplied by its opacity, over a pixel.
#[inline(always)]
fn over([r, g, b, opacity]: [u8; 4], coverage: u8, Color(under): Color) -> Color {
    match coverage {
        0 => return Color(under),
        255 if opacity == 255 => return Color::from_bytes([r, g, b]),
        _ => {}
    }
    // Each channel gets 16 bits of a 64-bit number, so one multiplication scales all four.
    const CHANNELS: u64 = 0x00ff_00ff_00ff_00ff;
    let spread = |color: u32| (u64::from(color) | u64::from(color) << 24) & CHANNELS;
    let of_256 = |byte: u8| u64::from(byte) + u64::from(byte >> 7);
    let shown = of_256(coverage);
    let left = 256 - (of_256(opacity) * shown).div_ceil(256);
    let sum = (spread(u32::from_be_bytes([0, r, g, b])).wrapping_mul(shown) >> 8 & CHANNELS)
        + (spread(under).wrapping_mul(left) >> 8 & CHANNELS);
    let sum = (sum | ((sum >> 8 & CHANNELS) * 255)) & CHANNELS;
    Color(sum as u32 | (sum >> 24) as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_triangles_cover_a_rectangle_once_and_blend_as_the_formula_says() {
        let mut frame = Picture::new(crate::Size::new(12, 9), Color(0x204060));
        let mut mesh = egui::Mesh::default();
        let area = egui::Rect::from_min_max(egui::pos2(1.0, 1.0), egui::pos2(4.0, 4.0));
        mesh.add_colored_rect(area, Color32::from_rgba_premultiplied(100, 0, 50, 128));
        // In another order they are no rectangle to the painter, and go the general way.
        mesh.indices.reverse();
        let clipped = ClippedPrimitive {
            clip_rect: egui::Rect::EVERYTHING,
            primitive: Primitive::Mesh(mesh),
        };
        primitive(&mut frame, &Atlas::default(), &clipped, 2.0);
        for (x, y) in (0..12).flat_map(|x| (0..9).map(move |y| (x, y))) {
            let is_inside = (2..8).contains(&x) && (2..8).contains(&y);
            let expected = Color::from_bytes(if is_inside { [116, 32, 98] } else { [32, 64, 96] });
            assert!(frame.get(x, y).unwrap().distance(expected) <= 1, "{x}, {y}");
        }
    }
}
