//! Paints egui's triangles into a frame, a row at a time. It needs no OpenGL, so it serves both
//! windows.

use crate::model::Region;
use crate::{Color, Picture, Size};
use egui::epaint::{ClippedPrimitive, ImageData, Primitive, Vertex};
use egui::{Color32, TexturesDelta};
use glam::{UVec2, Vec2, Vec4};
use std::hash::{Hash, Hasher};

/// egui's one texture: how much of each texel its letters cover.
#[derive(Clone, Default)]
pub struct Atlas {
    size: [usize; 2],
    coverage: Vec<u8>,
    /// Letters are only added to an atlas, until egui replaces all of it. Then this number grows.
    pub edition: u64,
}

impl Atlas {
    pub fn update(&mut self, changes: &TexturesDelta) {
        for (_, change) in &changes.set {
            let ImageData::Color(image) = &change.image;
            if change.pos.is_none() {
                let coverage = vec![0; image.pixels.len()];
                *self = Self { size: image.size, coverage, edition: self.edition + 1 };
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

/// A triangle, or an upright rectangle of one colour. Letters and boxes are such rectangles.
pub struct Piece {
    /// A rectangle has only two: its top left corner, and then its bottom right one twice.
    corners: [ScreenVertex; 3],
    is_rectangle: bool,
    /// The pixels that it may cover.
    pub bounds: Region,
}

#[derive(Clone, Copy)]
struct ScreenVertex {
    position: Vec2,
    texel: Vec2,
    color: Color32,
}

impl Piece {
    /// Adds the pieces of one of egui's meshes, as far as they are in the window.
    pub fn cut(
        clipped: &ClippedPrimitive,
        atlas: &Atlas,
        window: Size,
        scale: f32,
        pieces: &mut Vec<Self>,
    ) {
        let Primitive::Mesh(mesh) = &clipped.primitive else { return };
        let pixel = |at: egui::Pos2| {
            (Vec2::new(at.x, at.y) * scale).round().clamp(Vec2::ZERO, window.as_vec2()).as_uvec2()
        };
        let clip =
            Region { start: pixel(clipped.clip_rect.min), end: pixel(clipped.clip_rect.max) };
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
            if let [c2, b2, d, rest @ ..] = rest
                && (b2, c2) == (b, c)
                && is_rectangle([*a, *b, *c, *d].map(corner))
            {
                pieces.extend(Self::new([*a, *d, *d].map(corner), true, clip));
                indices = rest;
            } else {
                pieces.extend(Self::new([*a, *b, *c].map(corner), false, clip));
                indices = rest;
            }
        }
    }

    fn new(corners: [ScreenVertex; 3], is_rectangle: bool, clip: Region) -> Option<Self> {
        let [a, b, c] = corners.map(|corner| corner.position);
        let pixel = |at: Vec2| UVec2::new(first_past(at.x), first_past(at.y));
        let around = Region { start: pixel(a.min(b).min(c)), end: pixel(a.max(b).max(c)) };
        Some(Self { corners, is_rectangle, bounds: around.intersect(clip)? })
    }

    /// Paints a part of its bounds.
    pub fn paint(&self, frame: &mut Picture, atlas: &Atlas, part: Region) {
        if self.is_rectangle {
            rectangle(frame, atlas, part, self.corners[0], self.corners[1]);
        } else {
            triangle(frame, atlas, part, self.corners);
        }
    }
}

impl Hash for Piece {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let numbers = self.corners.map(|corner| [corner.position, corner.texel]);
        let colors = self.corners.map(|corner| corner.color.to_array());
        hasher.write(bytemuck::bytes_of(&numbers));
        hasher.write(colors.as_flattened());
        hasher.write(bytemuck::bytes_of(&[self.bounds.start, self.bounds.end]));
    }
}

/// Whether these corners make an upright rectangle from `a` to `d`, and have one colour.
fn is_rectangle([a, b, c, d]: [ScreenVertex; 4]) -> bool {
    b.position == Vec2::new(d.position.x, a.position.y)
        && c.position == Vec2::new(a.position.x, d.position.y)
        && a.position.cmplt(d.position).all()
        && [b, c, d].iter().all(|other| other.color == a.color)
}

/// The first pixel whose centre is at or past `edge`.
#[inline]
fn first_past(edge: f32) -> u32 {
    let before = edge - 0.5;
    (before as u32).saturating_add(u32::from((before as u32 as f32) < before))
}

fn rectangle(frame: &mut Picture, atlas: &Atlas, part: Region, a: ScreenVertex, d: ScreenVertex) {
    let per_pixel = (d.texel - a.texel) / (d.position - a.position);
    let color = a.color.to_array();
    for (y, row) in part.rows().zip(frame.rows_mut(part.start, part.size())) {
        for (x, pixel) in part.columns().zip(row) {
            let texel = a.texel + (Vec2::new(x as f32, y as f32) + 0.5 - a.position) * per_pixel;
            *pixel = over(color, atlas.at(texel), *pixel);
        }
    }
}

fn triangle(frame: &mut Picture, atlas: &Atlas, part: Region, mut corners: [ScreenVertex; 3]) {
    for (first, second) in [(0, 1), (1, 2), (0, 1)] {
        if corners[first].position.y > corners[second].position.y {
            corners.swap(first, second);
        }
    }
    let [a, b, c] = corners;
    let ab = b.position - a.position;
    let ac = c.position - a.position;
    if ab.perp_dot(ac) == 0.0 {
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

    for y in part.rows() {
        let middle = y as f32 + 0.5;
        let long = edge(a.position, c.position, middle);
        let short = if middle < b.position.y {
            edge(a.position, b.position, middle)
        } else {
            edge(b.position, c.position, middle)
        };
        let left = first_past(long.min(short)).clamp(part.start.x, part.end.x);
        let right = first_past(long.max(short)).clamp(part.start.x, part.end.x);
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
        let whole = Region::whole(frame.size);
        super::super::Drawing::new(&[clipped], Default::default(), frame.size, 2.0)
            .paint(&mut frame, whole);
        for (x, y) in (0..12).flat_map(|x| (0..9).map(move |y| (x, y))) {
            let is_inside = (2..8).contains(&x) && (2..8).contains(&y);
            let expected = Color::from_bytes(if is_inside { [116, 32, 98] } else { [32, 64, 96] });
            assert!(frame.get(x, y).unwrap().distance(expected) <= 1, "{x}, {y}");
        }
    }
}
