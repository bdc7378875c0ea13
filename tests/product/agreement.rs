//! Same flags and seed, same picture.

use crate::support::*;
use gasket_lab::{Color, Picture};
use rand::{RngExt, SeedableRng, rngs::SmallRng};

fn identical(a: &Picture, b: &Picture) -> bool {
    a == b
}

pub fn all_but_half_a_percent(a: &Picture, b: &Picture) -> bool {
    let differs =
        |(a, b): &(&Color, &Color)| (0..3).any(|k| a.bytes()[k].abs_diff(b.bytes()[k]) > 2);
    a.pixels().iter().zip(b.pixels()).filter(differs).count() as f64
        <= 0.005 * a.pixels().len() as f64
}

pub fn within_a_pixel(a: &Picture, b: &Picture) -> bool {
    let near = |other: &Picture, (x, y): (i32, i32)| {
        (0..9).any(|k| {
            other.get(x + k % 3 - 1, y + k / 3 - 1).is_some_and(|color| color != Color::BLACK)
        })
    };
    lit(a).into_iter().all(|place| near(b, place)) && lit(b).into_iter().all(|place| near(a, place))
}

fn check(
    cases: &[impl AsRef<str>],
    gpus: &[impl AsRef<str>],
    gpu_agrees: fn(&Picture, &Picture) -> bool,
) {
    let (folder, gpus) = (Folder::new(), &gpus.iter().map(AsRef::as_ref).collect::<Vec<_>>()[..]);
    for flags in cases.iter().map(AsRef::as_ref) {
        let expected = folder.draw(&format!("{flags} --mode immediate --kernel plain --threads 1"));
        assert!(
            expected.pixels().iter().any(|&color| color != expected.pixels()[0]),
            "{flags} draws nothing"
        );
        let cpus = [
            "--mode immediate --threads 3",
            "--mode retained --threads 2",
            "--mode retained --kernel plain",
        ];
        let gpus = if driver_can_draw(flags) { gpus } else { &[] };
        for (others, agrees) in
            [(&cpus[..], identical as fn(&Picture, &Picture) -> bool), (gpus, gpu_agrees)]
        {
            for other in others {
                let case = format!("{flags} {other}");
                let actual = folder.draw(&case);
                assert_pictures(agrees(&expected, &actual), &expected, &actual, &case);
            }
        }
    }
}

#[test]
fn flat_points_are_identical_in_every_mode_and_path() {
    let cases = [
        "",
        "--points 1",
        "--points 3500000 --size 300x200 --zoom 40 --pan -130,80",
        "--points 40 --point-size 64 --zoom 1.2",
        "--scene polygon --vertices 7 --point-size 2",
        "--scene ifs --points 1.3M --size 400x400",
        "--animate --frames 200 --size 200x200 --point-size 3",
        "--scene ifs --animate --speed 20000 --frames 4 --size 200x200",
    ];
    check(&cases, &gpu_paths(POINT_PATHS), identical);
}

#[test]
fn any_gasket_is_identical_in_every_mode_and_path() {
    let mut random = SmallRng::seed_from_u64(6);
    let mut case = |_| {
        let (width, height) = (random.random_range(20..300), random.random_range(20..300));
        let corners = [width, height, width, height, width, height]
            .map(|side| (random.random_range(-0.1..1.1) * f64::from(side)).to_string())
            .join(",");
        let [color, background] = [(); 2].map(|()| random.random_range(0..1 << 24));
        let (seed, points, side) =
            (random.random::<u64>(), random.random_range(100..90_000), random.random_range(1..7));
        format!(
            "--size {width}x{height} --corners {corners} --color '#{color:06x}' --background '#{background:06x}' --seed {seed} --points {points} --point-size {side}"
        )
    };
    check(&(0..8).map(&mut case).collect::<Vec<_>>(), &gpu_paths(POINT_PATHS), identical);
}

#[test]
fn triangles_and_the_field_agree() {
    let cases = [
        "--scene subdivision",
        "--scene subdivision --depth 10",
        "--scene subdivision --zoom 100000 --pan -190,0",
        "--scene triangle --size 301x207",
        "--scene tetrahedron",
        "--scene tetrahedron --depth 7 --unlit --size 400x600",
        "--scene tetrahedron --texture checker --zoom 6",
        "--scene menger",
        "--scene menger --zoom 4",
        "--scene menger --zoom 5 --texture checker",
        "--scene menger --animate --start-frame 100",
        "--scene mandelbrot",
        "--scene mandelbrot --palette cycle --size 200x150",
        "--scene mandelbrot --palette cycle --center=-0.802627,0.1774515 --span 1.125e-5 --iterations 1500 --size 150x100",
        "--scene mandelbrot --center -0.7436,0.1318 --span 0.002 --iterations 1000 --size 300x200",
        "--scene mandelbrot --center -0.743643887037151,0.13182590420533 --span 1e-11 --iterations 5000 --size 100x100",
        // Here a pixel takes about π / y steps, so the limit runs out partway down the picture.
        "--scene mandelbrot --center -0.75,0.00005 --span 1e-6 --iterations 65536 --size 1x41",
    ];
    check(&cases, &modes()[2..], all_but_half_a_percent);
}

#[test]
fn lines_agree() {
    let cases = [
        "--scene koch",
        "--scene koch --depth 7",
        "--scene koch --zoom 40 --pan 0,-370",
        "--scene dragon",
        "--scene dragon --size 100x100",
        "--scene subdivision --wireframe",
        "--scene triangle --wireframe --zoom 3000 --pan -190,0",
        "--scene tetrahedron --wireframe",
        "--scene menger --wireframe --depth 2 --zoom 5",
    ];
    check(&cases, &modes()[2..], within_a_pixel);
}

#[test]
fn points_in_space_agree() {
    let solid = format!("--ifs '{}' --name tetrahedron", crate::ifs::CLASSICS);
    check(
        &[solid.clone(), format!("{solid} --zoom 4 --point-size 2 --points 1M --size 400x300")],
        &gpu_paths(POINT_PATHS),
        within_a_pixel,
    );
}

#[test]
#[cfg(x11)]
fn a_field_that_differs_for_lack_of_f64_has_a_warning() {
    let folder = Folder::new();
    let scene = "--scene mandelbrot --size 120x120 --palette cycle";
    let deep = "--center -0.743643887,0.131825904 --span 1e-2 --iterations 2000";
    for (view, differs) in [("", false), (deep, true)] {
        let mut command = folder.command(&format!("{scene} {view} --mode gpu --output gpu.png"));
        let output = command.env("MESA_GL_VERSION_OVERRIDE", "3.3").output().unwrap();
        if !has_gl() {
            return;
        }
        let on_cpu = folder.draw(&format!("{scene} {view}"));
        let on_gpu = read_png(&folder.path("gpu.png"));
        assert_eq!(all_but_half_a_percent(&on_cpu, &on_gpu), !differs);
        assert_eq!(String::from_utf8_lossy(&output.stderr).contains("in f32"), differs);
    }
}
