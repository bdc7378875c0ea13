//! The fragment shader for eight pixels at a time, step for step as in the plain twin.

use crate::Picture;
use crate::raster::clip::Varyings;
use crate::raster::pipeline::ScreenVertex;
use fearless_simd::{f32x8, i32x8, prelude::*};

/// Perspective-correct interpolation, and the fragment shader.
#[inline(always)]
pub fn shade<S: Simd, const N: usize>(
    simd: S,
    corners: &[ScreenVertex; N],
    mut weights: [f32x8<S>; N],
    texture: Option<&Picture>,
) -> i32x8<S> {
    for (weight, corner) in weights.iter_mut().zip(corners) {
        *weight *= corner.inverse_w;
    }
    let scale = f32x8::splat(simd, 1.0) / blend(weights, corners, |_| 1.0);
    let mut channels = [scale; 3];
    for (k, channel) in channels.iter_mut().enumerate() {
        *channel = blend(weights, corners, |varyings| varyings.color[k]) * scale;
    }
    if let Some(texture) = texture {
        let u = blend(weights, corners, |varyings| varyings.uv.x) * scale;
        let v = blend(weights, corners, |varyings| varyings.uv.y) * scale;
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
fn blend<S: Simd, const N: usize>(
    weights: [f32x8<S>; N],
    corners: &[ScreenVertex; N],
    value: impl Fn(&Varyings) -> f32,
) -> f32x8<S> {
    let mut sum = weights[0] * value(&corners[0].varyings);
    for k in 1..N {
        sum += weights[k] * value(&corners[k].varyings);
    }
    sum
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
    let position = unit * side as f32 - 0.5;
    let first = position.floor().to_int::<i32x8<S>>();
    (first.max(0).min(side - 1), (first + 1).max(0).min(side - 1), position - position.floor())
}

#[inline(always)]
fn lerp<S: Simd>(from: f32x8<S>, to: f32x8<S>, part: f32x8<S>) -> f32x8<S> {
    from * (-part + 1.0) + to * part
}
