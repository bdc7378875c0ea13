//! `--changing`: every mode shows the same points, and pays what the lecture says.

use crate::support::*;
use gasket_lab::{Color, Picture, Settings, Size};
use rand::{RngExt, SeedableRng, rngs::SmallRng};

fn ways() -> Vec<String> {
    let cpu = ["--mode immediate", "--retained-path blit", "--retained-path replot"];
    cpu.map(String::from).into_iter().chain(gpu_paths(POINT_PATHS)).collect()
}

/// Points `first..first + count` of the sequence, plotted here from the plain kernel.
fn expected(scene: &str, first: u64, count: u64) -> Picture {
    let settings = Settings::from_flags(&format!(
        "--seed 1 --size 600x600 --kernel plain {scene} --points {}",
        first + count
    ))
    .unwrap();
    let mut picture = Picture::new(Size::new(600, 600), Color::BLACK);
    settings.scene(&settings.machine()).stream(0).skip(first).for_each_point(|point| {
        picture.set(point.x.floor() as i32, point.y.floor() as i32, Color::YELLOW);
    });
    picture
}

#[test]
fn frame_f_shows_the_points_from_f_times_k_on_after_the_ring_has_wrapped() {
    let folder = Folder::new();
    for (scene, count, share, k, frames) in [
        ("", 1000, "30%", 300, 6),
        ("--scene ifs", 40_000, "9/20", 18_000, 4),
        ("--scene polygon --kernel plain", 700, "1", 700, 3),
        ("", 20_000, "0.01", 200, 1),
        // The new points of frame 1 end one walk, and begin the next.
        ("", 1000, "60%", 600, 4),
    ] {
        let expected = expected(scene, (frames - 1) * k, count);
        for way in ways() {
            let flags = format!("{way} {scene} --size 600x600 --points {count} --changing {share}");
            let actual = folder.draw(&format!("{flags} --frames {frames}"));
            assert_pictures(actual == expected, &expected, &actual, &flags);
        }
        let late = format!(
            "{scene} --size 600x600 --points {count} --changing {share} --start-frame {}",
            frames - 1
        );
        assert_eq!(folder.draw(&late), expected);
    }
}

#[test]
fn any_count_and_share_give_those_points_on_any_kernel_and_threads() {
    let folder = Folder::new();
    let mut random = SmallRng::seed_from_u64(34);
    let ways = ways();
    for _ in 0..40 {
        // Around the length of half a walk, of a walk, and of sixteen walks.
        let count: u64 = [600, 1100, 2500, 40_000][random.random_range(0..4)];
        let count = random.random_range(count / 2..=count);
        let replaced = random.random_range(1..=count);
        let frames = random.random_range(2..7);
        let scene = ["", "--scene polygon", "--scene ifs"][random.random_range(0..3)];
        let kernel = ["tuned", "tuned", "plain"][random.random_range(0..3)];
        let threads = random.random_range(1..4);

        let expected = expected(scene, (frames - 1) * replaced, count);
        for way in [&ways[0], &ways[1], &ways[random.random_range(2..ways.len())]] {
            let flags = format!(
                "{way} {scene} --size 600x600 --points {count} --changing {replaced}/{count} \
                 --frames {frames} --kernel {kernel} --threads {threads}"
            );
            let actual = folder.draw(&flags);
            assert_pictures(actual == expected, &expected, &actual, &flags);
        }
    }
}

#[test]
fn a_frame_costs_what_changed_and_memory_stays_flat() {
    let fields =
        ["generated", "plotted", "uploaded_bytes", "stored_bytes", "gpu_bytes", "cached_bytes"];
    for way in ways() {
        let expected = match way.rsplit(' ').next().unwrap() {
            "immediate" => [1000, 1000, 0, 0, 0, 0],
            "blit" => [300, 1000, 0, 8000, 0, 4 * 50 * 40],
            "replot" => [300, 1000, 0, 8000, 0, 0],
            "buffer" | "compute" => [300, 0, 2400, 0, 8000, 0],
            "stream" => [300, 0, 8000, 8000, 8000, 0],
            "list" => [1000, 0, 8000, 0, 8000, 0],
            _ => [1000, 0, 8000, 0, 0, 0],
        };
        for line in &Folder::new()
            .stats(&format!("{way} --size 50x40 --points 1000 --changing 30% --frames 9"))[1..]
        {
            assert_eq!(fields.map(|field| line[field].as_u64().unwrap()), expected, "{way}");
        }
    }
}

#[test]
fn with_no_changes_both_immediate_modes_shimmer_alike() {
    let draw = |way: &str, frames: u32| {
        Folder::new()
            .draw(&format!("{way} --size 99x99 --points 500 --changing 0 --frames {frames}"))
    };
    assert_ne!(draw("--mode immediate", 2), draw("--mode immediate", 1));
    for way in gpu_paths(&["begin-end"]) {
        assert_eq!([1, 2].map(|it| draw(&way, it)), [1, 2].map(|it| draw("--mode immediate", it)));
    }
}

#[test]
fn a_wrong_share_or_path_is_refused() {
    for (flags, words) in [
        ("--changing 101%", "from 0 to 100%"),
        ("--changing -1%", "from 0 to 100%"),
        ("--changing 5", "such as 1%"),
        ("--changing 1% --scene koch", "does not use --changing"),
        ("--changing 1% --animate", "Use one of the two"),
        ("--retained-path replot --mode gpu", "without --mode retained"),
    ] {
        assert_refused(&Folder::new().command(flags).output().unwrap(), 2, words);
    }
}

#[test]
fn replacing_nothing_leaves_a_ring_as_it_was_whatever_the_kind() {
    use gasket_lab::{Settings, Store};
    let settings = Settings::from_flags("--points 4 --seed 1").unwrap();
    let machine = settings.machine();
    let scene = settings.scene(&machine);
    let lines = Settings::from_flags("--scene koch").unwrap().scene(&machine);
    let mut store = Store::new(&machine);
    store.fill(&scene.stream(0)).unwrap();
    let [a, b, c, d] = store.points().try_into().unwrap();
    store.overwrite_oldest(&scene.stream(0).last(1)).unwrap();
    store.overwrite_oldest(&lines.stream(0).last(0)).unwrap();
    store.overwrite_oldest(&scene.stream(0).last(1)).unwrap();
    assert!(a != d && b != d);
    assert_eq!(store.points(), [d, d, c, d]);
}
