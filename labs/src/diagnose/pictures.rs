//! Compares two pictures, and tries to say why they differ.

use super::Difference;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::IVec3;
use gasket_lab::{Color, Picture};
use std::collections::HashSet;

/// The pixels that are not background.
pub type Lit = HashSet<(i32, i32)>;

pub fn lit(picture: &Picture, background: Color) -> Lit {
    let width = picture.size().width as i32;
    (0..)
        .zip(picture.pixels())
        .filter(|(_, color)| **color != background)
        .map(|(index, _)| (index % width, index / width))
        .collect()
}

/// The share of `pixels` that have one of `others` within `reach` pixels.
pub fn share_near(pixels: &Lit, others: &Lit, reach: i32) -> f64 {
    let is_near = |&&(x, y): &&(i32, i32)| {
        (-reach..=reach)
            .any(|down| (-reach..=reach).any(|right| others.contains(&(x + right, y + down))))
    };
    pixels.iter().filter(is_near).count() as f64 / pixels.len().max(1) as f64
}

/// How many pixels differ by more than rounding.
pub fn differing(a: &Picture, b: &Picture) -> usize {
    a.pixels().iter().zip(b.pixels()).filter(|(a, b)| a.distance(**b) > 2).count()
        + a.pixels().len().abs_diff(b.pixels().len())
}

/// Passes if no more than the share `allowed` of the pixels differ.
pub fn same_picture(
    expected: &Picture,
    actual: &Picture,
    background: Color,
    allowed: f64,
) -> Outcome {
    if expected.size() != actual.size() {
        return Err(Failure::mismatch(
            "the picture has the wrong size",
            expected.size(),
            actual.size(),
        ));
    }
    let (wrong, all) = (differing(expected, actual), expected.pixels().len());
    if wrong as f64 <= allowed * all as f64 {
        return Ok(());
    }
    let cause = Difference::between(expected, actual, background).map(|it| it.words().into());
    Err(Failure { cause, ..wrong_pixels(expected, actual, background) })
}

/// How many pixels of `actual` have a colour that `expected` does not reach within one pixel.
/// Drivers may place an edge a little differently, and may round differently.
fn strays(expected: &Picture, actual: &Picture) -> usize {
    let width = actual.size().width as i32;
    let is_stray = |&(color, index): &(&Color, i32)| {
        let (x, y) = (index % width, index / width);
        let around = (0..9).filter_map(|k| expected.get(x + k % 3 - 1, y + k / 3 - 1));
        expected.get(x, y) != Some(*color) && !is_between(*color, around, 2)
    };
    actual.pixels().iter().zip(0..).filter(is_stray).count()
}

/// Whether each channel of `color` is in the range of the `others`, or within `margin` of it.
pub fn is_between(color: Color, others: impl Iterator<Item = Color>, margin: i32) -> bool {
    let channels = |color: Color| IVec3::from(color.bytes().map(i32::from));
    let (low, high) = others
        .map(channels)
        .fold((IVec3::MAX / 2, IVec3::MIN / 2), |(low, high), it| (low.min(it), high.max(it)));
    (channels(color) + margin).cmpge(low).all() && (channels(color) - margin).cmple(high).all()
}

/// Passes if the pictures differ only along edges. Where several edges meet, a few pixels may stray.
pub fn same_but_for_edges(expected: &Picture, actual: &Picture, background: Color) -> Outcome {
    require(is_like(expected, actual), || wrong_pixels(expected, actual, background))
}

/// A failure that shows two pictures of one size, and names no cause.
pub fn wrong_pixels(expected: &Picture, actual: &Picture, background: Color) -> Failure {
    let (wrong, all) = (differing(expected, actual), expected.pixels().len());
    let failure = Failure::new(format!("{wrong} of {all} pixels are wrong"));
    failure.showing(expected.clone(), actual.clone(), background)
}

/// The test that [`same_but_for_edges`] makes.
pub fn is_like(expected: &Picture, actual: &Picture) -> bool {
    strays(expected, actual).max(strays(actual, expected)) * 2000 <= expected.size().area()
}

#[test]
fn an_edge_may_move_by_one_pixel_but_not_by_three_and_a_colour_may_not_change() {
    use gasket_lab::Size;
    let split = |at: u32, color: Color| {
        Picture::from_fn(Size::new(40, 30), |x, _| if x < at { color } else { Color::BLACK })
    };
    let expected = split(20, Color(0x808080));
    assert!(is_like(&expected, &split(21, Color(0x817f80))));
    assert!(!is_like(&expected, &split(23, Color(0x808080))));
    assert!(!is_like(&expected, &split(20, Color(0x808084))));
}
