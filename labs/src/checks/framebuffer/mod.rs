//! Lab 13: the student's own `main`, run against a scripted window. Pictures, and the heap.

pub mod ending;
mod pixels;
pub mod script;
pub mod stand_in;

use super::drive::corners;
use crate::diagnose::{Lit, lit, share_near};
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::panics::catch_panics;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::Vec2;
use gasket_lab::{Color, Picture, Size};
use minifb::Key;
use rand::RngExt;
use script::{InputFrame, Shown};

pub const CHECKS: Checks<Work> = &[
    ("packing and indexing", 2, Work::pixels),
    ("the frame loop, at any size", 2, Work::sizes),
    ("three clicks", 2, Work::clicking),
    ("immediate mode stores nothing", 2, Work::immediate),
    ("retained mode generates once", 2, Work::retained),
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
    pub main: fn() -> Result<(), String>,
}

struct Frame {
    picture: Picture,
    /// What the program held besides its framebuffers: at the frame's end, and at most during it.
    heap: [usize; 2],
    /// Whether all that was drawn in the frame before is still in the framebuffer.
    keeps_old_ink: bool,
}

fn still(size: Size) -> InputFrame {
    InputFrame { size, pointer: [3.0, 3.0], is_button_down: false, key: None }
}

/// A key is held for several frames, as real ones are, and then there are three with no key.
fn press(key: Key, size: Size) -> [InputFrame; 7] {
    std::array::from_fn(|k| InputFrame { key: (k < 4).then_some(key), ..still(size) })
}

/// Each click is held for two frames, as real ones are.
fn clicks(corners: [Vec2; 3], size: Size) -> Vec<InputFrame> {
    let click = |corner: Vec2| {
        [true, true, false].map(|is_button_down| InputFrame {
            pointer: corner.into(),
            is_button_down,
            ..still(size)
        })
    };
    corners.into_iter().flat_map(click).chain([still(size)]).collect()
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
                    has_colors && has_more && self.keeps_old_ink,
                    "the points of the frame before are left over: the framebuffer is not cleared",
                ),
            ])
            .showing(expected, self.picture.clone(), PAPER)
        })
    }
}

impl Work {
    pub fn main(self) {
        let show = |work: &Self, _: &mut Fixture| (work.main)().map_err(Failure::new);
        run_lab(&self, CHECKS, show);
    }

    /// Runs the whole program, and returns a frame for each moment.
    fn play(&self, script: Vec<InputFrame>) -> Outcome<Vec<Frame>> {
        let (ending, play) = script::play(script, || ending::of(self.main));
        ending.map_err(|error| Failure::new(format!("`main` returned an error: {error}")))?;
        require(play.frames >= play.script.len(), || {
            Failure::mismatch("frames shown before `main` returned", play.script.len(), play.frames)
        })?;
        require(play.windows_opened == 1, || {
            Failure::mismatch("windows opened", 1, play.windows_opened)
                .because("`Window::new` belongs before the frame loop")
        })?;
        require(play.is_resizable, || {
            Failure::new("the window cannot be resized")
                .because("`resize` is not set in its options")
        })?;
        let frame = |(k, Shown { size: (width, height), pixels, heap, framebuffer_bytes }): (
            usize,
            &Shown,
        )| {
            let (size, before) =
                (Size::new(*width as u32, *height as u32), &play.shown[k.saturating_sub(1)]);
            Frame {
                picture: Picture::from_fn(size, |x, y| {
                    Color(pixels.get(size.index(x, y)).map_or(0, |pixel| pixel & 0xffffff))
                }),
                heap: heap.map(|bytes| bytes.saturating_sub(*framebuffer_bytes)),
                keeps_old_ink: k > 0
                    && before
                        .pixels
                        .iter()
                        .zip(pixels)
                        .all(|(old, new)| old & 0xffffff != INK.0 || old == new),
            }
        };
        Ok(play.shown.iter().enumerate().map(frame).collect())
    }

    /// Requires as many pixels as `POINTS` points light, in a gasket that they cannot fill.
    fn has_every_point(&self, fixture: &mut Fixture, key: Key) -> Outcome {
        let size = Size::new(900, 700);
        let corners = [[430.0, 5.0], [5.0, 690.0], [895.0, 660.0]].map(Vec2::from);
        let frames =
            self.play([&[still(SIZE)][..], &press(key, SIZE), &clicks(corners, size)].concat())?;
        let mut point = corners[0];
        let mut hop = |_| {
            point = point.midpoint(corners[fixture.random.random_range(0..3)]);
            (point.x as i32, point.y as i32)
        };
        let (expected, actual) =
            ((0..POINTS).map(&mut hop).collect::<Lit>().len(), frames[17].lit().len());
        // Where the corners are wrong, the check of the clicks says so.
        let is_in_place =
            share_near(&frames[17].lit(), &lit(&gasket(corners, size), PAPER), 1) > 0.995;
        require(!is_in_place || expected.abs_diff(actual) * 40 < expected, || {
            Failure::mismatch(
                format!("pixels that are lit in a gasket of {size}"),
                format!("about {expected}"),
                actual,
            )
            .because(format!(
                "a frame has {} than `POINTS` points",
                if actual < expected { "fewer" } else { "more" }
            ))
        })
    }

    /// A panic fails the check. To end with minifb's own error costs no points, but gets a remark.
    fn minimised(&self, fixture: &mut Fixture) {
        let script = [SIZE, SIZE, Size::new(0, 0), Size::new(0, 0), SIZE].map(still);
        if script::play(script.into(), || ending::of(self.main)).0.is_err() {
            fixture.remark = "On Windows, your program ends when it is minimised: the size is then 0x0, and minifb\nrefuses an empty buffer. Call `window.update()` in such a frame.".into();
        }
    }

    fn sizes(&self, fixture: &mut Fixture) -> Outcome {
        let odd = fixture.size();
        // The width alone, the height alone, the same area in another shape, and smaller than the
        // gasket.
        let sizes =
            [SIZE, Size::new(433, 301), Size::new(433, 317), Size::new(317, 433), odd, SIZE];
        let frames = self.play(sizes.iter().flat_map(|&size| [still(size); 2]).collect())?;
        for (size, frame) in sizes.into_iter().zip(frames.iter().skip(1).step_by(2)) {
            frame.shows(CORNERS, size, &format!("in a window of {size}"))?;
        }
        self.minimised(fixture);
        Ok(())
    }

    fn clicking(&self, fixture: &mut Fixture) -> Outcome {
        let first = corners(fixture, SIZE).map(Vec2::floor);
        let second = corners(fixture, SIZE).map(|corner| (SIZE.as_vec2() - corner).floor());
        let frames =
            self.play([vec![still(SIZE)], clicks(first, SIZE), clicks(second, SIZE)].concat())?;
        frames[6].shows(CORNERS, SIZE, "after two clicks").map_err(|failure| {
            let is_doubled = frames[6].is_gasket([first[0], first[0], first[1]]);
            failure.explained([(is_doubled, "a click that is held counts once in every frame: it counts only when the button was up in the frame before")])
        })?;
        frames[10].shows(first, SIZE, "after three clicks")?;
        frames[20].shows(second, SIZE, "after three more")?;

        // A quick hand can press the button, and be outside the window before the next frame.
        let outside = |is_button_down: bool| InputFrame {
            pointer: [450.0, -9.0],
            is_button_down,
            ..still(SIZE)
        };
        let script = vec![
            still(SIZE),
            outside(false),
            still(SIZE),
            outside(true),
            outside(false),
            still(SIZE),
        ];
        catch_panics(|| self.play(script).map(drop)).map_err(|failure| {
            let is_unwrap = failure.cause.as_ref().is_some_and(|cause| cause.contains("None"));
            failure.during("with the pointer outside the window").explained([(
                is_unwrap,
                "`get_mouse_pos(MouseMode::Discard)` is `None` there, and it is unwrapped",
            )])
        })
    }

    fn immediate(&self, fixture: &mut Fixture) -> Outcome {
        let frames = self.play(
            [&[still(SIZE); 4][..], &press(Key::Key2, SIZE), &press(Key::Key1, SIZE)].concat(),
        )?;
        for (pair, when) in
            [(&frames[2..4], "at the start"), (&frames[16..], "after the keys 2 and 1")]
        {
            pair[1].shows(CORNERS, SIZE, when)?;
            require(pair[0].picture != pair[1].picture, || {
                Failure::new(format!(
                    "{when}, two frames are the same, and immediate mode makes new random choices in each"
                ))
            })?;
            // A new framebuffer may be made while the old one still exists.
            let (most, used) = (4 * SIZE.area() + 200_000, pair[1].heap[1]);
            require(used <= most, || {
                Failure::mismatch(format!("{when}, the most bytes on the heap in a frame, besides the framebuffer"), format!("at most {most}"), used)
                    .because("the points are being stored: plot each as it is made, and give a store's memory back with `Vec::new()`")
            })?;
        }
        self.has_every_point(fixture, Key::Key1)
    }

    fn retained(&self, fixture: &mut Fixture) -> Outcome {
        let (clicked, small) = (corners(fixture, SIZE).map(Vec2::floor), Size::new(211, 157));
        let resizing = [still(SIZE), still(small), still(small), still(SIZE), still(SIZE)];
        let (key, rest) = (press(Key::Key2, SIZE), [still(SIZE)]);
        let frames =
            self.play([&rest[..], &key, &resizing, &clicks(clicked, SIZE), &rest, &key].concat())?;
        frames[7].shows(CORNERS, SIZE, "after the key 2")?;
        frames[10].shows(CORNERS, small, "in a smaller window")?;
        frames[23].shows(clicked, SIZE, "after three clicks in retained mode").map_err(
            |failure| {
                failure.explained([(
                    frames[23].is_gasket(CORNERS),
                    "it is still the old gasket: new corners make the store out of date",
                )])
            },
        )?;
        let is_same = |a: usize, b: usize| frames[a].picture == frames[b].picture;
        for (a, b, when) in [
            (7, 8, "in a still window"),
            (8, 12, "after resizing and back"),
            (12, 18, "after two clicks, which change no corner"),
            (22, 23, "after new corners"),
            (29, 30, "after the key 2 again"),
            (23, 26, "while the key 2 is held"),
        ] {
            require(is_same(a, b), || {
                Failure::new(format!("{when}, the points are not the same as before")).explained([
                    (is_same(1, 3) && !is_same(1, 2), "the mode changes in every frame while the key is held: key 2 always means retained mode"),
                    (a == 29, "a second press leaves retained mode: key 2 always means retained mode"),
                    (true, "they are generated again, and only new corners need that"),
                ])
            })?;
        }
        let (least, held) = (4 * POINTS, frames[8].heap[0]);
        require(held >= least, || {
            Failure::mismatch(
                "bytes on the heap in retained mode, besides the framebuffer",
                format!("at least {least}, for {POINTS} points"),
                held,
            )
        })?;
        self.has_every_point(fixture, Key::Key2)
    }
}
