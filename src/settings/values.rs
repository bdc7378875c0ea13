//! Reads the values of flags. Each refusal says what is allowed.

use super::Animation;
use super::table::{FLAGS, Syntax};
use crate::scene::{SceneInfo, Scenes, layout, polygon};
use crate::system::number::{self, Parsed, amount};
use crate::system::text;
use crate::{Color, Size};
use glam::{DVec2, Vec2};
use std::ffi::OsString;
use std::fmt::Display;
use std::ops::RangeInclusive;

pub use number::{seed, whole};

pub fn real<T: std::str::FromStr + PartialOrd + Display + Clone>(
    range: RangeInclusive<T>,
) -> impl Fn(&str) -> Parsed<T> + Clone {
    move |typed| {
        // An `f32` is read from its own digits where it can be, so that it is rounded only once.
        let number = typed
            .trim()
            .parse()
            .ok()
            .or_else(|| number::grouped(typed)?.to_string().parse().ok())
            .filter(|number| range.contains(number));
        number.ok_or_else(|| format!("expected a number from {} to {}", range.start(), range.end()))
    }
}

pub fn share(typed: &str) -> Parsed<f64> {
    let share = number::grouped(typed).filter(|share| (0.0..=1.0).contains(share));
    share.ok_or_else(|| "expected a share from 0 to 100%, such as 1%, 0.01 or 1/4".into())
}

pub fn ratio(typed: &str) -> Parsed<f64> {
    let least = polygon::MIN_RATIO;
    let most = polygon::MAX_RATIO;
    let expected = format!("expected a number above 1, up to {most}");
    let short = |number: f64| (number * 1e4).round() / 1e4;
    match number::grouped(typed) {
        Some(ratio) if (least..=most).contains(&ratio) => Ok(ratio),
        Some(ratio) if ratio > 1.0 && ratio < least => Err(format!(
            "so near to 1, a walk needs about a million moves to forget its start; use {least} or more"
        )),
        Some(0.5) => {
            Err(format!("{expected}: it divides the distance, so for a jump of 0.5 use 2"))
        }
        // Books give either the part of the distance that is left, or the part that is jumped.
        Some(part) if part > 0.0 && part < 1.0 => Err(format!(
            "{expected}: it divides the distance, so to leave {} of it use {}, and to jump that part of it use {}",
            short(part),
            short(1.0 / part),
            short(1.0 / (1.0 - part))
        )),
        _ => Err(expected),
    }
}

/// A space separates two numbers if that gives `N` of them, and otherwise two groups of digits.
fn numbers<const N: usize>(typed: &str) -> Option<[f64; N]> {
    [number::list, number::grouped_list].iter().find_map(|read| read(typed)?.try_into().ok())
}

/// Two numbers, each no further from 0 than `most`.
pub fn pair(most: f64) -> impl Fn(&str) -> Parsed<DVec2> + Clone {
    move |typed| {
        let pair =
            numbers(typed).filter(|pair: &[f64; 2]| pair.iter().all(|number| number.abs() <= most));
        pair.map(DVec2::from).ok_or_else(|| {
            format!("expected two numbers from -{most} to {most}, with a comma between them")
        })
    }
}

pub fn corners(typed: &str) -> Parsed<[Vec2; 3]> {
    let numbers: [f64; 6] =
        numbers(typed).ok_or("expected six numbers, all finite, such as 400,20,20,780,780,780")?;
    let corners = bytemuck::cast(numbers.map(|number| number as f32));
    layout::check_corners(corners)?;
    Ok(corners)
}

pub fn size(typed: &str) -> Parsed<Size> {
    let side = whole(1, Size::MAX_SIDE.into());
    let size = typed
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| Some(Size::new(side(width).ok()?, side(height).ok()?)));
    size.ok_or_else(|| {
        format!(
            "expected a size such as 800x600, with each side from 1 to {}",
            text::count(Size::MAX_SIDE.into())
        )
    })
}

pub fn color(typed: &str) -> Parsed<Color> {
    match csscolorparser::parse(typed).map(|color| color.to_rgba8()) {
        Ok([r, g, b, 255]) => Ok(Color::from_bytes([r, g, b])),
        Ok(_) => Err("pictures have no transparency, so the colour must be opaque".into()),
        Err(_) => Err("expected a CSS colour, such as teal, '#ff8800' or 'rgb(0 128 255)'".into()),
    }
}

/// `2GiB` and `2G` are powers of two, and `2GB` is a power of ten.
pub fn memory(typed: &str) -> Parsed<u64> {
    let lower = typed.trim().to_lowercase();
    let digits = lower.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit =
        ["", "k", "m", "g", "t"].into_iter().zip(0..).find_map(|(prefix, power)| {
            match lower[digits.len()..].strip_prefix(prefix)? {
                "" | "ib" => Some(1024f64.powi(power)),
                "b" => Some(1000f64.powi(power)),
                _ => None,
            }
        });
    let bytes = amount(digits)?
        .zip(unit)
        .map(|(number, unit)| number * unit)
        .filter(|bytes| (1.0..1e15).contains(bytes));
    bytes
        .map(|bytes| bytes as u64)
        .ok_or_else(|| "expected an amount of memory above 0, such as 512MiB or 4GiB".into())
}

/// The scene that has an alias in `typed`. In "Sierpinski tetrahedron" the last word decides.
fn scene_by_alias(typed: &str, scenes: Scenes) -> Option<&'static str> {
    let typed = typed.to_lowercase();
    let position =
        |scene: &SceneInfo| scene.aliases.iter().filter_map(|alias| typed.find(alias)).max();
    let found = scenes.iter().filter_map(|scene| Some((position(scene)?, scene.name)));
    found.max().map(|(_, name)| name)
}

/// The name of one of `scenes`.
pub fn scene(scenes: Scenes) -> impl Fn(&str) -> Parsed<&'static SceneInfo> + Clone {
    move |typed| {
        if let Some(scene) = scenes.iter().find(|scene| scene.name.eq_ignore_ascii_case(typed)) {
            return Ok(scene);
        }
        let names: Vec<&str> = scenes.iter().map(|scene| scene.name).collect();
        match scene_by_alias(typed, scenes).or_else(|| text::nearest(typed, names.iter().copied()))
        {
            Some(name) => Err(format!("there is no such scene; did you mean {name}?")),
            None => Err(format!("the scenes are {}", text::list(&names, "and"))),
        }
    }
}

/// The value of `--speed`.
#[derive(Clone, Debug, PartialEq)]
pub struct Speeds(pub Vec<(u64, u64)>);

/// `50`, or `1,120:50` for 1 at first and 50 from frame 120 on.
pub fn speeds(typed: &str) -> Parsed<Speeds> {
    let speed = whole::<u64>(1, Animation::MAX_SPEED);
    if !typed.contains(':') {
        return Ok(Speeds(vec![(0, speed(typed)?)]));
    }
    let change = |part: &str| {
        let (frame, value) = part.split_once(':').unwrap_or(("0", part));
        Some((frame.parse().ok()?, speed(value).ok()?))
    };
    let speeds: Option<Vec<(u64, u64)>> = typed.split(',').map(change).collect();
    let speeds = speeds.filter(|speeds| speeds[0].0 == 0 && speeds.is_sorted_by(|a, b| a.0 < b.0));
    speeds.map(Speeds).ok_or_else(|| {
        "expected a speed, and then FRAME:SPEED changes in order, such as 1,120:50".into()
    })
}

/// A complex number, or its two parts.
pub fn center(typed: &str) -> Parsed<DVec2> {
    let most = crate::scene::mandelbrot::MAX_CENTER;
    let parts = numbers(typed).or_else(|| number::complex(typed)).map(DVec2::from);
    parts.filter(|parts| parts.abs().max_element() <= most).ok_or_else(|| {
        format!(
            "expected two numbers from -{most} to {most}, such as -0.74,0.13 or '-0.74 + 0.13i'"
        )
    })
}

/// Joins the words of a value that was typed without quotes: `--center -0.74 + 0.13i`.
pub fn join_words(words: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let is_numeric = |word: &str| {
        !word.starts_with("--")
            && word.chars().all(|c| c.is_ascii_digit() || "+-−.,/()eij ".contains(c))
    };
    let takes_numbers = |word: &OsString| {
        FLAGS.iter().any(|flag| flag.syntax == Syntax::Numbers && word == flag.name)
    };
    let mut all: Vec<OsString> = Vec::new();
    for word in words {
        match &mut all[..] {
            [.., flag, value] if takes_numbers(flag) && word.to_str().is_some_and(is_numeric) => {
                value.extend([" ".as_ref(), word.as_os_str()])
            }
            _ => all.push(word),
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Settings;

    #[test]
    fn counts_are_read_in_every_spelling() {
        let points = |typed: &str| {
            Settings::from_flags(&format!("--points {typed}"))
                .map(|settings| settings.params.points)
                .ok()
        };
        for (typed, count) in [
            ("100_000", 100_000),
            ("100,000", 100_000),
            ("100k", 100_000),
            ("2.5M", 2_500_000),
            ("1e6", 1_000_000),
            ("1.1k", 1100),
            ("1e11", 100_000_000_000),
        ] {
            assert_eq!(points(typed), Some(count), "{typed}");
        }
        for typed in [
            "0",
            "-5",
            "abc",
            "nan",
            "inf",
            "1.5",
            "100.000",
            "2,5M",
            "1,00",
            "100000000001",
            "k",
            "''",
            "é",
        ] {
            assert_eq!(points(typed), None, "{typed}");
        }
    }

    #[test]
    fn memory_is_read_in_both_kinds_of_unit() {
        for (typed, bytes) in [
            ("2GiB", 2 << 30),
            ("2G", 2 << 30),
            ("2GB", 2_000_000_000),
            ("1.5 MiB", 3 << 19),
            ("800", 800),
            ("800B", 800),
            ("1e6", 1_000_000),
        ] {
            assert_eq!(memory(typed), Ok(bytes), "{typed}");
        }
        assert!(["0", "-1G", "2XB", "GiB"].iter().all(|typed| memory(typed).is_err()));
    }

    #[test]
    fn a_published_zoom_with_its_digits_in_groups_is_the_same_view() {
        let read = |flags: &str| Settings::from_flags(&format!("--seed 1 {flags}")).unwrap();
        let plain = read(
            "--scene mandelbrot --span 1e-7 --center -0.743643887,0.131825904 --iterations 2000",
        );
        for flags in [
            "--span '0.000 000 1' --center '-0.743 643 887, 0.131 825 904'",
            "--span 0.000 000 1 --center -0.743 643 887 + 0.131 825 904i",
        ] {
            assert_eq!(read(&format!("--scene mandelbrot --iterations '2 000' {flags}")), plain);
        }
        assert_eq!(read("--pan '0.125 250'"), read("--pan 0.125,250"));
    }

    #[test]
    fn numbers_in_flags_are_read_as_people_write_them() {
        let command =
            |flags: &str| Settings::from_flags(&format!("--seed 1 {flags}")).unwrap().command();
        for center in [
            "'-0.75 + 0.125i'",
            "-0.75 + 0.125i",
            "'(−0.75, 0.125)'",
            "'-0.75 0.125'",
            "-0.75 0.125",
            "-3/4,1/8",
        ] {
            assert_eq!(
                command(&format!("--center {center} --scene mandelbrot")),
                command("--scene mandelbrot --center -0.75,0.125")
            );
        }
        assert_eq!(
            command("--corners '(400,20),(20,780),(780,780)' --zoom 3/2"),
            command("--corners 400,20,20,780,780,780 --zoom 1.5")
        );
        for (flags, advice) in [
            ("--scene polygon --ratio 0.5", "use 2"),
            ("--scene polygon --ratio 1/3", "use 3"),
            ("--scene sierpinski", "mean gasket?"),
            ("--scene fern", "mean ifs?"),
        ] {
            assert!(
                Settings::from_flags(flags).unwrap_err().to_string().contains(advice),
                "{flags}"
            );
        }
    }
}
