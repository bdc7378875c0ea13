//! The figures of labs 01 to 12.

use super::sketch::{BLUE, GREY, INK, ORANGE, PALE_BLUE, PALE_ORANGE, SvgFigure};
use crate::checks::ifs;
use gasket_lab::glam::{Vec2, vec2};
use gasket_lab::{Color, Settings};

/// Rounds of the library's own gasket, in a square of 150 at `corner`.
fn gasket(sketch: &mut SvgFigure, corner: Vec2, rounds: std::ops::Range<u64>, points: u32) {
    let settings = Settings::from_flags(&format!("--size 190x190 --points {points} --seed 1"))
        .expect("the flags are right");
    let scene = settings.scene(&settings.machine());
    rounds.for_each(|round| {
        scene.stream(round).for_each_point(|point| sketch.dot(corner + point - 20.0, 0.9, BLUE))
    });
}

pub fn lerp(sketch: &mut SvgFigure) {
    let (a, b) = (vec2(40.0, 190.0), vec2(270.0, 70.0));
    sketch.line(a, b, GREY);
    for (t, label) in [(0.0, "a: t = 0"), (0.25, "t = 0.25"), (0.5, "t = 0.5"), (1.0, "b: t = 1")] {
        sketch.dot(a.lerp(b, t), 4.0, BLUE);
        sketch.text(a.lerp(b, t) + vec2(14.0, 22.0), label, INK);
    }
    let corners @ [a, b, c] = [vec2(480.0, 30.0), vec2(360.0, 225.0), vec2(610.0, 225.0)];
    sketch.shape(&corners, PALE_BLUE, INK);
    let (p, q) = (a.lerp(b, 0.45), a.lerp(c, 0.8));
    sketch.line(p, q, ORANGE);
    for (place, label, offset) in [
        (a, "a", [0.0, -14.0]),
        (b, "b", [-12.0, 8.0]),
        (c, "c", [12.0, 8.0]),
        (p, "on ab", [-30.0, 0.0]),
        (q, "on ac", [28.0, -8.0]),
        (p.lerp(q, 0.4), "inside", [-10.0, 18.0]),
    ] {
        sketch.dot(place, 4.0, if label.len() > 1 { ORANGE } else { INK });
        sketch.text(place + Vec2::from(offset), label, INK);
    }
}

pub fn immediate(sketch: &mut SvgFigure) {
    for frame in 0..3 {
        let corner = vec2(45.0 + 200.0 * frame as f32, 20.0);
        gasket(sketch, corner, frame..frame + 1, 250);
        sketch.text(corner + vec2(75.0, 175.0), &format!("frame {frame}: round {frame}"), INK);
    }
    sketch.text(
        [320.0, 235.0],
        "Each frame: clear, then generate and plot, generate and plot, ... and keep nothing.",
        ORANGE,
    );
}

pub fn retained(sketch: &mut SvgFigure) {
    sketch.steps(50.0, "the scene changes", &["generate", "store"], PALE_ORANGE);
    sketch.steps(130.0, "the view changes", &["read the store", "plot the picture"], PALE_ORANGE);
    sketch.steps(210.0, "every frame", &["the picture", "blit", "the screen"], PALE_BLUE);
}

pub fn clip_space(sketch: &mut SvgFigure) {
    for (left, name, top_left, bottom_right, y_way) in [
        (50.0, "pixels: y down", "(0, 0)", "(width, height)", 1.0),
        (390.0, "clip space: y up", "(-1, 1)", "(1, -1)", -1.0),
    ] {
        let corner = vec2(left, 55.0);
        sketch.rectangle(corner, [200.0, 150.0], PALE_BLUE, INK);
        sketch.text(corner + vec2(100.0, -38.0), name, INK);
        sketch.text(corner + vec2(0.0, -14.0), top_left, INK);
        sketch.text(corner + vec2(190.0, 168.0), bottom_right, INK);
        let origin = if y_way > 0.0 { corner } else { corner + vec2(100.0, 75.0) };
        for (way, axis) in [(Vec2::X, "x"), (Vec2::Y * y_way, "y")] {
            sketch.arrow(origin, origin + way * 55.0, ORANGE);
            sketch.text(origin + way * 55.0 + 11.0, axis, ORANGE);
        }
    }
    sketch.arrow([270.0, 130.0], [370.0, 130.0], INK);
    sketch.text([320.0, 112.0], "your shader", INK);
}

pub fn gpu(sketch: &mut SvgFigure) {
    sketch.text([240.0, 25.0], "on the CPU", GREY);
    sketch.text([395.0, 25.0], "over the bus", GREY);
    sketch.text([550.0, 25.0], "on the GPU", GREY);
    sketch.steps(
        85.0,
        "the scene changes",
        &["generate", "8 bytes a point", "vertex buffer"],
        PALE_ORANGE,
    );
    sketch.steps(195.0, "every frame", &["the view", "four uniforms", "draw POINTS"], PALE_BLUE);
    sketch.arrow([550.0, 105.0], [550.0, 175.0], INK);
}

/// The same 24 points on one fast core, and on twelve slow ones.
pub fn cores(sketch: &mut SvgFigure) {
    sketch.text([75.0, 35.0], "one CPU core", INK);
    for point in 0..24 {
        sketch.rectangle([150.0 + 19.0 * point as f32, 28.0], [19.0, 14.0], PALE_BLUE, INK);
    }
    sketch.text([75.0, 140.0], "12 GPU cores", INK);
    sketch.rectangle([150.0, 68.0], [70.0, 144.0], "#e6e8ec", INK);
    sketch.text([185.0, 130.0], "draw", INK);
    sketch.text([185.0, 150.0], "call", INK);
    for point in 0..24 {
        let corner = [220.0 + 57.0 * (point / 12) as f32, 68.0 + 12.0 * (point % 12) as f32];
        sketch.rectangle(corner, [57.0, 12.0], PALE_ORANGE, INK);
    }
    sketch.text([480.0, 125.0], "Each box is one of 24 points.", INK);
    sketch.text([480.0, 150.0], "Slower cores finish sooner together.", ORANGE);
    sketch.arrow([150.0, 230.0], [610.0, 230.0], GREY);
    sketch.text([380.0, 244.0], "time", INK);
}

pub fn timer(sketch: &mut SvgFigure) {
    for (y, name) in [(70.0, "CPU"), (140.0, "GPU")] {
        sketch.text([40.0, y], name, INK);
        sketch.arrow([70.0, y], [620.0, y], GREY);
    }
    for (x, y, width, label, fill) in [
        (110.0, 70.0, 70.0, "draw()", PALE_BLUE),
        (80.0, 140.0, 170.0, "the frame before", "#e6e8ec"),
        (250.0, 140.0, 300.0, "this frame", PALE_ORANGE),
    ] {
        sketch.rectangle([x, y - 17.0], [width, 34.0], fill, INK);
        sketch.text([x + width / 2.0, y], label, INK);
    }
    for (from, to, y, label, color) in [
        (110.0, 180.0, 40.0, "what the timer sees", BLUE),
        (250.0, 550.0, 205.0, "what it should see", ORANGE),
    ] {
        sketch.arrow([from, y], [to, y], color);
        sketch.arrow([to, y], [from, y], color);
        sketch.text([(from + to) / 2.0, y - 18.0], label, color);
    }
}

pub fn polygon(sketch: &mut SvgFigure) {
    let corners: Vec<Vec2> = (0..5)
        .map(|k| {
            vec2(140.0, 140.0)
                + Vec2::from_angle(std::f32::consts::TAU * k as f32 / 5.0)
                    .rotate(Vec2::NEG_Y * 115.0)
        })
        .collect();
    sketch.shape(&corners, "none", GREY);
    for &corner in &corners {
        sketch.shape(
            &corners.iter().map(|&other| corner.lerp(other, 1.0 / 2.618)).collect::<Vec<_>>(),
            PALE_BLUE,
            BLUE,
        );
    }
    sketch.text([140.0, 140.0], "ratio 2.618", INK);
    for age in 0..=12 {
        let color = Color::from_unit(
            gasket_lab::glam::vec3(0.6, 0.2, 1.0)
                .lerp([1.0; 3].into(), (age as f32 / 10.0).min(1.0)),
        );
        sketch.rectangle(
            [320.0 + 22.0 * age as f32, 100.0],
            [22.0, 50.0],
            &color.to_string(),
            GREY,
        );
    }
    for (x, age) in [(331.0, "0"), (441.0, "60"), (551.0, "120")] {
        sketch.text([x, 168.0], age, INK);
    }
    sketch.text([463.0, 78.0], "age = now - born", INK);
}

pub fn fill_rule(sketch: &mut SvgFigure) {
    let centre = |x: i32, y: i32| vec2(60.0 + 38.0 * x as f32, 35.0 + 38.0 * y as f32);
    sketch.shape(&[centre(0, 0), centre(4, 0), centre(0, 4)], PALE_BLUE, INK);
    sketch.shape(&[centre(4, 0), centre(4, 4), centre(0, 4)], PALE_ORANGE, INK);
    for (x, y) in (0..6).flat_map(|x| (0..6).map(move |y| (x, y))) {
        sketch.dot(
            centre(x, y),
            5.0,
            if x > 3 || y > 3 {
                GREY
            } else if x + y < 4 {
                BLUE
            } else {
                ORANGE
            },
        );
    }
    let lines = [
        "Each dot is the centre of a pixel.",
        "A triangle owns the centres on its top",
        "and left edges. The shared edge is a",
        "left edge of the orange triangle,",
        "so its centres are orange, once each.",
    ];
    lines
        .iter()
        .zip(0..)
        .for_each(|(line, row)| sketch.text([460.0, 70.0 + 26.0 * row as f32], line, INK));
}

pub fn camera(sketch: &mut SvgFigure) {
    let eye = vec2(110.0, 130.0);
    let reach =
        |distance: f32, side: f32| eye + vec2(distance, side * distance * 30f32.to_radians().tan());
    sketch.shape(
        &[reach(30.0, 1.0), reach(30.0, -1.0), reach(215.0, -1.0), reach(215.0, 1.0)],
        PALE_BLUE,
        BLUE,
    );
    [1.0, -1.0].into_iter().for_each(|side| sketch.line(eye, reach(30.0, side), BLUE));
    sketch.shape(&[vec2(255.0, 85.0), vec2(220.0, 160.0), vec2(295.0, 160.0)], PALE_ORANGE, INK);
    sketch.arrow(eye, [365.0, 130.0], GREY);
    sketch.dot(eye, 5.0, INK);
    for (place, label) in [
        ([80.0, 130.0], "eye"),
        ([130.0, 170.0], "near"),
        ([342.0, 30.0], "far"),
        ([375.0, 130.0], "-z"),
        ([172.0, 117.0], "60°"),
    ] {
        sketch.text(place, label, INK);
    }
    let lines = ["1. Turn the solid about y.", "2. Push it away, along -z.", "3. Project it."];
    lines
        .iter()
        .zip(0..)
        .for_each(|(line, row)| sketch.text([510.0, 95.0 + 34.0 * row as f32], line, INK));
}

pub fn varying(sketch: &mut SvgFigure) {
    let corners @ [a, b, c, d] =
        [vec2(185.0, 220.0), vec2(455.0, 220.0), vec2(455.0, 40.0), vec2(185.0, 40.0)];
    sketch.shape(&[a, b, c], PALE_BLUE, INK);
    sketch.shape(&[a, c, d], PALE_ORANGE, INK);
    for (corner, (clip, number)) in corners.into_iter().zip([
        ("(-1, -1)", "-2 - i"),
        ("(1, -1)", "1 - i"),
        ("(1, 1)", "1 + i"),
        ("(-1, 1)", "-2 + i"),
    ]) {
        let beside = corner + Vec2::X * 80.0 * (corner.x - 320.0).signum();
        sketch.dot(corner, 4.0, INK);
        sketch.text(beside - Vec2::Y * 10.0, &format!("position {clip}"), INK);
        sketch.text(beside + Vec2::Y * 10.0, &format!("c = {number}"), ORANGE);
    }
    sketch.dot([365.0, 175.0], 4.0, ORANGE);
    sketch.text([365.0, 194.0], "here c = 0 - 0.5i", INK);
}

pub fn collage(sketch: &mut SvgFigure) {
    // The letter F has no symmetry, so it shows what a map does.
    let mut square = |left: f32, [a, b, c, d, e, f]: ifs::Map, fill: &str| {
        let place = |[x, y]: [f32; 2]| {
            vec2(left + 150.0 * (a * x + b * y + e), 190.0 - 150.0 * (c * x + d * y + f))
        };
        sketch.shape(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(place), fill, GREY);
        if fill != "none" {
            [[[0.3, 0.15], [0.3, 0.85]], [[0.3, 0.85], [0.75, 0.85]], [[0.3, 0.55], [0.6, 0.55]]]
                .into_iter()
                .for_each(|[from, to]| sketch.line(place(from), place(to), INK));
            sketch.dot(place([0.0, 0.0]), 4.0, ORANGE);
        }
    };
    let same = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0];
    square(40.0, same, PALE_BLUE);
    for (left, map) in
        [(245.0, [0.5, 0.0, 0.0, 0.5, 0.5, 0.5]), (450.0, [0.0, 0.5, -0.5, 0.0, 0.0, 1.0])]
    {
        square(left, same, "none");
        square(left, map, PALE_BLUE);
    }
    for (x, name, numbers) in [
        (115.0, "the unit square", "(0, 0) is the dot"),
        (320.0, "halved and moved", "0.5, 0, 0, 0.5, 0.5, 0.5"),
        (525.0, "and turned clockwise", "0, 0.5, -0.5, 0, 0, 1"),
    ] {
        sketch.text([x, 212.0], name, INK);
        sketch.text([x, 234.0], numbers, ORANGE);
    }
}

pub fn accumulation(sketch: &mut SvgFigure) {
    for (place, frame) in [0, 2, 9].into_iter().enumerate() {
        let corner = vec2(45.0 + 200.0 * place as f32, 20.0);
        gasket(sketch, corner, 0..frame + 1, 100);
        sketch.text(corner + vec2(75.0, 175.0), &format!("frame {frame}"), INK);
    }
    sketch.text(
        [320.0, 235.0],
        "Every frame does the same work, and holds the same memory.",
        ORANGE,
    );
}
