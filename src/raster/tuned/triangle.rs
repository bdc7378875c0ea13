//! The part of a triangle that lies in one band, eight pixels of a row at a time.
//!
//! The arithmetic is the plain twin's, step for step. Its edge functions are whole numbers under
//! 2^53, so an `f64` holds them exactly.

use crate::Picture;
use crate::raster::pipeline::{Pipeline, Placed, Projected, Rows};
use crate::raster::triangle::Bounds;
use fearless_simd::{f32x8, f64x4, i32x8, prelude::*};
use std::ops::Range;

pub const LANES: usize = 8;
/// In a wider triangle it pays to find where each row starts and ends.
const WIDE: usize = 24;

#[inline(always)]
pub fn fill<S: Simd>(
    simd: S,
    pipeline: &Pipeline<'_>,
    placed: &Placed<3>,
    rows: &mut Rows<'_>,
    band: &Range<u32>,
) {
    let Some(bounds) = Bounds::new(placed.places, pipeline.size) else { return };
    match placed.flat {
        Some(color) => cover::<S, true>(simd, &bounds, placed, color.0, None, rows, band),
        None => cover::<S, false>(simd, &bounds, placed, 0, pipeline.texture, rows, band),
    }
}

#[inline(always)]
fn cover<S: Simd, const IS_FLAT: bool>(
    simd: S,
    bounds: &Bounds,
    Placed { corners, .. }: &Placed<3>,
    flat: u32,
    texture: Option<&Picture>,
    rows: &mut Rows<'_>,
    band: &Range<u32>,
) {
    let Bounds { edges, columns, scale, .. } = bounds;
    let (width, top) = (rows.width as usize, bounds.rows.start.max(band.start));
    let lanes = f64x4::load_array(simd, [0.0, 1.0, 2.0, 3.0]);
    let (mut at_left, mut per_column, mut per_row, mut least) =
        ([0.0; 3], [0.0; 3], [0.0; 3], [0.0; 3]);
    for (k, edge) in edges.iter().enumerate() {
        // Each function's value in column 0 of the first row.
        at_left[k] = (edge.value + edge.per_row * i64::from(top - bounds.rows.start)
            - edge.per_column * i64::from(columns.start)) as f64;
        (per_column[k], per_row[k]) = (edge.per_column as f64, edge.per_row as f64);
        least[k] = edge.least as f32;
    }

    for y in top..bounds.rows.end.min(band.end) {
        let (mut x, mut end) = (columns.start as usize, columns.end as usize);
        if columns.len() > WIDE {
            for k in 0..3 {
                let crossing = -at_left[k] / per_column[k];
                if per_column[k] > 0.0 {
                    x = x.max(crossing as u32 as usize);
                } else if per_column[k] < 0.0 {
                    end = end.min((crossing + 1.5) as u32 as usize);
                }
            }
        }
        while x < end {
            // At the picture's edge the lanes step back. Drawing a pixel again changes nothing.
            let left = x.min(width - LANES);
            x += LANES;
            let places = lanes + f64::from(left as u32);
            let mut values = [f32x8::splat(simd, 0.0); 3];
            for k in 0..3 {
                let low = places * per_column[k] + at_left[k];
                let high = low + 4.0 * per_column[k];
                values[k] = simd.narrow_f64x4(low, high);
            }
            let mut wins = values[0].simd_ge(least[0])
                & values[1].simd_ge(least[1])
                & values[2].simd_ge(least[2]);
            let weights = [values[0] * *scale, values[1] * *scale, values[2] * *scale];

            let index = (y - rows.first) as usize * width + left;
            if let Some(nearest) = rows.depths.get_mut(index..index + LANES) {
                let depth = weights[0] * corners[0].depth
                    + weights[1] * corners[1].depth
                    + weights[2] * corners[2].depth;
                let known = f32x8::from_slice(simd, nearest);
                wins &= depth.simd_lt(known);
                wins.select(depth, known).store_slice(nearest);
            }
            let color = if IS_FLAT {
                i32x8::splat(simd, flat as i32)
            } else if wins.any_true() {
                shade(simd, corners, weights, texture)
            } else {
                continue;
            };
            let pixels: &mut [i32] =
                bytemuck::cast_slice_mut(&mut rows.pixels[index..index + LANES]);
            wins.select(color, i32x8::from_slice(simd, pixels)).store_slice(pixels);
        }
        (0..3).for_each(|k| at_left[k] += per_row[k]);
    }
}

/// Perspective-correct interpolation, and the fragment shader.
#[inline(always)]
fn shade<S: Simd>(
    simd: S,
    [a, b, c]: &[Projected; 3],
    [wa, wb, wc]: [f32x8<S>; 3],
    texture: Option<&Picture>,
) -> i32x8<S> {
    let weights = [wa * a.inverse_w, wb * b.inverse_w, wc * c.inverse_w];
    let scale = f32x8::splat(simd, 1.0) / (weights[0] + weights[1] + weights[2]);
    let [a, b, c] = [&a.varyings, &b.varyings, &c.varyings];
    let mut channels = [scale; 3];
    for (k, channel) in channels.iter_mut().enumerate() {
        *channel = blend(weights, [a.color[k], b.color[k], c.color[k]]) * scale;
    }
    if let Some(texture) = texture {
        let u = blend(weights, [a.uv.x, b.uv.x, c.uv.x]) * scale;
        let v = blend(weights, [a.uv.y, b.uv.y, c.uv.y]) * scale;
        for (channel, texel) in channels.iter_mut().zip(sample(simd, texture, u, v)) {
            *channel *= texel;
        }
    }
    let mut color = i32x8::splat(simd, 0);
    for channel in channels {
        color = (color << 8) | (channel * 255.0 + 0.5).to_int::<i32x8<S>>().max(0).min(255);
    }
    color
}

#[inline(always)]
fn blend<S: Simd>(weights: [f32x8<S>; 3], values: [f32; 3]) -> f32x8<S> {
    weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2]
}

/// Bilinear filtering: red, green and blue at each (u, v).
#[inline(always)]
fn sample<S: Simd>(simd: S, texture: &Picture, u: f32x8<S>, v: f32x8<S>) -> [f32x8<S>; 3] {
    let (left, right, across) = neighbours(u, texture.size.width as i32);
    let (top, bottom, down) = neighbours(v, texture.size.height as i32);
    let (top, bottom) = (top * texture.size.width as i32, bottom * texture.size.width as i32);
    let mut texels = [top + left, top + right, bottom + left, bottom + right];
    for texel in &mut texels {
        let mut colors = texel.to_array();
        for color in &mut colors {
            // SAFETY: `neighbours` keeps the column and the row inside the texture.
            *color = unsafe { texture.pixels.get_unchecked(*color as u32 as usize) }.0 as i32;
        }
        *texel = i32x8::load_array(simd, colors);
    }
    let mut channels = [across; 3];
    for (channel, shift) in channels.iter_mut().zip([16, 8, 0]) {
        let mut units = [across; 4];
        for (unit, &texel) in units.iter_mut().zip(&texels) {
            *unit = ((texel >> shift) & 255).to_float::<f32x8<S>>() / 255.0;
        }
        *channel = lerp(lerp(units[0], units[1], across), lerp(units[2], units[3], across), down);
    }
    channels
}

/// The texels on either side along one axis, and how far it is from the first to the second.
#[inline(always)]
fn neighbours<S: Simd>(unit: f32x8<S>, side: i32) -> (i32x8<S>, i32x8<S>, f32x8<S>) {
    let place = unit * side as f32 - 0.5;
    let first = place.floor().to_int::<i32x8<S>>();
    (first.max(0).min(side - 1), (first + 1).max(0).min(side - 1), place - place.floor())
}

#[inline(always)]
fn lerp<S: Simd>(from: f32x8<S>, to: f32x8<S>, part: f32x8<S>) -> f32x8<S> {
    from * (-part + 1.0) + to * part
}
