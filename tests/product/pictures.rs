//! Pictures against the mathematics.

use crate::support::*;
use gasket_lab::glam::{DVec2, DVec3};
use gasket_lab::{Color, Picture};

fn barycentric([a, b, c]: [DVec2; 3], (x, y): (i32, i32)) -> DVec3 {
    let p = DVec2::new(x.into(), y.into()) + 0.5;
    DVec3::new((b - p).perp_dot(c - p), (c - p).perp_dot(a - p), (a - p).perp_dot(b - p))
        / (b - a).perp_dot(c - a)
}

/// The holes of the first three levels are empty, and the three thirds have equal shares.
pub fn assert_is_gasket(picture: &Picture, corners: [[f64; 2]; 3]) {
    let (mut thirds, mut strays) = ([0.0f64; 3], 0);
    for place in lit(picture) {
        let mut weights = barycentric(corners.map(DVec2::from), place);
        thirds[weights.max_position()] += 1.0;
        let mut slack = 0.006;
        for _ in 0..3 {
            if weights.max_element() < 0.5 - slack || weights.min_element() < -2.0 * slack {
                strays += 1;
                break;
            }
            weights = weights * 2.0 - DVec3::AXES[weights.max_position()];
            slack *= 2.0;
        }
    }
    let mean = thirds.iter().sum::<f64>() / 3.0;
    assert!(strays <= 3, "{strays} pixels are in holes or outside");
    assert!(
        mean > 1000.0 && thirds.iter().all(|third| (third / mean - 1.0).abs() < 0.05),
        "{thirds:?}"
    );
}

pub const DEFAULT_CORNERS: [[f64; 2]; 3] = [[400.0, 20.0], [20.0, 780.0], [780.0, 780.0]];

#[test]
fn the_gasket_has_empty_holes_and_equal_thirds() {
    let folder = Folder::new();
    for mode in modes() {
        assert_is_gasket(&folder.draw(mode), DEFAULT_CORNERS);
        assert_is_gasket(
            &folder.draw(&format!("{mode} --corners 700,90,30,300,500,770")),
            [[700.0, 90.0], [30.0, 300.0], [500.0, 770.0]],
        );
    }
}

#[test]
fn mid_tones_arrive_unchanged_and_a_point_is_a_square() {
    for mode in modes() {
        let picture = Folder::new().draw(&format!(
            "{mode} --points 1 --point-size 6 --color '#7f8081' --background 'rgb(51 102 153)'"
        ));
        let count = |color| picture.pixels().iter().filter(|&&pixel| pixel == Color(color)).count();
        assert_eq!((count(0x7f8081), count(0x336699)), (36, 640_000 - 36));
    }
}

#[test]
fn the_triangles_colours_are_its_barycentric_weights() {
    for mode in modes() {
        let picture = Folder::new().draw(&format!("{mode} --scene triangle"));
        assert_eq!(lit(&picture).len(), 760 * 760 / 2);
        for (x, y) in lit(&picture) {
            let expected =
                Color::from_unit(barycentric(DEFAULT_CORNERS.map(DVec2::from), (x, y)).as_vec3());
            assert!(picture.get(x, y).unwrap().distance(expected) <= 1);
        }
    }
}

#[test]
fn triangles_smaller_than_a_pixel_still_cover_their_share() {
    let covered = lit(&Folder::new()
        .draw("--scene subdivision --depth 11 --corners 391.3,11.7,23.1,771.9,788.6,740.2"))
    .len() as f64;
    let whole = (368.2 * 728.5 + 397.3 * 760.2) / 2.0;
    assert!((covered / (whole * 0.75f64.powi(11)) - 1.0).abs() < 0.05, "{covered}");
}

#[test]
fn a_cube_seen_square_on_has_the_size_that_the_camera_gives_it() {
    let half = 1.42 / 3f64.sqrt();
    let side = 800.0 * half / (3.0 - half) / 30f64.to_radians().tan();
    for mode in modes() {
        let picture =
            Folder::new().draw(&format!("{mode} --scene menger --depth 0 --rotate 0,0 --unlit"));
        assert!(((lit(&picture).len() as f64).sqrt() - side).abs() <= 1.0);
        // The front is drawn first, so only the depth test keeps the other faces from covering it.
        assert!(lit(&picture).iter().all(|&(x, y)| picture.get(x, y) == picture.get(400, 400)));
    }
}

#[test]
fn from_inside_a_solid_there_are_no_cracks() {
    for (mode, scene) in modes().iter().flat_map(|mode| [(mode, "menger"), (mode, "tetrahedron")]) {
        assert_eq!(
            lit(&Folder::new()
                .draw(&format!("{mode} --scene {scene} --depth 0 --zoom 12 --size 300x200")))
            .len(),
            60_000
        );
    }
}

#[test]
fn a_texture_lies_the_right_way_up_and_in_perspective() {
    let folder = Folder::new();
    let quarters = [[0xff0000, 0x00ff00], [0x0000ff, 0xffffff]];
    Picture::from_fn(gasket_lab::Size::new(512, 512), |x, y| {
        Color(quarters[y as usize / 256][x as usize / 256])
    })
    .save_png(&folder.path("t.png"))
    .unwrap();
    // The middle of the front face, turned by 30°, is where the four quarters must meet.
    let (half, turn) = (1.42 / 3f64.sqrt(), 30f64.to_radians());
    let x = (400.0 + 400.0 * half * turn.sin() / (3.0 - half * turn.cos()) / turn.tan()) as i32;
    for mode in if driver_can_draw("--texture") { modes() } else { &modes()[..2] } {
        let picture = folder.draw(&format!(
            "{mode} --scene menger --depth 0 --rotate 0,30 --unlit --texture t.png"
        ));
        assert_eq!(
            [397, 403].map(|y| [x - 3, x + 3].map(|x| picture.get(x, y).unwrap().0)),
            quarters
        );
    }
}

#[test]
fn the_mandelbrot_colours_follow_the_formula_with_the_imaginary_axis_up() {
    for mode in modes() {
        // The top pixel is 1 + i, which escapes on step 2. The bottom one is 1, on step 3.
        let picture = Folder::new().draw(&format!(
            "{mode} --scene mandelbrot --size 1x2 --span 1 --center 1,0.5 --iterations 15"
        ));
        for (y, t) in [(0, 0.25), (1, 3f32.ln() / 16f32.ln())] {
            assert!(
                picture
                    .get(0, y)
                    .unwrap()
                    .distance(Color::from_unit([t, t, 0.35 * (1.0 - t)].into()))
                    <= 1
            );
        }
    }
}
