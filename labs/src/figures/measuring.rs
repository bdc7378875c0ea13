//! The figures of labs 21 to 23.

use super::sketch::{BLUE, INK, ORANGE, PALE_BLUE, PALE_ORANGE, SvgFigure};
use gasket_lab::glam::vec2;

pub fn ring_buffer(sketch: &mut SvgFigure) {
    const LEN: u32 = 12;
    let middle = |place: u32| 110.0 + 44.0 * place as f32;
    // Each box has the number of its point. Point n lies at place n % LEN.
    for (y, name, first) in [(65.0, "before", 9), (185.0, "after", 14)] {
        sketch.text([42.0, y], name, INK);
        for point in first..first + LEN {
            let (at, is_new) = (vec2(middle(point % LEN), y), point >= 9 + LEN);
            sketch.rectangle(
                at - 22.0,
                [44.0, 44.0],
                if is_new { PALE_ORANGE } else { PALE_BLUE },
                INK,
            );
            sketch.text(at, &point.to_string(), INK);
        }
        let x = middle(first % LEN);
        sketch.text([x, y - 50.0], &format!("oldest = {}", first % LEN), BLUE);
        sketch.arrow([x, y - 40.0], [x, y - 23.0], BLUE);
    }
    sketch.text([middle(10), 228.0], "first write: 9..12", ORANGE);
    sketch.text([middle(0) + 22.0, 228.0], "second write: 0..2", ORANGE);
}

pub fn benchmark(sketch: &mut SvgFigure) {
    let mut left = 20.0;
    for (width, name) in [
        (130.0, "set-up"),
        (90.0, "closure"),
        (90.0, "closure"),
        (60.0, "…"),
        (90.0, "closure"),
        (130.0, "afterwards"),
    ] {
        let fill = if width < 100.0 { PALE_ORANGE } else { PALE_BLUE };
        sketch.rectangle([left, 110.0], [width, 44.0], fill, INK);
        sketch.text([left + width / 2.0, 132.0], name, INK);
        left += width;
    }
    sketch.arrow([150.0, 85.0], [480.0, 85.0], ORANGE);
    sketch.arrow([480.0, 85.0], [150.0, 85.0], ORANGE);
    sketch.text([315.0, 62.0], "what the clock sees", ORANGE);
    sketch.text([315.0, 185.0], "the reported time is that, divided by the iterations", INK);
    sketch.text([85.0, 185.0], "once", BLUE);
    sketch.text([560.0, 185.0], "once", BLUE);
}

pub fn choice(sketch: &mut SvgFigure) {
    const FLOOR: f32 = 205.0;
    const LIMIT: f32 = 95.0;
    // The heights are made up, so that only mode B stays under every limit.
    let counts = [
        ("one count", [150.0, 40.0, 40.0]),
        ("another count", [70.0, 70.0, 25.0]),
        ("a third count", [20.0, 60.0, 135.0]),
    ];
    for (group, (name, heights)) in counts.into_iter().enumerate() {
        let left = 70.0 + 190.0 * group as f32;
        for (bar, (mode, height)) in ["A", "B", "C"].into_iter().zip(heights).enumerate() {
            let x = left + 48.0 * bar as f32;
            let fill = if height > LIMIT { PALE_ORANGE } else { PALE_BLUE };
            sketch.rectangle([x, FLOOR - height], [40.0, height], fill, INK);
            sketch.text([x + 20.0, FLOOR + 14.0], mode, INK);
        }
        sketch.line([left - 10.0, FLOOR - LIMIT], [left + 146.0, FLOOR - LIMIT], ORANGE);
        sketch.text([left + 68.0, FLOOR + 38.0], name, INK);
    }
    sketch.text([35.0, FLOOR - LIMIT], "limit", ORANGE);
    sketch.text(
        [320.0, 25.0],
        "Only mode B meets every limit. The first and the third count decide.",
        BLUE,
    );
}
