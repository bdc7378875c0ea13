//! From settings to the scene that a frame shows.

use super::Settings;
use crate::model::{Kind, Motion};
use crate::scene::{Param, SCENES, SceneInfo, SceneParams, chaos::Move};
use crate::{Machine, Result, Scene};

impl Settings {
    /// The scene, which counts what it generates on `machine`.
    pub fn scene(&self, machine: &Machine) -> Scene {
        Scene::new(&self.current_params(), machine)
    }

    /// The part of the scene that this frame shows.
    pub(crate) fn current_params(&self) -> SceneParams {
        if let Some(animation) = &self.animation {
            return animation.part_of(&self.params);
        }
        let mut params = self.params.clone();
        if let Some(count) = self.replaced() {
            params.motion = Motion::Changing;
            // After 2^60 points the sequence starts again, so that no number overflows.
            params.first = self.changes_so_far().wrapping_mul(count) % (1 << 60);
        }
        params
    }

    /// The share of the points that each frame replaces. Some scenes have their own.
    pub(crate) fn changing_share(&self) -> f64 {
        match self.params.scene {
            scene if self.animation.is_some() || !scene.is_points() => 0.0,
            scene if scene.loaded_points().is_some() => 0.0,
            scene if scene.is_particles() => 1.0,
            _ => self.changing,
        }
    }

    /// How many points each frame replaces, if any.
    pub(crate) fn replaced(&self) -> Option<u64> {
        let share = self.changing_share();
        (share > 0.0).then(|| ((share * self.params.points as f64).round() as u64).max(1))
    }

    /// With another number of new points, the frames so far lead to a far part of the scene. One that
    /// must be read in order would take long to get there, so it starts again.
    fn changes_so_far(&self) -> u64 {
        let is_another = self.replaced_before.is_some_and(|count| Some(count) != self.replaced());
        if is_another { 0 } else { self.changes }
    }

    /// Replaces the points that one frame replaces.
    pub(crate) fn make_a_change(&mut self) {
        self.changes = if self.replaced().is_some() { self.changes_so_far() + 1 } else { 0 };
        self.replaced_before = self.replaced().filter(|_| self.params.scene.is_in_order());
    }

    /// The newest point's move, while points come slowly enough to follow.
    pub(crate) fn last_move(&self) -> Option<Move> {
        self.animation.as_ref().filter(|animation| animation.is_slow(&self.params))?;
        self.scene(&self.machine()).last_move()
    }

    /// The row that the scene has in the table of scenes.
    pub(crate) fn scene_index(&self) -> usize {
        self.scenes.iter().position(|&scene| scene == self.params.scene).unwrap_or(0)
    }

    /// The scene to go to when points in the plane are needed.
    pub(crate) fn scene_of_points(&self) -> &'static SceneInfo {
        let can_do_all =
            |scene: &SceneInfo| !scene.is_particles() && scene.loaded_points().is_none();
        let is_flat_points =
            |scene: &&SceneInfo| scene.is_points() && !scene.has(Param::Maps) && can_do_all(scene);
        self.scenes.iter().copied().find(is_flat_points).unwrap_or(SCENES[0])
    }

    /// What the finished scene is made of, and how many there are.
    pub(crate) fn primitives(&self) -> (Kind, u64) {
        let scene = Scene::new(&self.params, &self.machine());
        (scene.kind(), scene.count())
    }

    /// Finds a store that would be too large before any work is done on it.
    pub(crate) fn check_memory(&self) -> Result<()> {
        let (kind, count) = self.primitives();
        let most = self.modes().iter().map(|mode| mode.bytes_kept(kind)).max();
        kind.check_memory_limit(
            count,
            most.unwrap_or(0) + self.params.scene.bytes_each(),
            self.budget,
        )
    }
}

#[cfg(test)]
mod tests {
    //! Each scene, as its flags give it, against its mathematics. Every chaos game is also compared
    //! with one long walk in `f64`, written here as the lecture gives it.

    use super::Settings;
    use crate::model::{LineSegment, Triangle, pieces};
    use crate::scene::{mandelbrot::escape_step, polygon};
    use glam::{DAffine2, DVec2, Vec2, Vec3};
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    fn primitives<T: bytemuck::Pod>(flags: &str) -> Vec<T> {
        let settings = Settings::from_flags(&format!("--seed 1 {flags}")).unwrap();
        let scene = settings.scene(&settings.machine());
        let (stream, mut words) = (scene.stream(0), Vec::new());
        // Odd pieces, so that the recursion has to stop and start in the middle of shapes.
        for piece in pieces(0..stream.count(), 40_007) {
            stream.part(piece).for_each_batch(&mut |batch| words.extend_from_slice(batch.words()));
        }
        bytemuck::cast_slice(&words).to_vec()
    }

    fn area_vector(Triangle { corners: [a, b, c], .. }: &Triangle) -> Vec3 {
        (b.position - a.position).cross(c.position - a.position) / 2.0
    }

    /// By the divergence theorem. It is right only if every face looks outward.
    fn volume(triangles: &[Triangle]) -> f64 {
        triangles
            .iter()
            .map(|triangle| {
                f64::from(triangle.corners[0].position.dot(area_vector(triangle))) / 3.0
            })
            .sum()
    }

    fn close(a: f64, b: f64) -> bool {
        (a / b - 1.0).abs() < 1e-3
    }

    #[test]
    fn each_gasket_point_is_halfway_from_the_last_to_a_corner() {
        let corners = [Vec2::new(10.0, 700.0), Vec2::new(300.0, 5.0), Vec2::new(790.0, 400.0)];
        let points: Vec<Vec2> =
            primitives("--kernel plain --points 1000 --corners 10,700,300,5,790,400");
        for pair in points.windows(2) {
            assert!(
                corners.iter().any(|&corner| pair[0].midpoint(corner).distance(pair[1]) < 1e-3)
            );
        }
    }

    #[test]
    fn the_nine_ninths_of_the_gasket_get_equal_shares_and_only_the_first_points_stray() {
        let mut shares = std::collections::HashMap::new();
        let mut strays = 0;
        for point in primitives::<Vec2>("--points 900k --corners 0,0,1024,0,0,1024") {
            // With these corners, a point is on the gasket if its x and y share no binary digit.
            let (x, y) = (point.x as u32, point.y as u32);
            strays += usize::from((x & y) >> 4 != 0);
            *shares.entry((x / 256, y / 256)).or_insert(0) += 1;
        }
        assert!(strays < 30, "{strays} points are in the holes");
        let full: Vec<i32> = shares.into_values().filter(|&share| share > 30).collect();
        assert!(
            full.len() == 9 && full.iter().all(|share| (share - 100_000).abs() < 2_000),
            "{full:?}"
        );
    }

    #[test]
    fn polygon_ratios_are_the_known_ones() {
        for (vertices, ratio) in [
            (3, 2.0),
            (4, 3.0),
            (5, (3.0 + 5f64.sqrt()) / 2.0),
            (6, 3.0),
            (8, 2.0 + 2f64.sqrt()),
            (12, 3.0 + 3f64.sqrt()),
        ] {
            assert!((polygon::default_ratio(vertices) - ratio).abs() < 1e-12, "{vertices}");
        }
    }

    #[test]
    fn the_fern_stands_upright_in_its_own_proportions() {
        let points: Vec<Vec2> = primitives("--scene ifs");
        let [low, high] =
            [Vec2::min, Vec2::max].map(|pick| points.iter().copied().reduce(pick).unwrap());
        assert!((low.y - 20.0).abs() < 3.0 && (high.y - 780.0).abs() < 3.0, "{low} {high}");
        assert!(((high.x - low.x) / (high.y - low.y) - 4.838 / 9.998).abs() < 0.01);
        assert!(
            points.iter().filter(|point| point.y < 25.0).all(|tip| tip.x > 550.0),
            "the tip leans right"
        );
    }

    #[test]
    fn subdivision_has_3_to_the_d_triangles_and_three_quarters_to_the_d_of_the_area() {
        for depth in [0, 1, 5, 10] {
            let triangles: Vec<Triangle> =
                primitives(&format!("--scene subdivision --depth {depth}"));
            let area: f64 =
                triangles.iter().map(|triangle| f64::from(area_vector(triangle).length())).sum();
            assert_eq!(triangles.len(), 3usize.pow(depth));
            assert!(close(area, 760.0 * 760.0 / 2.0 * 0.75f64.powi(depth as i32)));
        }
        assert_eq!(
            primitives::<LineSegment>("--scene subdivision --depth 9 --wireframe").len(),
            3usize.pow(10)
        );
    }

    #[test]
    fn solids_have_their_counts_their_volumes_and_outward_normals() {
        let radius = f64::from(crate::model::SOLID_RADIUS);
        let cube = (2.0 * radius / 3f64.sqrt()).powi(3);
        // A regular tetrahedron is a third of the cube that shares its corners.
        for (scene, parts, faces, whole, kept) in
            [("tetrahedron", 4usize, 4, cube / 3.0, 0.5f64), ("menger", 20, 12, cube, 20.0 / 27.0)]
        {
            for depth in 0..=3 {
                let triangles: Vec<Triangle> =
                    primitives(&format!("--scene {scene} --depth {depth}"));
                assert_eq!(triangles.len(), parts.pow(depth) * faces);
                assert!(
                    close(volume(&triangles), whole * kept.powi(depth as i32)),
                    "{scene} {depth}"
                );
                let settings = Settings::from_flags(&format!("--scene {scene}")).unwrap();
                let sides = settings.scene(&settings.machine()).stream(0).sides().to_vec();
                assert!(triangles.iter().all(|triangle| {
                    area_vector(triangle).normalize().distance(sides[triangle.side as usize].normal)
                        < 1e-4
                }));
            }
        }
    }

    #[test]
    fn curves_are_unbroken_and_grow_by_their_ratio() {
        for (scene, roots, parts, growth) in
            [("koch", 3, 4usize, 4.0 / 3.0), ("dragon", 1, 2, 2f64.sqrt())]
        {
            let at = |depth| primitives::<LineSegment>(&format!("--scene {scene} --depth {depth}"));
            let length = |lines: &[LineSegment]| {
                lines.iter().map(|[a, b]| f64::from(a.position.distance(b.position))).sum::<f64>()
            };
            let lines = at(7);
            assert_eq!(lines.len(), roots * parts.pow(7));
            assert!(lines.windows(2).all(|pair| pair[0][1].position == pair[1][0].position));
            assert!(close(length(&lines), length(&at(0)) * f64::powi(growth, 7)));
            assert!(lines.iter().all(|[end, _]| {
                end.position.truncate().clamp(Vec2::splat(19.9), Vec2::splat(780.1))
                    == end.position.truncate()
            }));
        }
    }

    #[test]
    fn the_snowflake_bulges_outward_to_eight_fifths_of_its_triangle() {
        let area = |depth| {
            let lines = primitives::<LineSegment>(&format!("--scene koch --depth {depth}"));
            lines
                .iter()
                .map(|[a, b]| a.position.as_dvec3().cross(b.position.as_dvec3()).z)
                .sum::<f64>()
        };
        assert!(close(area(8) / area(0), 1.6));
    }

    #[test]
    fn the_dragon_turns_as_folded_paper_does() {
        let lines: Vec<LineSegment> = primitives("--scene dragon --depth 4");
        let way = |[a, b]: &LineSegment| (b.position - a.position).truncate();
        let turns: String = lines
            .windows(2)
            .map(|pair| if way(&pair[0]).perp_dot(way(&pair[1])) > 0.0 { '1' } else { '0' })
            .collect();
        assert_eq!(turns, "110110011100100");
    }

    #[test]
    fn known_numbers_are_inside_and_outside_the_mandelbrot_set() {
        for inside in [[0.0, 0.0], [-1.0, 0.0], [-2.0, 0.0], [0.25, 0.0], [0.0, 1.0], [-0.12, 0.74]]
        {
            assert_eq!(escape_step(DVec2::from(inside), 5000), 0, "{inside:?}");
        }
        for (outside, step) in
            [([3.0, 0.0], 1), ([2.0, 0.0], 2), ([1.0, 0.0], 3), ([0.5, 0.0], 5), ([1.0, 1.0], 2)]
        {
            assert_eq!(escape_step(DVec2::from(outside), 5000), step, "{outside:?}");
        }
    }

    #[test]
    fn the_mandelbrot_set_has_its_known_area() {
        let steps: Vec<u32> = primitives("--scene mandelbrot --iterations 10000 --size 600x600");
        let area =
            steps.iter().filter(|&&step| step == 0).count() as f64 * (3.0f64 / 600.0).powi(2);
        assert!((area - 1.507).abs() < 0.005, "{area}");
    }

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
            std::fs::write(
                &file,
                maps.map(|map| map.map(|it| it.to_string()).join(" ")).join("\n"),
            )
            .unwrap();
            let (_, ours) = distances(&points(
                &format!("--ifs '{}' --points {POINTS}", file.display()),
                50_000,
            ));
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
}
