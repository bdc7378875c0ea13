//! Stage 5: the vertices are in place. Which parts have the wrong colour?

use super::Reference;
use gasket_lab::{Color, Picture};
use std::collections::BTreeMap;

/// One thing in the picture, with its right colour and the colour that most of its pixels have.
struct Part {
    name: String,
    want: Color,
    got: Color,
}

fn parts(reference: &Reference<'_>, actual: &Picture) -> Vec<Part> {
    let (size, mut pixels) = (actual.size(), BTreeMap::<String, Vec<(Color, Color)>>::new());
    for (x, y) in (0..size.height).flat_map(|y| (0..size.width).map(move |x| (x, y))) {
        let [want, got] =
            [reference.picture, actual].map(|picture| picture.pixels()[size.index(x, y)]);
        if let Some(name) = (want != Color::BLACK).then(|| (reference.part_at)(x, y)).flatten() {
            pixels.entry(name).or_default().push((want, got));
        }
    }
    let part = |(name, mut pixels): (String, Vec<(Color, Color)>)| {
        // Where a part is wrong in many of its pixels, a wrong one stands for it.
        pixels.sort_by_key(|(want, got)| want.distance(*got));
        let (want, got) = pixels[pixels.len() * 3 / 4];
        Part { name, want, got }
    };
    pixels.into_iter().map(part).collect()
}

pub fn explain(reference: &Reference<'_>, actual: &Picture) -> Option<String> {
    let parts = parts(reference, actual);
    let (wrong, right): (Vec<&Part>, Vec<&Part>) =
        parts.iter().partition(|part| part.want.distance(part.got) > 2);
    let first = wrong.first()?;
    let is_reversed = |part: &Part| {
        let [red, green, blue] = part.want.bytes();
        Color::from_bytes([blue, green, red]).distance(part.got) <= 2
    };
    let what = if actual.pixels().iter().all(|&color| color == Color::BLACK) {
        "the fragment shader gives black, or discards every fragment".into()
    } else if let Some(mistake) = (reference.color_mistake)(actual) {
        mistake.into()
    } else if parts.iter().all(is_reversed) {
        "red and blue are exchanged".into()
    } else if parts.iter().all(|part| part.got == first.got) {
        format!("everything has the one colour {}", first.got)
    } else {
        "the fragment shader, or what is passed to it, gives wrong colours".to_owned()
    };
    let mut lines = vec![format!("the vertices are in the right places, but {what}.")];
    lines.extend(
        wrong
            .iter()
            .take(3)
            .map(|part| format!("{} should be {}, and is {}.", part.name, part.want, part.got)),
    );
    lines.extend(right.iter().take(2).map(|part| format!("{} is right.", part.name)));
    Some(lines.join("\n"))
}
