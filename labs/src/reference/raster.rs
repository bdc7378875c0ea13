//! A plain rasteriser with a depth buffer, for the pictures of labs 17, 18 and 20.

use gasket_lab::glam::{DMat3, DVec3, Vec2, Vec3, Vec4, Vec4Swizzles};
use gasket_lab::{Color, Picture, Size};

/// In pixels from the top left.
pub fn on_screen(clip: Vec4, size: Size) -> Vec2 {
    (clip.xy() / clip.w * Vec2::new(1.0, -1.0) + 1.0) / 2.0 * size.as_vec2()
}

/// A clip position as the rasteriser takes it: x and y in pixels, the depth from 0 to 1, and w.
pub fn in_window(clip: Vec4, size: Size) -> Vec4 {
    on_screen(clip, size).extend((clip.z / clip.w + 1.0) / 2.0).extend(clip.w)
}

/// Draws triangles whose corners are given as [`in_window`] returns them. `shade` gets the number
/// of the nearest triangle in a pixel, and the perspective-correct weights of its corners.
pub fn draw(
    size: Size,
    background: Color,
    triangles: impl IntoIterator<Item = [Vec4; 3]>,
    shade: impl Fn(usize, Vec3) -> Vec3,
) -> Picture {
    let mut depths: Vec<f64> = vec![1.0; size.area()];
    let mut nearest: Vec<Option<(usize, Vec3)>> = vec![None; size.area()];
    for (number, corners) in triangles.into_iter().enumerate() {
        let [a, b, c] = corners.map(|corner| corner.as_dvec4());
        // This matrix takes weights to a pixel, so its inverse takes a pixel to its weights.
        let to_pixel = DMat3::from_cols(a.xy().extend(1.0), b.xy().extend(1.0), c.xy().extend(1.0));
        let Some(to_weights) = to_pixel.try_inverse() else { continue };
        let low = a.min(b).min(c).xy().floor().as_uvec2();
        let high = a.max(b).max(c).xy().ceil().as_uvec2();
        for y in low.y..high.y.min(size.height) {
            for x in low.x..high.x.min(size.width) {
                let weights = to_weights * DVec3::new(f64::from(x) + 0.5, f64::from(y) + 0.5, 1.0);
                let (depth, index) = (weights.dot(DVec3::new(a.z, b.z, c.z)), size.index(x, y));
                if weights.min_element() >= -1e-9 && (0.0..depths[index]).contains(&depth) {
                    let divided = weights / DVec3::new(a.w, b.w, c.w);
                    depths[index] = depth;
                    nearest[index] = Some((number, (divided / divided.element_sum()).as_vec3()));
                }
            }
        }
    }
    Picture::from_fn(size, |x, y| match nearest[size.index(x, y)] {
        Some((number, weights)) => Color::from_unit(shade(number, weights)),
        None => background,
    })
}

/// What a varying is at a point that has these weights.
pub fn blend([a, b, c]: [Vec3; 3], weights: Vec3) -> Vec3 {
    a * weights.x + b * weights.y + c * weights.z
}

/// The triangles of the cube from -1 to 1, each with the axis that it faces along: 0, 1 or 2.
pub fn cube() -> impl Iterator<Item = ([Vec3; 3], usize)> {
    (0..3).flat_map(|axis| {
        let [out, right, up] = [0, 1, 2].map(|step| Vec3::AXES[(axis + step) % 3]);
        [out, -out].into_iter().flat_map(move |middle| {
            let [a, b, c, d] = [-right - up, right - up, right + up, up - right];
            [[a, b, c], [a, c, d]].map(|corners| (corners.map(|corner| middle + corner), axis))
        })
    })
}

#[test]
fn the_nearer_triangle_covers_its_area_in_either_order() {
    let triangle = |side: f32, depth: f32| {
        [(0.0, 0.0), (side, 0.0), (0.0, side)].map(|(x, y)| Vec4::new(x, y, depth, 1.0))
    };
    let (near, far) = (triangle(10.2, 0.2), triangle(20.2, 0.7));
    for (triangles, white) in [([near, far], 0), ([far, near], 1)] {
        let shade = |number, _| if number == white { Vec3::ONE } else { Vec3::new(1.0, 1.0, 0.0) };
        let picture = draw(Size::new(30, 25), Color::BLACK, triangles, shade);
        let count = |color| picture.pixels().iter().filter(|&&pixel| pixel == color).count();
        // The triangular numbers of 10 and 20.
        assert_eq!([count(Color::WHITE), count(Color::YELLOW)], [55, 210 - 55]);
    }
}
