//! The `program` group starts the real program with `--output`, and reads its `--stats`.
//!
//! Each row of its table is a sweep of cases. In a case, our side and the baseline take turns.

use super::baselines;
use super::selection::Selection;
use super::table::{markdown, median};
use std::process::Command;
use std::time::Instant;

/// Draws, and returns the milliseconds of a frame.
type Side = Box<dyn FnMut() -> f64>;

struct Case {
    name: String,
    ours: Side,
    baseline: Side,
}

struct Sweep {
    /// The word that selects it: `cargo bench -- program/lines`.
    key: &'static str,
    work: &'static str,
    cases: Vec<Case>,
}

fn sweeps(has_gl: bool) -> impl Iterator<Item = Sweep> {
    cpu_sweeps().into_iter().chain(mesh_sweeps().into_iter().filter(move |_| has_gl))
}

impl Case {
    fn full_name(&self, key: &str) -> String {
        format!("program/{key}/{}", self.name.trim_start_matches("--scene "))
    }
}

pub fn names(has_gl: bool) -> Vec<String> {
    let names = |Sweep { key, cases, .. }: Sweep| cases.into_iter().map(|case| case.full_name(key));
    sweeps(has_gl).flat_map(names).collect()
}

/// Runs the selected cases, and returns the table.
pub fn run(selection: &Selection, has_gl: bool) -> String {
    let mut rows = Vec::new();
    for Sweep { key, work, cases } in sweeps(has_gl) {
        let mut speeds: Vec<(f64, String)> = Vec::new();
        for mut case in cases.into_iter().filter(|case| selection.has(&case.full_name(key))) {
            let ([ours, baseline], name) = (race(&mut case), case.full_name(key));
            println!("{name}: {ours:.2} ms against {baseline:.2} ms, {:.2}x", baseline / ours);
            speeds.push((baseline / ours, case.name));
        }
        speeds.sort_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((worst, name)) = speeds.first() {
            let middle = median(&mut speeds.iter().map(|(speed, _)| *speed).collect::<Vec<_>>());
            let count = speeds.len().to_string();
            rows.push(vec![
                work.into(),
                count,
                format!("{middle:.2}x"),
                format!("{worst:.2}x"),
                format!("`{name}`"),
            ]);
        }
    }
    markdown(&["work", "cases", "median", "worst", "the worst case"], &rows)
}

/// The median milliseconds of both sides, from three turns or as many as start in one second.
fn race(Case { ours, baseline, .. }: &mut Case) -> [f64; 2] {
    let (start, mut times) = (Instant::now(), [Vec::new(), Vec::new()]);
    while times[0].len() < 3 && start.elapsed().as_secs() < 1 {
        times[0].push(ours());
        times[1].push(baseline());
    }
    times.map(|mut times| median(&mut times))
}

/// The median of three frames. The frame before them, which compiles and uploads, is left out.
fn program(flags: &str) -> Side {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gasket"));
    command.current_dir(env!("CARGO_TARGET_TMPDIR")).args(flags.split_whitespace());
    command.args(["--seed", "1", "--frames", "4", "--output", "out.png", "--stats", "-"]);
    Box::new(move || {
        let output = command.output().expect("the program starts");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let lines =
            serde_json::Deserializer::from_slice(&output.stdout).into_iter::<serde_json::Value>();
        let times = lines.skip(1).filter_map(|line| line.ok()?["total_ms"].as_f64());
        median(&mut times.collect::<Vec<_>>())
    })
}

fn timed(mut frame: impl FnMut() + 'static) -> Side {
    Box::new(move || {
        let start = Instant::now();
        frame();
        start.elapsed().as_secs_f64() * 1e3
    })
}

/// Immediate mode with these flags against `baseline`.
fn case(flags: &str, threads: u32, baseline: Side) -> Case {
    Case {
        name: flags.into(),
        ours: program(&format!("--mode immediate --threads {threads} {flags}")),
        baseline,
    }
}

/// Views of the Mandelbrot set's edge: the centre, the span and the iterations.
const EDGES: [([f64; 2], f64, u32); 7] = [
    ([-0.7436, 0.1318], 2e-3, 2000),
    ([-0.743643887, 0.131825904], 1e-6, 5000),
    ([-0.1011, 0.9563], 1e-3, 4000),
    ([0.2929, 0.0149], 2e-3, 8000),
    ([-1.7686, 0.0017], 5e-4, 3000),
    ([-0.16, 1.0405], 0.03, 4000),
    ([-1.25066, 0.02012], 2e-4, 6000),
];

#[rustfmt::skip]
fn cpu_sweeps() -> Vec<Sweep> {
    let long_frames = [
        "--points 4e8",
        "--scene ifs --points 2e8",
        "--scene mandelbrot --center -0.743643887,0.131825904 --span 1e-6 --iterations 5000",
        "--scene subdivision --depth 14 --size 4000x3000",
        "--scene tetrahedron --depth 10",
        "--scene menger --depth 4 --wireframe",
        "--scene dragon --depth 22 --size 4000x3000",
    ];
    let one_thread = |flags: &str| case(flags, 2, program(&format!("--mode immediate --threads 1 {flags}")));
    let xorshift = |threads: u32| vec![case("--points 2e8", threads, timed(baselines::xorshift_gasket(200_000_000)))];
    let edge = |(center @ [re, im], span, limit): ([f64; 2], f64, u32)| {
        // The scalar loop would take ten seconds for the deepest view at the default size.
        let side = if span < 1e-5 { 400 } else { 800 };
        let flags = format!("--scene mandelbrot --center {re},{im} --span {span} --iterations {limit} --size {side}x{side}");
        case(&flags, 2, timed(baselines::scalar_mandelbrot(center, span, limit, side)))
    };
    vec![
        Sweep { key: "threads", work: "long frames on two threads, against one thread", cases: long_frames.map(one_thread).into() },
        Sweep { key: "points on one", work: "2·10^8 points on one thread, against the xorshift loop", cases: xorshift(1) },
        Sweep { key: "points on two", work: "the same on two threads", cases: xorshift(2) },
        Sweep { key: "mandelbrot", work: "the Mandelbrot set's edge, against a scalar loop", cases: EDGES.map(edge).into() },
    ]
}

/// Each scene in four views, against gpu mode. Both sides have every core.
fn against_gpu(scenes: &[&str]) -> Vec<Case> {
    const SOLID: [&str; 4] = [
        "",
        "--size 400x400 --rotate 70,10",
        "--size 1920x1200 --rotate 35,20",
        "--zoom 3 --rotate 5,80",
    ];
    const FLAT: [&str; 4] = ["", "--size 400x400", "--size 1920x1200", "--zoom 12 --pan -190,60"];
    let mut cases = Vec::new();
    for scene in scenes {
        let is_solid = ["tetrahedron", "menger"].iter().any(|solid| scene.starts_with(solid));
        for view in if is_solid { SOLID } else { FLAT } {
            let flags = format!("--scene {scene} {view}");
            cases.push(Case {
                name: flags.trim_end().into(),
                ours: program(&format!("--mode immediate {flags}")),
                baseline: program(&format!("--mode gpu {flags}")),
            });
        }
    }
    cases
}

#[rustfmt::skip]
fn mesh_sweeps() -> Vec<Sweep> {
    let small = [
        "tetrahedron --depth 6", "tetrahedron --depth 7", "tetrahedron --depth 8", "tetrahedron --depth 9",
        "menger --depth 3", "menger --depth 4", "subdivision --depth 9", "subdivision --depth 12",
    ];
    let lines = [
        "koch --depth 7", "koch --depth 9", "dragon --depth 14", "dragon --depth 20",
        "tetrahedron --depth 6 --wireframe", "menger --depth 3 --wireframe", "subdivision --depth 10 --wireframe",
    ];
    let large = [
        "triangle", "tetrahedron --depth 1", "tetrahedron --depth 2 --texture checker",
        "menger --depth 0 --texture checker", "menger --depth 2 --texture checker",
    ];
    vec![
        Sweep { key: "triangles", work: "small triangles, against gpu mode", cases: against_gpu(&small) },
        Sweep { key: "lines", work: "lines, against gpu mode", cases: against_gpu(&lines) },
        Sweep { key: "faces", work: "large faces, against gpu mode", cases: against_gpu(&large) },
    ]
}
