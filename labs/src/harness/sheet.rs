//! Shows how two pictures differ.

use gasket_lab::{Color, Picture, Size};

/// Expected, actual and difference in a row: as lines of text, and as one picture.
pub fn side_by_side(
    expected: &Picture,
    actual: &Picture,
    background: Color,
) -> (Vec<String>, Picture) {
    const COLUMNS: usize = 24;
    let at =
        |picture: &Picture, x: u32, y: u32| picture.get(x as i32, y as i32).unwrap_or(background);
    let size = expected.size();
    let actual = Picture::from_fn(size, |x, y| at(actual, x, y));
    let difference = Picture::from_fn(size, |x, y| match (at(expected, x, y), at(&actual, x, y)) {
        (want, got) if want.distance(got) <= 2 => Color::BLACK,
        (_, got) if got == background => Color(0x40c0ff),
        (want, _) if want == background => Color(0xff4040),
        _ => Color::WHITE,
    });
    let panels = [(expected, background), (&actual, background), (&difference, Color::BLACK)];

    let texts = panels
        .map(|(picture, background)| picture.to_braille(background, COLUMNS as u32, 12, true));
    let cell =
        |text: &str| console::pad_str(text, COLUMNS, console::Alignment::Left, None).into_owned();
    let mut lines = vec![["expected", "actual", "difference"].map(cell).join("│")];
    lines.extend(
        (0..texts[0].len()).map(|row| texts.each_ref().map(|text| cell(&text[row])).join("│")),
    );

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
