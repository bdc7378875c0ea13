//! The figures of labs 17 to 20.

use super::sketch::{BLUE, GREY, INK, ORANGE, PALE_BLUE, PALE_ORANGE, SvgFigure};
use gasket_lab::glam::{Vec2, vec2};
use std::f32::consts::TAU;

pub fn transforms(sketch: &mut SvgFigure) {
    let spaces = ["model", "world", "eye", "clip", "NDC", "pixels"];
    let steps = ["model", "look_at", "perspective", "cut, and ÷ w", "viewport"];
    for (k, space) in spaces.into_iter().enumerate() {
        let x = 45.0 + 110.0 * k as f32;
        sketch.rectangle([x - 33.0, 38.0], [66.0, 32.0], PALE_BLUE, INK);
        sketch.text([x, 54.0], space, INK);
        if let Some(step) = steps.get(k) {
            sketch.arrow([x + 33.0, 54.0], [x + 77.0, 54.0], BLUE);
            sketch.text([x + 55.0, 22.0], step, BLUE);
        }
    }
    let (hidden, visible) = (vec2(150.0, 130.0), [vec2(470.0, 115.0), vec2(400.0, 235.0)]);
    let cuts =
        visible.map(|corner| hidden.lerp(corner, (290.0 - hidden.x) / (corner.x - hidden.x)));
    sketch.shape(&[hidden, cuts[0], cuts[1]], "none", GREY);
    sketch.shape(&[cuts[0], visible[0], visible[1]], PALE_BLUE, INK);
    sketch.shape(&[cuts[0], visible[1], cuts[1]], PALE_ORANGE, INK);
    sketch.line([290.0, 105.0], [290.0, 235.0], INK);
    cuts.into_iter().for_each(|cut| sketch.dot(cut, 5.0, ORANGE));
    sketch.text([290.0, 93.0], "the near plane: z + w = 0", INK);
    sketch.text([130.0, 180.0], "hidden: z + w < 0", INK);
    sketch.text([215.0, 215.0], "two new corners", ORANGE);
    sketch.text([535.0, 180.0], "visible: two triangles", INK);
}

pub fn lighting(sketch: &mut SvgFigure) {
    let point = vec2(150.0, 200.0);
    sketch.rectangle([25.0, 200.0], [250.0, 16.0], PALE_BLUE, INK);
    let [to_light, to_eye] = [vec2(-0.6, -0.8), vec2(0.96, -0.28)];
    let halfway = (to_light + to_eye).normalize();
    for (direction, name, color) in [
        (Vec2::NEG_Y, "n", INK),
        (to_light, "l: to the light", BLUE),
        (to_eye, "v: to the eye", BLUE),
        (halfway, "h", ORANGE),
    ] {
        sketch.arrow(point, point + direction * 125.0, color);
        sketch.text(point + direction * 125.0 - Vec2::Y * 16.0, name, color);
    }
    sketch.text([150.0, 240.0], "h is halfway between l and v", INK);

    // A circle that is stretched into an ellipse, with one of its normals.
    let (center, scale) = (vec2(450.0, 170.0), vec2(115.0, 42.0));
    let outline: Vec<Vec2> =
        (0..48).map(|k| center + Vec2::from_angle(k as f32 * TAU / 48.0) * scale).collect();
    sketch.shape(&outline, PALE_BLUE, INK);
    let normal = vec2(0.6, -0.8);
    let point = center + normal * scale;
    sketch.arrow(point, point + (normal / scale).normalize() * 75.0, BLUE);
    sketch.arrow(point, point + (normal * scale).normalize() * 75.0, ORANGE);
    sketch.text([535.0, 45.0], "by the normal matrix", BLUE);
    sketch.text([600.0, 138.0], "by model", ORANGE);
    sketch.text([450.0, 240.0], "a normal of a flattened ball", INK);
}

pub fn textures(sketch: &mut SvgFigure) {
    let (corner, texel) = (vec2(30.0, 30.0), 60.0);
    for (x, y) in (0..12).map(|k| (k % 4, k / 4)) {
        let is_read = (1..3).contains(&x) && y < 2;
        let at = corner + vec2(x as f32, y as f32) * texel;
        sketch.rectangle(at, [texel, texel], if is_read { PALE_BLUE } else { "none" }, GREY);
        sketch.dot(at + texel / 2.0, 3.5, if is_read { BLUE } else { GREY });
    }
    let (first, t) = (corner + vec2(1.5, 0.5) * texel, vec2(0.7, 0.3) * texel);
    for down in [0.0, texel] {
        sketch.line(first + vec2(0.0, down), first + vec2(texel, down), BLUE);
    }
    sketch.line(first + vec2(t.x, 0.0), first + vec2(t.x, texel), ORANGE);
    sketch.dot(first + t, 5.5, ORANGE);
    sketch.text(first + t + vec2(20.0, 0.0), "uv", ORANGE);
    sketch.text([corner.x, 16.0], "u = 0", INK);
    sketch.text([corner.x + 4.0 * texel, 16.0], "u = 1", INK);
    sketch.text([150.0, 240.0], "bilinear: along x twice, then along y", INK);

    let mut left: f32 = 320.0;
    for level in 0..4 {
        let count: u32 = 8 >> level;
        for (x, y) in (0..count * count).map(|k| (k % count, k / count)) {
            let fill = if x.max(y) < count / 2 { PALE_ORANGE } else { "none" };
            sketch.rectangle(
                [left + 16.0 * x as f32, 60.0 + 16.0 * y as f32],
                [16.0; 2],
                fill,
                INK,
            );
        }
        let side = 16.0 * count as f32;
        sketch.text([left + side / 2.0, 44.0], &level.to_string(), INK);
        left += side + 20.0;
    }
    sketch.text([470.0, 16.0], "the levels of a mipmap", INK);
    sketch.text([470.0, 240.0], "the orange texels cover the same area", INK);
}

pub fn scene_graph(sketch: &mut SvgFigure) {
    let parts: [(&str, usize, Vec2); 8] = [
        ("hips", 0, vec2(195.0, 25.0)),
        ("chest", 0, vec2(110.0, 68.0)),
        ("thigh", 0, vec2(280.0, 68.0)),
        ("shin", 2, vec2(280.0, 111.0)),
        ("head", 1, vec2(170.0, 111.0)),
        ("upper arm", 1, vec2(60.0, 111.0)),
        ("forearm", 5, vec2(60.0, 154.0)),
        ("hand", 6, vec2(60.0, 197.0)),
    ];
    let half = vec2(44.0, 12.0);
    for (index, (name, parent, at)) in parts.into_iter().enumerate() {
        if index > 0 {
            sketch.line(parts[parent].2 + Vec2::Y * half, at - Vec2::Y * half, GREY);
        }
        let fill = if index >= 6 { PALE_ORANGE } else { PALE_BLUE };
        sketch.rectangle(at - half, half * 2.0, fill, INK);
        sketch.text(at, name, INK);
    }
    sketch.text([190.0, 154.0], "dirty: its joint moved", ORANGE);
    sketch.text([180.0, 197.0], "its parent moved", ORANGE);
    sketch.text([170.0, 240.0], "two products; the blue matrices are kept", INK);

    let eye = vec2(365.0, 125.0);
    let corners = [vec2(35.0, -12.0), vec2(255.0, -87.0), vec2(255.0, 87.0), vec2(35.0, 12.0)];
    sketch.shape(&corners.map(|corner| eye + corner), PALE_BLUE, BLUE);
    sketch.dot(eye, 4.0, INK);
    sketch.text(eye + vec2(0.0, 18.0), "eye", INK);
    for (center, words, color) in [
        (vec2(570.0, 115.0), "drawn", BLUE),
        (vec2(500.0, 193.0), "drawn", BLUE),
        (vec2(435.0, 50.0), "culled", ORANGE),
    ] {
        let rim = (0..36).map(|k| center + 30.0 * Vec2::from_angle((k as f32 * 10.0).to_radians()));
        sketch.shape(&rim.collect::<Vec<Vec2>>(), "none", color);
        sketch.text(center, words, color);
    }
    sketch.text([500.0, 240.0], "bounding spheres and a frustum", INK);
}
