//! Whether two modes drew the same picture.
//!
//! OpenGL leaves a driver some freedom in rounding and in the pixels of a line, so only 2D
//! points must be identical.

use crate::model::Kind;
use crate::{Color, Picture};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Agreement {
    Identical,
    WithinTolerance,
    Different,
}

impl Agreement {
    pub fn of(a: &Picture, b: &Picture, kind: Kind, background: Color) -> Self {
        if a == b {
            return Self::Identical;
        }
        let is_close = a.size == b.size
            && match kind {
                Kind::Points => false,
                Kind::Points3 | Kind::Lines => {
                    is_within_one_pixel(a, b, background) && is_within_one_pixel(b, a, background)
                }
                Kind::Triangles => 200 * unlike_pixels(a, b) <= a.pixels.len(),
                // In a small picture, the boundary of the set is a larger share of the pixels.
                Kind::Field(_) => {
                    unlike_pixels(a, b) <= (a.pixels.len() / 200).max(a.size.width as usize / 2)
                }
            };
        if is_close { Self::WithinTolerance } else { Self::Different }
    }

    pub fn label(self) -> &'static str {
        ["identical", "agrees", "DIFFERS"][self as usize]
    }
}

/// In a picture of a difference, what is missing is blue.
pub const MISSING: Color = Color(0x40c0ff);
/// What should not be there is red. A pixel of the wrong colour is white.
pub const EXTRA: Color = Color(0xff4040);

/// A picture of where `actual` differs from `expected`. It is black where no channel differs by more
/// than `tolerance`.
pub fn difference(
    expected: &Picture,
    actual: &Picture,
    background: Color,
    tolerance: u8,
) -> Picture {
    Picture::from_fn(expected.size, |x, y| {
        let at = |picture: &Picture| picture.get(x as i32, y as i32).unwrap_or(background);
        match [expected, actual].map(at) {
            [one, other] if one.distance(other) <= tolerance => Color::BLACK,
            [_, other] if other == background => MISSING,
            [one, _] if one == background => EXTRA,
            _ => Color::WHITE,
        }
    })
}

fn unlike_pixels(a: &Picture, b: &Picture) -> usize {
    a.pixels.iter().zip(&b.pixels).filter(|(a, b)| a.distance(**b) > 2).count()
}

/// Whether every lit pixel of `picture` has a lit pixel of `other` on it or next to it.
fn is_within_one_pixel(picture: &Picture, other: &Picture, background: Color) -> bool {
    let is_lit = |picture: &Picture, x: i32, y: i32| {
        picture.get(x, y).is_some_and(|color| color != background)
    };
    let is_near = |x: i32, y: i32| {
        (-1..=1).any(|down| (-1..=1).any(|right| is_lit(other, x + right, y + down)))
    };
    (0..picture.size.height as i32)
        .all(|y| (0..picture.size.width as i32).all(|x| !is_lit(picture, x, y) || is_near(x, y)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_has_its_own_tolerance() {
        let row = |y_lit| {
            Picture::from_fn(crate::Size::new(20, 20), |_, y| {
                if y == y_lit { Color::WHITE } else { Color::BLACK }
            })
        };
        let judge = |a, b, kind| Agreement::of(&row(a), &row(b), kind, Color::BLACK);
        assert_eq!(judge(3, 3, Kind::Points), Agreement::Identical);
        assert_eq!(judge(3, 4, Kind::Points), Agreement::Different);
        assert_eq!(judge(3, 4, Kind::Lines), Agreement::WithinTolerance);
        assert_eq!(judge(3, 5, Kind::Lines), Agreement::Different);
        assert_eq!(judge(3, 4, Kind::Triangles), Agreement::Different);
    }
}
