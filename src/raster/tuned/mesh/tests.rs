use super::*;
use crate::machine::{Machine, simd_levels};
use crate::model::{Batch, Camera, Side, Triangle, Vertex};
use crate::raster::source::Primitives;
use crate::{Color, View};
use glam::{Vec2, Vec3};
use rand::{RngExt, SeedableRng, rngs::SmallRng};

/// The triangles are of every size. Some go through the near plane, or are far off to the side.
#[test]
fn every_instruction_set_and_thread_count_gives_the_plain_picture() {
    let mut random = SmallRng::seed_from_u64(12);
    for case in 0..48 {
        let size = Size::new(random.random_range(8..200), random.random_range(1..150));
        let (is_solid, kind) = (case % 3 != 0, [Kind::Triangles, Kind::Lines][case % 4 / 3]);
        let (camera, unit) = match is_solid {
            true => (Camera::Orbit { rotation: Vec2::new(20.0, 50.0), zoom: 1.7 }, Vec3::ONE),
            false => (Camera::Flat { origin: Vec2::ZERO, zoom: 1.0 }, Vec3::new(200.0, 150.0, 0.0)),
        };
        let mut view = View::through(camera, size);
        let noise =
            Picture::from_fn(Size::new(5, 7), |_, _| Color(random.random_range(0..1 << 24)));
        view.texture = (case % 5 < 2).then(|| noise.into());
        view.lighting = case % 11 != 0;
        let (count, largest) = if case % 7 == 0 { (35_000, -1.5) } else { (60, 1.2) };
        let random_triangle = |_| {
            let anywhere = |random: &mut SmallRng| {
                (Vec3::from(random.random::<[f32; 3]>()) * 2.0 - 1.0) * unit
            };
            let (middle, reach) =
                (anywhere(&mut random), 10f32.powf(random.random_range(-2.5..largest)));
            let (color, is_flat) = (random.random_range(0..3) * 0x3f5f7f, random.random());
            Triangle::flat([(); 3].map(|()| Vertex {
                position: middle + anywhere(&mut random) * reach,
                color: Color(if is_flat { color } else { random.random_range(0..1 << 24) }),
            }))
        };
        let triangles: Vec<Triangle> = (0..count).map(random_triangle).collect();
        let lines: Vec<_> =
            triangles.iter().map(|&Triangle { corners: [a, b, _], .. }| [a, b]).collect();
        let batch =
            if kind == Kind::Lines { Batch::Lines(&lines) } else { Batch::Triangles(&triangles) };
        let sides = &[Side { across: Vec3::X, down: Vec3::Y, ..Side::FLAT }];
        let machine =
            Machine::new(Budget { threads: [1, 2, 3, 4, 19][case % 5], ..Budget::default() });
        let call = DrawCall {
            primitives: Primitives::Stored(batch),
            kind,
            sides,
            view: &view,
            machine: &machine,
        };

        let mut plain = Picture::new(size, Color::BLACK);
        pipeline::draw(&call, &mut plain, &mut Vec::new()).unwrap();
        for level in simd_levels() {
            let (mut tuned, mut stale) = (Picture::new(size, Color::BLACK), vec![-1.0; 500]);
            draw_with(level, &call, &mut tuned, &mut stale, &mut Queue::default()).unwrap();
            assert!(tuned == plain, "case {case} on {level:?}");
        }
    }
}

#[test]
fn the_work_decides_the_number_of_threads() {
    let budget = Budget { threads: 16, ..Budget::default() };
    let threads = |kind, count| threads_for(kind, count, Size::new(800, 800), false, budget);
    assert_eq!([48, 16_384, 786_432].map(|count| threads(Kind::Lines, count)), [1, 8, 16]);
    assert_eq!([1, 16_384, 96_000].map(|count| threads(Kind::Triangles, count)), [2, 8, 16]);
}

#[test]
fn a_small_picture_gets_a_second_thread_only_for_a_texture() {
    let budget = Budget { threads: 16, ..Budget::default() };
    let threads =
        |is_textured| threads_for(Kind::Triangles, 1, Size::new(500, 500), is_textured, budget);
    assert_eq!([false, true].map(threads), [1, 2]);
}
