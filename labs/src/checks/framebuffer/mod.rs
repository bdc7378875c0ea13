//! Lab 13: the student's own `main`, run against a scripted window. Pictures, and the heap.

pub mod stand_in;

use super::drive::corners;
use crate::diagnose::{Lit, lit, share_near};
use crate::fixture::{Fixture, run_lab};
use crate::verdict::{Check, Failure, Outcome, require};
use gasket_lab::glam::Vec2;
use gasket_lab::{Color, Picture, Size};
use minifb::Key;
use rand::RngExt;
use stand_in::{InputFrame, PLAY, Play, Shown};

pub const CHECKS: &[Check] = &[
    ("packing and indexing", 2),
    ("the frame loop, at any size", 2),
    ("three clicks", 2),
    ("immediate mode stores nothing", 2),
    ("retained mode generates once", 2),
];

/// As in the starter.
const POINTS: usize = 200_000;
const CORNERS: [Vec2; 3] =
    [Vec2::new(200.0, 20.0), Vec2::new(20.0, 280.0), Vec2::new(380.0, 280.0)];
const INK: Color = Color(0xffa020);
const PAPER: Color = Color(0x102030);
const SIZE: Size = Size::new(401, 301);

type Plot = fn(&mut [u32], usize, usize, (f32, f32), u32);

pub struct Work {
    pub pack: fn(u8, u8, u8) -> u32,
    pub plot: Plot,
    pub main: fn() -> Result<(), minifb::Error>,
}

/// A frame, and the heap that the program held at its end and at most during it.
struct Frame {
    picture: Picture,
    heap: [usize; 2],
}

fn still(size: Size) -> InputFrame {
    InputFrame { size, pointer: [3.0, 3.0], is_button_down: false, key: None }
}

fn press(key: Key) -> [InputFrame; 3] {
    [InputFrame { key: Some(key), ..still(SIZE) }, still(SIZE), still(SIZE)]
}

/// Each click is held for two frames, as real ones are.
fn clicks(corners: [Vec2; 3]) -> Vec<InputFrame> {
    let click = |corner: Vec2| {
        [true, true, false].map(|is_button_down| InputFrame {
            pointer: corner.into(),
            is_button_down,
            ..still(SIZE)
        })
    };
    corners.into_iter().flat_map(click).chain([still(SIZE)]).collect()
}

/// Every sequence of ten moves, as far as it lands in the picture.
fn gasket(corners: [Vec2; 3], size: Size) -> Picture {
    let deeper = |points: Vec<Vec2>, _| {
        corners
            .iter()
            .flat_map(|corner| points.iter().map(|point| point.midpoint(*corner)))
            .collect()
    };
    let mut picture = Picture::new(size, PAPER);
    for point in (0..10).fold(vec![corners[0]], deeper) {
        picture.set(point.x.floor() as i32, point.y.floor() as i32, INK);
    }
    picture
}

impl Frame {
    fn lit(&self) -> Lit {
        lit(&self.picture, PAPER)
    }

    fn is_gasket(&self, corners: [Vec2; 3]) -> bool {
        let (want, got) = (lit(&gasket(corners, self.picture.size()), PAPER), self.lit());
        share_near(&got, &want, 1) > 0.995 && share_near(&want, &got, 1) > 0.995
    }

    fn shows(&self, corners: [Vec2; 3], size: Size, when: &str) -> Outcome {
        require(self.picture.size() == size, || {
            Failure::mismatch(
                format!("{when}, the size given to `update_with_buffer`"),
                size,
                self.picture.size(),
            )
            .because("the framebuffer does not follow `get_size`")
        })?;
        let has_colors = self.picture.pixels().iter().all(|color| [INK, PAPER].contains(color));
        require(has_colors && self.is_gasket(corners), || {
            let expected = gasket(corners, size);
            let has_more = share_near(&lit(&expected, PAPER), &self.lit(), 1) > 0.995;
            Failure::new(format!(
                "{when}, the frame is not the gasket of {corners:.0?} in INK on PAPER"
            ))
            .explained([
                (
                    self.picture.pixels().contains(&Color::BLACK),
                    "some pixels are never given the colour PAPER",
                ),
                (
                    has_colors && has_more,
                    "the gasket is there, and more: is something left over from an earlier frame?",
                ),
            ])
            .showing(expected, self.picture.clone(), PAPER)
        })
    }
}

impl Work {
    pub fn main(self) {
        let show = |work: &Self, _: &mut Fixture| {
            (work.main)().map_err(|error| Failure::new(format!("{error:?}")))
        };
        run_lab(
            &self,
            &[Self::pixels, Self::sizes, Self::clicking, Self::immediate, Self::retained],
            show,
        );
    }

    /// Runs the whole program, and returns a frame for each moment.
    fn play(&self, script: Vec<InputFrame>) -> Outcome<Vec<Frame>> {
        let (room, length) = (
            script.iter().map(|input_frame| input_frame.size.area()).max().unwrap_or(0),
            script.len(),
        );
        let shown = (0..length)
            .map(|_| Shown { size: SIZE, pixels: Vec::with_capacity(room), heap: [0; 2] })
            .collect();
        PLAY.set(Play { script, shown, ..Play::default() });
        let [before, _] = crate::heap::held_and_peak();
        (self.main)()
            .map_err(|error| Failure::new(format!("`main` returned an error: {error:?}")))?;

        let play = PLAY.take();
        require(play.frames >= length, || {
            Failure::mismatch("frames shown before `main` returned", length, play.frames)
        })?;
        require(play.is_resizable, || {
            Failure::new("the window cannot be resized")
                .because("`resize` is not set in its options")
        })?;
        let frame = |Shown { size, pixels, heap }: Shown| Frame {
            picture: Picture::from_fn(size, |x, y| {
                Color(pixels.get(size.index(x, y)).map_or(0, |pixel| pixel & 0xffffff))
            }),
            heap: heap.map(|bytes| bytes.saturating_sub(before)),
        };
        Ok(play.shown.into_iter().map(frame).collect())
    }

    fn pixels(&self, fixture: &mut Fixture) -> Outcome {
        for [r, g, b] in
            [[0x12, 0x34, 0x56], [255, 0, 0], [0, 255, 0], [0, 0, 255], fixture.random.random()]
        {
            let (expected, actual) = (Color::from_bytes([r, g, b]).0, (self.pack)(r, g, b));
            require(actual & 0xffffff == expected, || {
                Failure::mismatch(
                    format!("pack({r}, {g}, {b})"),
                    format!("{expected:#08x}"),
                    format!("{actual:#08x}"),
                )
                .explained([(
                    actual == Color::from_bytes([b, g, r]).0,
                    "red and blue are exchanged: blue is the lowest byte",
                )])
            })?;
        }
        for (width, height) in [(7, 5), (3, 8), (1, 1)] {
            // Every half pixel, from outside the picture on one side to outside on the other.
            let places = |side: usize| (-3..2 * side as i32 + 3).map(|halves| halves as f32 / 2.0);
            let mut points: Vec<(f32, f32)> =
                places(width).flat_map(|x| places(height).map(move |y| (x, y))).collect();
            let is_inside = |&(x, y): &(f32, f32)| {
                (0.0..width as f32).contains(&x) && (0.0..height as f32).contains(&y)
            };
            points.sort_by_key(|point| !is_inside(point));
            for point @ (x, y) in points {
                // The spare room shows a wrong index as such, where the real buffer would panic.
                let (mut buffer, color) =
                    (vec![0; 4 * (width + height).pow(2)], fixture.random.random_range(1..1 << 24));
                (self.plot)(&mut buffer, width, height, point, color);
                let expected: Vec<usize> = is_inside(&point)
                    .then_some(y as usize * width + x as usize)
                    .into_iter()
                    .collect();
                let actual: Vec<usize> =
                    (0..buffer.len()).filter(|&index| buffer[index] != 0).collect();
                require(
                    actual == expected && actual.iter().all(|&index| buffer[index] == color),
                    || {
                        Failure::mismatch(format!("the indices that get the colour, for {point:?} in {width}x{height}"), format!("{expected:?}"), format!("{actual:?}")).explained([
                        (actual == expected, "the pixel is right, but not its colour"),
                        (x < 0.0 || y < 0.0, "a cast takes a negative number to 0, so test the point before casting it"),
                        (expected.is_empty(), "a point past the right or the bottom edge is plotted: column `width` is already the next row"),
                        (actual == [y as usize * height + x as usize], "a row is `width` pixels long, not `height`"),
                        (actual == [x as usize * width + y as usize] || actual == [x as usize * height + y as usize], "x and y are exchanged: the list goes row by row"),
                    ])
                    },
                )?;
            }
        }
        Ok(())
    }

    fn sizes(&self, fixture: &mut Fixture) -> Outcome {
        let odd = fixture.size();
        // The width alone, the height alone, the same area in another shape, and smaller than the
        // gasket.
        let sizes =
            [SIZE, Size::new(433, 301), Size::new(433, 317), Size::new(317, 433), odd, SIZE];
        let frames = self.play(sizes.iter().flat_map(|&size| [still(size); 2]).collect())?;
        sizes.into_iter().zip(frames.iter().skip(1).step_by(2)).try_for_each(|(size, frame)| {
            frame.shows(CORNERS, size, &format!("in a window of {size}"))
        })
    }

    fn clicking(&self, fixture: &mut Fixture) -> Outcome {
        let first = corners(fixture, SIZE).map(Vec2::floor);
        let second = corners(fixture, SIZE).map(|corner| (SIZE.as_vec2() - corner).floor());
        let frames = self.play([vec![still(SIZE)], clicks(first), clicks(second)].concat())?;
        frames[6].shows(CORNERS, SIZE, "after two clicks").map_err(|failure| {
            let is_doubled = frames[6].is_gasket([first[0], first[0], first[1]]);
            failure.explained([(is_doubled, "a click that is held counts once in every frame: it counts only when the button was up in the frame before")])
        })?;
        frames[10].shows(first, SIZE, "after three clicks")?;
        frames[20].shows(second, SIZE, "after three more")
    }

    fn immediate(&self, _: &mut Fixture) -> Outcome {
        let frames = self.play(
            [&[still(SIZE); 3][..], &press(Key::Key2), &press(Key::Key1), &[still(SIZE)]].concat(),
        )?;
        for (pair, when) in
            [(&frames[1..3], "at the start"), (&frames[8..], "after the keys 2 and 1")]
        {
            pair[1].shows(CORNERS, SIZE, when)?;
            require(pair[0].picture != pair[1].picture, || {
                Failure::new(format!(
                    "{when}, two frames are the same, and immediate mode makes new random choices in each"
                ))
            })?;
            let (most, used) = (2 * 4 * SIZE.area() + 200_000, pair[1].heap[1]);
            require(used <= most, || {
                Failure::mismatch(format!("{when}, the most bytes on the heap in a frame"), format!("at most {most}"), used)
                    .because("the points are being stored: plot each as it is made, and give a store's memory back with `Vec::new()`")
            })?;
        }
        Ok(())
    }

    fn retained(&self, fixture: &mut Fixture) -> Outcome {
        let (clicked, small) = (corners(fixture, SIZE).map(Vec2::floor), Size::new(211, 157));
        let resizing = [still(SIZE), still(small), still(small), still(SIZE), still(SIZE)];
        let frames = self.play(
            [&[still(SIZE)][..], &press(Key::Key2), &resizing, &clicks(clicked), &[still(SIZE)]]
                .concat(),
        )?;
        frames[3].shows(CORNERS, SIZE, "after the key 2")?;
        frames[6].shows(CORNERS, small, "in a smaller window")?;
        frames[19].shows(clicked, SIZE, "after three clicks in retained mode").map_err(
            |failure| {
                failure.explained([(
                    frames[19].is_gasket(CORNERS),
                    "it is still the old gasket: new corners make the store out of date",
                )])
            },
        )?;
        for (a, b, when) in [
            (3, 4, "in a still window"),
            (4, 8, "after resizing and back"),
            (18, 19, "after new corners"),
        ] {
            require(frames[a].picture == frames[b].picture, || {
                Failure::new(format!("{when}, the points are not the same as before"))
                    .because("they are generated again, and only new corners need that")
            })?;
        }
        let (least, held) = (4 * SIZE.area() + 4 * POINTS, frames[4].heap[0]);
        require(held >= least, || {
            Failure::mismatch(
                "bytes on the heap in retained mode",
                format!("at least {least}, for the framebuffer and {POINTS} points"),
                held,
            )
        })
    }
}
