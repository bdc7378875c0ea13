//! Each mode is true to its name.

use crate::support::*;
use gasket_lab::Settings;
use gasket_lab::measure::{Situation, Trial};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// Generated, stored, uploaded and draw calls, for each frame.
fn counts(flags: &str) -> Vec<[u64; 4]> {
    let of = |line: &serde_json::Value| {
        ["generated", "stored_bytes", "uploaded_bytes", "draw_calls"]
            .map(|field| line[field].as_u64().unwrap())
    };
    Folder::new().stats(flags).iter().map(of).collect()
}

#[test]
fn the_counters_tell_the_modes_apart() {
    assert_eq!(
        counts("--points 1000 --frames 2 --mode immediate"),
        [[1000, 0, 0, 0], [1000, 0, 0, 0]]
    );
    assert_eq!(
        counts("--points 1000 --frames 2 --mode retained"),
        [[1000, 8000, 0, 0], [0, 8000, 0, 0]]
    );
    let expected = [
        [[1000, 0, 8000, 1], [0, 0, 0, 1]],
        [[1000, 8000, 8000, 1], [0, 8000, 8000, 1]],
        [[1000, 0, 8000, 1], [0, 0, 0, 1]],
    ];
    for (path, expected) in gpu_paths(&POINT_PATHS[..3]).iter().zip(expected) {
        assert_eq!(counts(&format!("--points 1000 --frames 2 {path}")), expected, "{path}");
    }
}

#[test]
fn a_spinning_solid_is_generated_again_only_in_immediate_mode() {
    for (mode, second) in modes().iter().zip([[64, 0, 0, 0], [0, 64 * 52, 0, 0], [0, 0, 0, 1]]) {
        let flags = format!("{mode} --scene tetrahedron --depth 2 --spin --size 200x200");
        assert_eq!(counts(&format!("{flags} --frames 2"))[1], second);
        assert_ne!(Folder::new().draw(&flags), Folder::new().draw(&format!("{flags} --frames 9")));
    }
}

#[test]
fn the_field_is_computed_stored_or_shaded() {
    for (mode, second) in modes().iter().zip([[600, 0, 0, 0], [0, 2400, 0, 0], [0, 0, 0, 1]]) {
        assert_eq!(
            counts(&format!("{mode} --scene mandelbrot --size 30x20 --frames 2"))[1],
            second
        );
    }
}

#[test]
fn an_animation_makes_and_uploads_only_the_new_points() {
    for (mode, last) in modes().iter().zip([[2000, 0, 0, 0], [50, 16_000, 0, 0], [50, 0, 400, 1]]) {
        assert_eq!(
            counts(&format!("{mode} --animate --speed 50 --frames 40 --size 64x64"))[39],
            last
        );
    }
}

#[test]
fn only_immediate_mode_shimmers() {
    let folder = Folder::new();
    for mode in modes() {
        assert_eq!(
            folder.draw(mode) != folder.draw(&format!("{mode} --frames 2")),
            mode.contains("immediate")
        );
    }
}

#[test]
fn a_stats_line_is_labelled_and_its_stages_add_up() {
    for mode in modes() {
        let line = &Folder::new().stats(&format!("{mode} --frames 2"))[1];
        assert_eq!((line["frame"].as_u64(), line["seed"].as_u64()), (Some(1), Some(1)));
        assert!(mode.ends_with(line["mode"].as_str().unwrap()));
        assert_eq!(line["renderer"].as_str().unwrap().contains("CPU"), !mode.contains("gpu"));
        let times = line.as_object().unwrap().iter().filter(|(field, _)| {
            field.ends_with("_ms") && !["total_ms", "wait_ms"].contains(&field.as_str())
        });
        assert!(
            (times.map(|(_, ms)| ms.as_f64().unwrap()).sum::<f64>()
                - line["total_ms"].as_f64().unwrap())
            .abs()
                < 1e-4
        );
    }
}

/// Watches the heap itself, so that the next test does not take the meter's word.
struct Watching;

thread_local! {
    /// The bytes that this thread holds now, and the most that it has held.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Watching {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let now = HELD.get().0 + layout.size() as isize;
        HELD.set((now, HELD.get().1.max(now)));
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set((HELD.get().0 - layout.size() as isize, HELD.get().1));
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static HEAP: Watching = Watching;

#[test]
fn immediate_memory_does_not_grow_and_retained_grows_by_eight_bytes_a_point() {
    let peak = |flags: &str| {
        let settings = Settings::from_flags(&format!("--threads 1 {flags}")).unwrap();
        HELD.set((0, 0));
        Trial::new(&settings, None).unwrap();
        HELD.get().1
    };
    // The slack is the scratch space for one batch.
    let slack = 140_000;
    assert!(peak("--mode immediate --points 1e9") - peak("--mode immediate --points 1e6") < slack);
    // A scene of less than one batch has a shorter list of jobs, and nothing else differs.
    let [tiny, small, large] = [1, 9, 12]
        .map(|depth| peak(&format!("--mode immediate --scene subdivision --depth {depth}")));
    assert!(large - small < 1000 && large - tiny < 4000, "{tiny}, {small} and {large} bytes");
    assert!((peak("--points 11e6") - peak("--points 1e6") - 80_000_000).abs() < slack);
}

#[test]
fn the_workloads_ask_for_what_their_names_say() {
    for scene in ["gasket", "tetrahedron"] {
        let mut trial =
            Trial::new(&Settings::from_flags(&format!("--scene {scene}")).unwrap(), None).unwrap();
        let did = [Situation::FIRST, Situation::STILL, Situation::MOVING].map(|situation| {
            trial.run(situation).map(|costs| (costs.generated > 0, costs.plotted > 0)).unwrap()
        });
        assert_eq!(did, [(true, true), (false, false), (false, true)]);
    }
}

#[test]
fn only_gpu_mode_waits_and_the_wait_is_a_part_of_its_draw() {
    for mode in modes() {
        for line in Folder::new().stats(&format!("{mode} --frames 2")) {
            let ms = |field: &str| line[field].as_f64().unwrap();
            assert_eq!(ms("wait_ms") > 0.0, line["mode"] == "gpu", "{line}");
            assert!(ms("wait_ms") <= ms("draw_ms"), "{line}");
        }
    }
}
