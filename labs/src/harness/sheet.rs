//! Shows how two pictures differ.

use gasket_lab::internal::{EXTRA, MISSING, difference};
use gasket_lab::{Color, Picture, Size};

const COLUMNS: usize = 24;
const SHADES: &str = " .:-=+*#%@";

/// One channel of a picture as text. A letter is about twice as high as it is wide.
fn shades(picture: &Picture, channel: usize, rows: usize) -> Vec<String> {
    let size = picture.size().as_vec2();
    let high = size.y / rows.max(1) as f32;
    let wide = (high / 2.0).max(size.x / COLUMNS as f32);
    let letter = |column: usize, row: usize| {
        let pixel = picture
            .get(((column as f32 + 0.5) * wide) as i32, ((row as f32 + 0.5) * high) as i32)?;
        SHADES.chars().nth(usize::from(pixel.bytes()[channel]) * SHADES.len() / 256)
    };
    let line = |row: usize| {
        let letters: String = (0..COLUMNS).filter_map(|column| letter(column, row)).collect();
        // White on black in any terminal, so that more ink is always brighter.
        format!("\x1b[38;5;231;48;5;16m{letters}\x1b[39;49m")
    };
    (0..rows).map(line).collect()
}

/// Expected, actual and difference in a row: as lines of text, and as one picture.
pub fn side_by_side(
    expected: &Picture,
    actual: &Picture,
    background: Color,
) -> (Vec<String>, Picture) {
    let at =
        |picture: &Picture, x: u32, y: u32| picture.get(x as i32, y as i32).unwrap_or(background);
    let size = expected.size();
    let actual = Picture::from_fn(size, |x, y| at(actual, x, y));
    let difference = difference(expected, &actual, background, 2);
    let panels = [(expected, background), (&actual, background), (&difference, Color::BLACK)];

    let (mut texts, mut notes) = (
        panels.map(|(it, background)| it.to_braille(background, COLUMNS as u32, 12, true)),
        Vec::new(),
    );
    // Dots show only where something is drawn.
    let count = |color: Color| difference.pixels().iter().filter(|&&it| it == color).count();
    if count(Color::WHITE) > count(MISSING) + count(EXTRA) {
        let pairs = || expected.pixels().iter().zip(actual.pixels()).zip(0..);
        let gap = |k: usize| -> u32 {
            pairs().map(|((a, b), _)| u32::from(a.bytes()[k].abs_diff(b.bytes()[k]))).sum()
        };
        let channel = (0..3).max_by_key(|&k| gap(k)).unwrap_or(0);
        let rows = texts[2].len();
        [texts[0], texts[1]] = [expected, &actual].map(|it| shades(it, channel, rows));
        notes.push(format!(
            "The shades are of {}, from dark to bright: {SHADES}",
            ["red", "green", "blue"][channel]
        ));
        let mut wrong: Vec<_> =
            pairs().filter(|(_, k)| difference.pixels()[*k as usize] == Color::WHITE).collect();
        wrong.sort_by_key(|((a, b), _)| a.distance(**b));
        // The worst pixels lie on edges, where drivers differ.
        let ((want, got), index): (_, u32) = wrong[wrong.len() * 3 / 4];
        let (x, y) = (index % size.width, index / size.width);
        notes.push(format!(
            "Pixel ({x}, {y}) should be {:?}, and is {:?}.",
            want.bytes(),
            got.bytes()
        ));
    }
    let cell =
        |text: &str| console::pad_str(text, COLUMNS, console::Alignment::Left, None).into_owned();
    let mut lines = vec![["expected", "actual", "difference"].map(cell).join("│")];
    lines.extend(
        (0..texts[0].len()).map(|row| texts.each_ref().map(|text| cell(&text[row])).join("│")),
    );

    lines.extend(notes);

    let scale = (520 / size.width.max(1)).max(1);
    let stride = size.width * scale + 4;
    let sheet = Picture::from_fn(Size::new(3 * stride - 4, size.height * scale), |x, y| {
        panels[(x / stride) as usize]
            .0
            .get((x % stride / scale) as i32, (y / scale) as i32)
            .unwrap_or(Color(0x808080))
    });
    (lines, sheet)
}

#[test]
fn a_wrong_colour_is_shown_in_shades_and_as_one_pixel() {
    let [expected, actual] =
        [0x20ff40, 0x208040].map(|it| Picture::new(Size::new(48, 8), Color(it)));
    let text = side_by_side(&expected, &actual, Color::BLACK).0.join("\n");
    let text = console::strip_ansi_codes(&text);
    assert!(text.contains("@@@@│++++") && text.contains("of green"), "{text}");
    assert!(text.contains("should be [32, 255, 64], and is [32, 128, 64]"), "{text}");
}
