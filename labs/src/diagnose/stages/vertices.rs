//! Stage 3: where did the vertex shader put the vertices?

use crate::reference::raster::on_screen;
use gasket_lab::Size;
use gasket_lab::glam::{DMat3, DVec3, Vec2, Vec4, Vec4Swizzles};

/// Where the vertices of a frame belong, in clip space and in the order in which they are drawn.
pub struct Expected<'a> {
    pub size: Size,
    pub positions: Vec<Vec4>,
    /// Where the mistakes that are special to a lab would put them, and the name of each.
    pub mistakes: Vec<(Vec<Vec4>, &'a str)>,
}

/// The opposite, for a flat scene.
pub fn in_clip_space(pixel: Vec2, size: Size) -> Vec4 {
    ((pixel / size.as_vec2() * 2.0 - 1.0) * Vec2::new(1.0, -1.0)).extend(0.0).extend(1.0)
}

pub fn is_in_depth_range(clip: Vec4) -> bool {
    clip.z.abs() <= clip.w
}

impl Expected<'_> {
    /// `None` if every vertex is within `tolerance` pixels of its place, and can be seen there.
    pub fn explain(&self, actual: &[Vec4], tolerance: f32) -> Option<String> {
        if actual.len() != self.positions.len() {
            return Some(format!(
                "the frame draws {} vertices, and should draw {}",
                actual.len(),
                self.positions.len()
            ));
        }
        let error = |k: usize| {
            let distance =
                on_screen(actual[k], self.size).distance(on_screen(self.positions[k], self.size));
            if distance.is_nan() || !is_in_depth_range(actual[k]) {
                f32::INFINITY
            } else {
                distance
            }
        };
        let worst = (0..actual.len()).rev().max_by(|&a, &b| error(a).total_cmp(&error(b)))?;
        if error(worst) <= tolerance {
            return None;
        }
        let is_made = |made: &[Vec4]| {
            made.iter()
                .zip(actual)
                .all(|(made, actual)| made.distance(*actual) < 1e-3 * (1.0 + made.length()))
        };
        let known =
            self.mistakes.iter().find(|(made, _)| is_made(made) && !is_made(&self.positions));
        let what =
            known.map_or_else(|| self.describe(actual, tolerance), |(_, name)| name.to_string());
        let (want, got) = (self.positions[worst], actual[worst]);
        let pixel = if got.is_finite() && got.w > 0.0 {
            format!(", which is pixel {:.1}", on_screen(got, self.size))
        } else {
            String::new()
        };
        Some(format!(
            "{what}.\nVertex {worst} belongs at pixel {:.1}, as with gl_Position = {want:.2}.\nIts gl_Position is {got:.2}{pixel}.",
            on_screen(want, self.size)
        ))
    }

    fn describe(&self, actual: &[Vec4], tolerance: f32) -> String {
        let all = |holds: fn(&Vec4) -> bool| actual.iter().all(holds);
        let is_in_place = |(got, want): (&Vec4, &Vec4)| {
            on_screen(*got, self.size).distance(on_screen(*want, self.size)) <= tolerance
        };
        if !all(|clip| clip.is_finite()) {
            "the vertex shader's output is not finite: something is divided by 0".into()
        } else if all(|clip| *clip == Vec4::ZERO) {
            "every gl_Position is 0 in all four parts".into()
        } else if all(|clip| clip.w == 0.0) {
            "w is 0, and OpenGL divides by w: a position has 1 as its fourth part".into()
        } else if all(|clip| clip.w <= 0.0) {
            "the vertices are behind the eye: their w is negative".into()
        } else if !all(|clip| clip.w > 0.0) {
            "some vertices are behind the eye: their w is not positive".into()
        } else if actual.iter().zip(&self.positions).all(is_in_place) {
            "x and y are right, but z is outside the clip volume: it must be between -w and w, the near and the far plane".into()
        } else if actual.iter().all(|clip| {
            on_screen(*clip, self.size).distance(on_screen(actual[0], self.size)) < 0.01
        }) {
            "every vertex lands on the same point".into()
        } else {
            let is_outside = all(|clip| clip.xyz().abs().max_element() > clip.w);
            let outside =
                is_outside.then_some("every vertex is outside the clip volume".to_owned());
            let parts: Vec<String> = outside.into_iter().chain(self.distortion(actual)).collect();
            if parts.is_empty() {
                "the vertex shader puts the vertices in the wrong places".into()
            } else {
                parts.join(", and ")
            }
        }
    }

    /// Names the affine map from the right picture to the student's, if there is one.
    fn distortion(&self, actual: &[Vec4]) -> Option<String> {
        // Least squares, in pixels from the middle of the picture.
        let half = self.size.as_vec2() / 2.0;
        let place = |clip: &Vec4| (on_screen(*clip, self.size) - half).as_dvec2().extend(1.0);
        let pairs = || self.positions.iter().map(place).zip(actual.iter().map(place));
        let outer = |a: DVec3, b: DVec3| DMat3::from_cols(a * b.x, a * b.y, a * b.z);
        let map = pairs().map(|(want, got)| outer(got, want)).sum::<DMat3>()
            * pairs().map(|(want, _)| outer(want, want)).sum::<DMat3>().inverse();
        if !pairs().all(|(want, got)| (map * want).distance(got) < 0.05 + 1e-4 * got.length()) {
            return None;
        }
        let [across, down, shift] =
            [map.x_axis, map.y_axis, map.z_axis].map(|axis| axis.truncate().as_vec2());
        let (scale, is) = (Vec2::new(across.x, down.y), |a: f32, b: f32| (a - b).abs() < 1e-3);
        let aspect = half.x / half.y;
        if is(scale.x, 0.0) && is(scale.y, 0.0) && !is(across.y, 0.0) && !is(down.x, 0.0) {
            return Some("x and y are exchanged".into());
        } else if !is(across.y, 0.0) || !is(down.x, 0.0) {
            return Some("the picture is rotated or sheared".into());
        }
        Some(match (scale.x < 0.0, scale.y < 0.0) {
            _ if is(scale.x, 0.5) && is(scale.y.abs(), 0.5) && shift.abs().distance(half / 2.0) < 1.0 => {
                "it fills only a quarter of the picture: clip space runs from -1 to 1, not from 0 to 1".into()
            }
            (true, true) => "x and y are both flipped".into(),
            (true, false) => "x is flipped: the picture is mirrored".into(),
            (false, true) => "y is flipped: the picture is upside down".into(),
            _ if is(scale.x, 1.0) && is(scale.y, 1.0) && is(shift.abs().max_element(), 0.5) => {
                "it is half a pixel off: pixel n reaches from n to n + 1, and its centre is at n + 0.5".into()
            }
            _ if is(scale.x, 1.0) && is(scale.y, 1.0) => format!("the picture is moved by {shift:.1} pixels"),
            _ if ((scale - 1.0).abs() * 2.0 * half).abs_diff_eq(Vec2::ONE, 0.05) => {
                "the scale is slightly wrong, by one pixel across the picture: it is `size` pixels wide and high".into()
            }
            _ if is(scale.x / scale.y, 1.0) => format!("the picture is {:.3} times as large as it should be", scale.x),
            _ if is(scale.x / scale.y, aspect * aspect) && (is(scale.y, 1.0) || is(scale.x, aspect)) => {
                "the picture is stretched: width and height are exchanged, as in an inverted aspect ratio".into()
            }
            _ if is(scale.x / scale.y, aspect) => "the picture is stretched as if it were square: the aspect ratio is not used".into(),
            _ => format!("the picture is stretched: {:.3} times in x, and {:.3} times in y", scale.x, scale.y),
        })
    }
}

#[test]
fn each_affine_map_is_named_and_a_right_answer_is_not_blamed() {
    let size = Size::new(300, 200);
    let pixels = [[20.5, 30.5], [250.5, 60.5], [90.5, 170.5], [140.5, 90.5]].map(Vec2::from);
    let through =
        |map: fn(Vec2) -> Vec2| pixels.map(|pixel| in_clip_space(map(pixel), size)).to_vec();
    let expected = Expected { size, positions: through(|pixel| pixel), mistakes: Vec::new() };
    let said = |map| expected.explain(&through(map), 0.45).unwrap_or_default();
    assert_eq!(said(|pixel| pixel + 0.1), "");
    assert!(said(|pixel| Vec2::new(300.0 - pixel.x, pixel.y)).starts_with("x is flipped"));
    assert!(said(|pixel| Vec2::new(pixel.y, pixel.x)).starts_with("x and y are exchanged"));
    assert!(
        said(|pixel| pixel + Vec2::new(7.0, -3.0))
            .starts_with("the picture is moved by [7.0, -3.0]")
    );
    assert!(said(|pixel| pixel * pixel / 300.0).starts_with("the vertex shader puts"));
}
