//! The figures of labs 21 and 22.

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

