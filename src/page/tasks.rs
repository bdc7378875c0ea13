//! The tasks that lead to a right vertex shader, and what a picture says about each.
//!
//! A mistake is known by its picture: the CPU plots the points where that mistake would put them.

// Only the editor uses all of this, and a native build has no editor.
#![cfg_attr(feature = "native", allow(dead_code))]

use crate::{Color, Picture, Result};
use glam::{IVec2, Vec2, vec2};
use serde::Serialize;

pub const POINTS: u64 = 6000;
/// The triangle has no symmetry, so that a mirrored picture shows.
pub const CORNERS: [Vec2; 3] = [vec2(90.0, 25.0), vec2(25.0, 295.0), vec2(295.0, 250.0)];

#[derive(Serialize)]
pub struct Task {
    title: &'static str,
    text: &'static str,
    hint: &'static str,
}

pub const TASKS: [Task; 4] = [
    Task {
        title: "From pixels to clip space",
        text: "position is in pixels, which is far outside clip space. Change place so that it goes from -1 to 1, and press Run.",
        hint: "position / size goes from 0 to 1. Multiply that by 2.0, and then subtract 1.0.",
    },
    Task {
        title: "Make y go up",
        text: "Pixels count y downward, and clip space counts it upward. Turn the picture over.",
        hint: "Put a minus sign before place.y.",
    },
    Task {
        title: "Follow a drag",
        text: "Drag a picture. Only the CPU's moves. Use origin to make yours follow, with no new upload.",
        hint: "Subtract origin from position while both are still in pixels: (position - origin).",
    },
    Task {
        title: "Move the points",
        text: "Use time to move the points in any way that you like, and watch the bytes uploaded.",
        hint: "Before gl_Position, try this line: place.x += 0.1 * sin(3.0 * time + 5.0 * place.y);",
    },
];

/// From a point's place in the picture, as 0 to 1 with y down, to clip space.
type Mapping = fn(Vec2) -> Vec2;

const RIGHT: Mapping = |unit| vec2(2.0 * unit.x - 1.0, 1.0 - 2.0 * unit.y);
const UPSIDE_DOWN: Mapping = |unit| 2.0 * unit - 1.0;
/// A drag, as a part of the picture's size. Its two numbers differ, so that a mix-up shows.
const DRAG: Vec2 = vec2(0.125, -0.0625);

const EMPTY: &str = "No point is in your picture. Only an x and a y from -1 to 1 are drawn.";
const WRONG_RANGES: &[(Mapping, &str)] = &[
    (
        |unit| unit,
        "Your points go from 0 to 1, so they fill a quarter. Clip space is twice as wide, and starts at -1.",
    ),
    (|unit| 2.0 * unit, "Your points go from 0 to 2. The size is right; now subtract 1.0."),
    (|unit| unit - 0.5, "Your points go from -0.5 to 0.5. The middle is right; now double them."),
    (|unit| unit - 1.0, "Your points go from -1 to 0. Multiply by 2.0 before you subtract."),
    (
        |unit| 2.0 * (unit - 1.0),
        "Your points go from -2 to 0. Multiply first, and subtract after that.",
    ),
    (|unit| 2.0 * vec2(unit.y, unit.x) - 1.0, "x and y have changed places."),
];
const WRONG_FLIPS: &[(Mapping, &str)] = &[
    (UPSIDE_DOWN, "Your picture is upside down."),
    (|unit| 1.0 - 2.0 * unit, "Left and right have changed places too. Change the sign of y only."),
    (|unit| -RIGHT(unit), "You have changed the sign of x. It is y that goes the other way."),
    (
        |unit| RIGHT(unit) + Vec2::Y,
        "1.0 - y turns over the range 0 to 1. For -1 to 1, only change the sign.",
    ),
];
const WRONG_DRAGS: &[(Mapping, &str)] = &[
    (RIGHT, "Your picture stays where it is when origin changes."),
    (|unit| RIGHT(unit + DRAG), "Your picture moves against the drag. Subtract origin."),
    (
        |unit| RIGHT(unit - DRAG * vec2(1.0, -1.0)),
        "Up and down are reversed in a drag. Subtract origin before you turn y over.",
    ),
    (
        |unit| RIGHT(unit - DRAG / 2.0),
        "Your picture moves half as far as the drag. Subtract origin before you multiply by 2.0.",
    ),
];

/// Runs the reader's shader with an `origin` and a `time`.
pub type Draw<'a> = &'a dyn Fn(Vec2, f32) -> Result<Picture>;

/// What is still wrong for a task, or `None` if it is done. `points` are in pixels.
pub fn fault(task: usize, points: &[Vec2], draw: Draw<'_>) -> Result<Option<&'static str>> {
    let still = draw(Vec2::ZERO, 0.0)?;
    let picture = match task {
        0 | 1 => still.clone(),
        2 => draw(DRAG * still.size().as_vec2(), 0.0)?,
        _ => draw(Vec2::ZERO, 0.73)?,
    };
    let shows =
        |mapping: &dyn Fn(Vec2) -> Vec2| is_alike(&picture, &plotted(points, &picture, mapping));
    // In the first task, y may go either way.
    let shows_either = |mapping: Mapping| {
        shows(&mapping) || (task == 0 && shows(&|unit| mapping(unit) * vec2(1.0, -1.0)))
    };
    let named = |mistakes: &[(Mapping, &'static str)]| {
        let known = mistakes.iter().find(|(mapping, _)| shows_either(*mapping));
        Some(known.map_or("Your picture differs from the CPU's.", |(_, words)| *words))
    };
    Ok(match task {
        2 if lit(&picture).is_empty() && !lit(&still).is_empty() => Some(
            "A drag empties your picture. origin is in pixels, so subtract it before you divide.",
        ),
        _ if lit(&picture).is_empty() => Some(EMPTY),
        0 if !shows_either(RIGHT) => named(WRONG_RANGES),
        1 if !shows(&RIGHT) => named(WRONG_FLIPS),
        2 if !shows(&|unit| RIGHT(unit - DRAG)) => named(WRONG_DRAGS),
        3 if picture.pixels() == still.pixels() => Some("Your picture does not change with time."),
        _ => None,
    })
}

/// The picture that `mapping` gives, of the same size as `model`.
fn plotted(points: &[Vec2], model: &Picture, mapping: &dyn Fn(Vec2) -> Vec2) -> Picture {
    let size = model.size().as_vec2();
    let mut picture = Picture::new(model.size(), Color::BLACK);
    for &point in points {
        let clip = mapping(point / size);
        let pixel = (vec2(1.0 + clip.x, 1.0 - clip.y) / 2.0 * size).floor().as_ivec2();
        picture.set(pixel.x, pixel.y, Color::WHITE);
    }
    picture
}

fn lit(picture: &Picture) -> Vec<IVec2> {
    let width = picture.size().width as i32;
    let pixels = (0..).zip(picture.pixels()).filter(|(_, color)| **color != Color::BLACK);
    pixels.map(|(index, _)| IVec2::new(index % width, index / width)).collect()
}

/// Whether nearly every lit pixel of each picture has one near it in the other. A GPU may round differently.
fn is_alike(one: &Picture, other: &Picture) -> bool {
    let is_covered = |these: &Picture, those: &Picture| {
        let those = std::collections::HashSet::<IVec2>::from_iter(lit(those));
        let around = |at: IVec2| (0..25).map(move |k| at + IVec2::new(k % 5 - 2, k / 5 - 2));
        let these = lit(these);
        let near = these.iter().filter(|&&at| around(at).any(|at| those.contains(&at))).count();
        near * 100 >= these.len() * 98
    };
    is_covered(one, other) && is_covered(other, one)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::page::Setup;

    /// A shader, from `position`, `size`, `origin` and `time` to clip space.
    type Shader = fn(Vec2, Vec2, Vec2, f32) -> Vec2;

    /// The first task that is not done, and what is said about it.
    fn first_fault(shader: Shader) -> Option<(usize, &'static str)> {
        let mut settings = Setup::new(None, None, None).settings(POINTS);
        settings.params.corners = Some(CORNERS);
        let mut points = Vec::new();
        settings.scene(&settings.machine()).stream(0).for_each_point(|point| points.push(point));
        let draw = |origin: Vec2, time: f32| {
            let mut picture = Picture::new(settings.params.size, Color::BLACK);
            let size = picture.size().as_vec2();
            for &point in &points {
                // OpenGL's viewport counts y from the bottom.
                let pixel = (shader(point, size, origin, time) + 1.0) * size / 2.0;
                picture.set(
                    pixel.x.floor() as i32,
                    (size.y - pixel.y).floor() as i32,
                    Color::WHITE,
                );
            }
            Ok(picture)
        };
        (0..TASKS.len()).find_map(|task| Some((task, fault(task, &points, &draw).unwrap()?)))
    }

    fn flipped(place: Vec2) -> Vec2 {
        vec2(place.x, -place.y)
    }

    #[test]
    fn each_usual_mistake_is_named_in_its_task_and_the_answer_passes() {
        let mistakes: [(Shader, usize, &str); 8] = [
            (|position, _, _, _| position, 0, "No point is in your picture"),
            (|position, size, _, _| position / size, 0, "fill a quarter"),
            (|position, size, _, _| position / size - 0.5, 0, "now double them"),
            (|position, size, _, _| position / size * 2.0 - 1.0, 1, "upside down"),
            (|position, size, _, _| flipped(position / size * 2.0 - 1.0), 2, "stays where it is"),
            (
                |position, size, origin, _| flipped((position + origin) / size * 2.0 - 1.0),
                2,
                "against the drag",
            ),
            (
                |position, size, origin, _| flipped(position / size * 2.0 - 1.0) - origin,
                2,
                "empties",
            ),
            (
                |position, size, origin, _| flipped((position - origin) / size * 2.0 - 1.0),
                3,
                "with time",
            ),
        ];
        for (shader, task, words) in mistakes {
            let found = first_fault(shader).unwrap();
            assert!(found.0 == task && found.1.contains(words), "{words}: {found:?}");
        }
        let answer: Shader = |position, size, origin, time| {
            flipped((position - origin) / size * 2.0 - 1.0) + 0.1 * time.sin()
        };
        assert_eq!(first_fault(answer), None);
    }
}
