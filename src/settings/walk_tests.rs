//! Every chaos game against one long walk in `f64`, written here as the lecture gives it.

use super::Settings;
use crate::model::pieces;
use glam::{DAffine2, DVec2, Vec2};
use rand::{RngExt, SeedableRng, rngs::SmallRng};

const POINTS: usize = 3_000_000;

fn points(flags: &str, piece: u64) -> Vec<DVec2> {
    let settings = Settings::from_flags(&format!("--seed 1 --kernel plain {flags}")).unwrap();
    let scene = settings.scene(&settings.machine());
    let (stream, mut words) = (scene.stream(0), Vec::new());
    for piece in pieces(0..stream.count(), piece) {
        stream.part(piece).for_each_batch(&mut |batch| words.extend_from_slice(batch.words()));
    }
    bytemuck::cast_slice::<u32, Vec2>(&words).iter().map(|point| point.as_dvec2()).collect()
}

fn long_walk(maps: &[[f64; 7]]) -> Vec<DVec2> {
    let (mut random, mut point) = (SmallRng::seed_from_u64(7), DVec2::ZERO);
    let step = |_| {
        let mut left: f64 = random.random();
        let is_picked = |map: &&[f64; 7]| {
            left -= map[6];
            left < 0.0
        };
        let [a, b, c, d, e, f, _] = *maps.iter().find(is_picked).unwrap_or(&maps[0]);
        point = DAffine2::from_cols_array(&[a, c, b, d, e, f]).transform_point2(point);
        point
    };
    (0..POINTS + 100_000).map(step).skip(100_000).collect()
}

/// The middle of the points, and their distances from it in order.
fn distances(points: &[DVec2]) -> (DVec2, Vec<f64>) {
    let mean = points.iter().sum::<DVec2>() / points.len() as f64;
    let mut distances: Vec<f64> = points.iter().map(|point| point.distance(mean)).collect();
    distances.sort_unstable_by(f64::total_cmp);
    (mean, distances)
}

#[test]
fn a_slow_spiral_has_the_points_of_one_long_walk() {
    let folder = tempfile::tempdir().unwrap();
    for (scale, jump) in
        [(0.999, 0.001), (0.9995, 0.002), (0.997, 0.004), (0.99, 0.001), (0.9, 0.1)]
    {
        let (sin, cos) = 0.3f64.sin_cos();
        let maps = [
            [scale * cos, -scale * sin, scale * sin, scale * cos, 0.0, 0.0, 1.0 - jump],
            [0.05, 0.0, 0.0, 0.05, 0.0, 2.0, jump],
        ];
        let file = folder.path().join("spiral.ifs");
        std::fs::write(&file, maps.map(|map| map.map(|it| it.to_string()).join(" ")).join("\n"))
            .unwrap();
        let (_, ours) =
            distances(&points(&format!("--ifs '{}' --points {POINTS}", file.display()), 50_000));
        let (_, truth) = distances(&long_walk(&maps));
        // The picture has another scale, so distances are compared as parts of the largest.
        for share in [0.02, 0.05, 0.2, 0.5, 0.85] {
            let [ours, truth] = [&ours, &truth]
                .map(|all| all[(share * POINTS as f64) as usize] / all[POINTS - 100]);
            assert!(
                (ours - truth).abs() < 0.04,
                "{scale}, {jump}, {share}: {ours} against {truth}"
            );
        }
    }
}

#[test]
fn a_ratio_near_one_gives_a_spot_of_the_right_size_in_the_middle() {
    for ratio in [1.0001, 1.0007, 1.003, 1.006, 1.01, 1.1] {
        let flags = format!("--scene polygon --vertices 6 --ratio {ratio} --points {POINTS}");
        let (mean, distances) = distances(&points(&flags, 1 << 16));
        // The variance v of a long walk satisfies v = k² v + (1 − k)² R², with R = 380 pixels.
        let keep: f64 = 1.0 / ratio;
        let spread = 380.0 * ((1.0 - keep) / (1.0 + keep)).sqrt();
        let found = (distances.iter().map(|it| it * it).sum::<f64>() / POINTS as f64).sqrt();
        assert!(mean.distance(DVec2::splat(400.0)) < 0.2 * spread, "{ratio}: {mean}");
        assert!((found / spread - 1.0).abs() < 0.1, "{ratio}: {found} against {spread}");
    }
}

#[test]
fn a_long_walk_has_no_jumps_and_is_the_same_however_it_is_divided() {
    let flags = "--scene polygon --ratio 1.0007 --points 70k";
    let whole = points(flags, 70_000);
    assert!(whole == points(flags, 4099));
    // A move covers 0.0007 of the distance to a corner, which is about 400 pixels away.
    assert!(whole.windows(2).all(|pair| (0.24..0.33).contains(&pair[0].distance(pair[1]))));
}

#[test]
fn what_is_too_slow_is_refused_with_the_cause() {
    let error = Settings::from_flags("--scene polygon --ratio 1.000001").unwrap_err();
    assert!(error.to_string().contains("forget its start; use 1.00001 or more"));
    let maps = vec![crate::scene::ifs::flat_map([0.9999, 0.0, 0.0, 0.9999, 1.0, 0.0])];
    let system = crate::scene::ifs::System { solid: false, maps, probabilities: vec![1.0] };
    assert!(system.check_contraction().unwrap_err().contains("too slowly"));
}
