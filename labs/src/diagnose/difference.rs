//! The usual ways in which a picture differs from the right one.

use super::{Lit, differing, lit, share_near};
use crate::protocol::Failure;
use gasket_lab::{Color, Picture, Size};

#[derive(Clone, Copy, PartialEq)]
pub enum Difference {
    Nothing,
    NoBackground,
    OnePixel,
    UpsideDown,
    Mirrored,
    Transposed,
    Colors,
    Missing,
    Extra,
    Scale,
    HalfPixel,
    Quarter,
}

impl Difference {
    pub fn words(self) -> &'static str {
        match self {
            Self::Nothing => "nothing was drawn inside the picture",
            Self::NoBackground => "no pixel has the background's colour",
            Self::OnePixel => "every point lands on the same pixel",
            Self::UpsideDown => "y is flipped: the picture is upside down",
            Self::Mirrored => "x is flipped: the picture is mirrored",
            Self::Transposed => "x and y are exchanged: the column comes first, and then the row",
            Self::Colors => "the right pixels have the wrong colours",
            Self::Missing => "everything drawn is right, but some of it is missing",
            Self::Extra => "everything expected is drawn, and more",
            Self::Scale => {
                "the error grows from the top left corner on, so the scale is slightly wrong: the picture is `size` pixels across, not one fewer"
            }
            Self::HalfPixel => {
                "it is half a pixel off: pixel n reaches from n to n + 1, and its centre is at n + 0.5"
            }
            Self::Quarter => {
                "it fills only a quarter of the picture: clip space runs from -1 to 1, not from 0 to 1"
            }
        }
    }

    /// The same for the pictures that a failure shows.
    pub fn shown_by(failure: &Failure) -> Option<Self> {
        let (expected, actual, background) = failure.pictures.as_deref()?;
        Self::between(expected, actual, *background)
    }

    pub fn between(expected: &Picture, actual: &Picture, background: Color) -> Option<Self> {
        let Size { width, height } = expected.size();
        let (want, got) = (lit(expected, background), lit(actual, background));
        let has_shape_of =
            |other: &Lit| share_near(other, &got, 1) > 0.97 && share_near(&got, other, 1) > 0.97;
        let moved = |place: &dyn Fn(i32, i32) -> (i32, i32)| -> Lit {
            want.iter().map(|&(x, y)| place(x, y)).collect()
        };
        let mirrored = |flip_x: bool, flip_y: bool| {
            let pick =
                |flip: bool, at: u32, side: u32| if flip { side - 1 - at } else { at } as i32;
            let mirror = Picture::from_fn(expected.size(), |x, y| {
                expected.get(pick(flip_x, x, width), pick(flip_y, y, height)).unwrap_or(background)
            });
            differing(&mirror, actual) * 4 < differing(expected, actual)
        };
        let (width, height) = (width as i32, height as i32);

        Some(if got.is_empty() {
            Self::Nothing
        } else if !actual.pixels().contains(&background) && expected.pixels().contains(&background)
        {
            Self::NoBackground
        } else if got.len() == 1 && want.len() > 1 {
            Self::OnePixel
        } else if mirrored(false, true) {
            Self::UpsideDown
        } else if mirrored(true, false) {
            Self::Mirrored
        } else if got != want
            && got
                == moved(&|x, y| (y, x))
                    .into_iter()
                    .filter(|&(x, y)| x < width && y < height)
                    .collect()
        {
            Self::Transposed
        } else if got == want {
            Self::Colors
        } else if got.is_subset(&want) {
            Self::Missing
        } else if want.is_subset(&got) {
            Self::Extra
        } else if has_shape_of(&want) {
            // A shift misses as often near the top left corner as far from it, and a wrong scale does
            // not.
            let mut pixels: Vec<&(i32, i32)> = want.iter().collect();
            pixels.sort_by_key(|&&(x, y)| (x + y, x));
            let part = (pixels.len() / 8).max(1);
            let missed = |some: &[&(i32, i32)]| {
                some.iter().filter(|&&pixel| !got.contains(pixel)).count() as f64 / part as f64
            };
            match (missed(&pixels[..part]), missed(&pixels[pixels.len() - part..])) {
                (near, far) if far > 0.3 && near < 0.55 * far => Self::Scale,
                (near, far) if near.min(far) > 0.25 && near.min(far) > 0.65 * near.max(far) => {
                    Self::HalfPixel
                }
                _ => return None,
            }
        } else if [0, height / 2]
            .iter()
            .any(|top| has_shape_of(&moved(&|x, y| (width / 2 + x / 2, top + y / 2))))
        {
            Self::Quarter
        } else {
            return None;
        })
    }
}
