//! The figures of labs 13 to 16.

use super::sketch::{BLUE, GREY, INK, ORANGE, PALE_BLUE, PALE_ORANGE, SvgFigure};
use gasket_lab::glam::vec2;

pub fn framebuffer(sketch: &mut SvgFigure) {
    for index in 0..15 {
        let fill = if index == 8 { PALE_ORANGE } else { PALE_BLUE };
        let in_rows = vec2(60.0 + 38.0 * (index % 5) as f32, 24.0 + 38.0 * (index / 5) as f32);
        for corner in [in_rows, vec2(35.0 + 38.0 * index as f32, 185.0)] {
            sketch.rectangle(corner, [38.0, 38.0], fill, INK);
            sketch.text(corner + 19.0, &index.to_string(), INK);
        }
    }
    sketch.text([440.0, 60.0], "a picture with width = 5", INK);
    sketch.text([440.0, 95.0], "pixel (3, 1) is at 1 × 5 + 3 = 8", ORANGE);
    sketch.arrow([195.0, 145.0], [350.0, 180.0], GREY);
    sketch.text([320.0, 242.0], "the same pixels, as they lie in memory", INK);
}

pub fn pipeline(sketch: &mut SvgFigure) {
    sketch.steps(50.0, "once", &["Vertex", "VertexBuffer", "Program"], PALE_BLUE);
    sketch.steps(130.0, "each frame", &["clear", "uniforms", "draw"], PALE_ORANGE);
    sketch.steps(210.0, "each event", &["WindowEvent", "the pan", "redraw"], PALE_BLUE);
}

pub fn solids(sketch: &mut SvgFigure) {
    let corners @ [a, b, c, d] =
        [vec2(60.0, 200.0), vec2(200.0, 200.0), vec2(200.0, 60.0), vec2(60.0, 60.0)];
    sketch.shape(&[a, b, c], PALE_BLUE, INK);
    sketch.shape(&[a, c, d], PALE_ORANGE, INK);
    for (number, corner) in corners.into_iter().enumerate() {
        sketch.dot(corner, 4.0, INK);
        sketch.text(corner + (corner - vec2(130.0, 130.0)) * 0.2, &number.to_string(), INK);
    }
    sketch.text([155.0, 165.0], "0 1 2", BLUE);
    sketch.text([105.0, 95.0], "0 2 3", ORANGE);
    sketch.text([130.0, 243.0], "a face: 4 vertices, 6 indices", INK);
    sketch.arrow([245.0, 130.0], [345.0, 130.0], GREY);
    for cell in (0..9).filter(|&cell| cell != 4) {
        let corner = vec2(390.0 + 52.0 * (cell % 3) as f32, 52.0 + 52.0 * (cell / 3) as f32);
        sketch.rectangle(corner, [52.0, 52.0], PALE_BLUE, INK);
        sketch.dot(corner + 26.0, 4.0, ORANGE);
    }
    sketch.text([468.0, 243.0], "the sponge: one cube, many places", INK);
}

pub fn interpolation(sketch: &mut SvgFigure) {
    let ([a, b, c], p) =
        ([vec2(40.0, 205.0), vec2(270.0, 205.0), vec2(130.0, 35.0)], vec2(125.0, 155.0));
    sketch.shape(&[p, b, c], PALE_ORANGE, INK);
    sketch.shape(&[a, p, c], PALE_BLUE, INK);
    sketch.shape(&[a, b, p], PALE_BLUE, INK);
    for (place, name) in [
        (a + vec2(-14.0, 0.0), "a"),
        (b + vec2(14.0, 0.0), "b"),
        (c + vec2(0.0, -14.0), "c"),
        (p + vec2(0.0, 16.0), "p"),
    ] {
        sketch.text(place, name, INK);
    }
    sketch.text([160.0, 240.0], "the weight of a is the orange share", INK);
    // Even steps on the ground, seen from the eye through the screen.
    let eye = vec2(345.0, 60.0);
    sketch.line([400.0, 45.0], [400.0, 205.0], INK);
    sketch.line([420.0, 205.0], [620.0, 205.0], INK);
    for ground in [420.0, 520.0, 620.0].map(|x| vec2(x, 205.0)) {
        sketch.line(eye, ground, GREY);
        sketch.dot(ground, 4.0, BLUE);
        sketch.dot(eye.lerp(ground, 55.0 / (ground.x - eye.x)), 4.0, ORANGE);
    }
    sketch.text(eye + vec2(0.0, -16.0), "eye", INK);
    sketch.text([425.0, 32.0], "screen", INK);
    sketch.text([490.0, 240.0], "halfway there is not halfway here", INK);
}
