//! A flag is obeyed or answered, and never ignored.

use crate::support::*;
use gasket_lab::Color;

#[test]
fn animated_points_fade_to_the_chosen_colour_in_every_mode() {
    let (folder, flags) = (Folder::new(), "--animate --points 1 --size 50x50 --color '#10c820'");
    let ways = ["--mode immediate".into(), "--mode retained".into()]
        .into_iter()
        .chain(gpu_paths(POINT_PATHS));
    for way in ways {
        // Violet is #9933ff, and the middle colour is the mean of the two, rounded down.
        for (frame, expected) in [(60, 0x547d8f), (120, 0x10c820)] {
            let picture = folder.draw(&format!("{flags} {way} --start-frame {frame}"));
            let (x, y) = lit(&picture)[0];
            assert_eq!(picture.get(x, y), Some(Color(expected)), "{way}");
        }
    }
}

/// A value for each flag that is not the default, and what must be given with it.
const FLAGS: [(&str, &str); 27] = [
    ("--size 70x50", ""),
    ("--color teal", ""),
    ("--background navy", ""),
    ("--corners 5,5,50,9,20,50", ""),
    ("--points 40", ""),
    ("--point-size 3", ""),
    ("--vertices 7", ""),
    ("--ratio 4", ""),
    ("--ifs two.ifs", ""),
    ("--name b", "--ifs two.ifs"),
    ("--depth 2", ""),
    ("--wireframe", ""),
    ("--texture checker", ""),
    ("--unlit", ""),
    ("--iterations 9", ""),
    ("--center 0,1", ""),
    ("--span 1", ""),
    ("--palette cycle", ""),
    ("--zoom 1.5", ""),
    ("--pan 9,4", ""),
    ("--rotate 5,70", ""),
    ("--spin", ""),
    ("--animate", ""),
    ("--speed 8", "--animate"),
    ("--start-frame 60", "--animate"),
    ("--shaders mine", ""),
    ("--shaders empty", ""),
];

#[test]
fn every_flag_changes_the_file_or_is_named_in_a_message() {
    let folder = Folder::new();
    folder
        .write("two.ifs", "a { .5 0 0 .5 0 0\n.5 0 0 .5 1 0 }\nb { .5 0 0 .5 0 0\n.5 0 0 .5 1 1 }");
    folder.ok("shaders mine");
    std::fs::create_dir(folder.path("empty")).unwrap();
    for name in ["points.frag", "points_fading.frag", "mesh.frag", "mandelbrot.frag"] {
        let name = format!("mine/{name}");
        folder.write(&name, folder.text(&name).replace("1.0);\n}", "1.0).gbra * 0.5;\n}"));
    }
    // The pixels, or the geometry without the command that a file also holds.
    let run = |flags: &str, file: &str| {
        let output = folder.command(&format!("{flags} --output {file}")).output().unwrap();
        let content = output.status.success().then(|| match file {
            "a.png" => {
                read_png(&folder.path(file)).pixels().iter().flat_map(|it| it.bytes()).collect()
            }
            _ => folder
                .text(file)
                .lines()
                .filter(|line| !line.contains("--seed"))
                .collect::<String>()
                .into_bytes(),
        });
        (content, String::from_utf8(output.stderr).unwrap())
    };
    let gpu = if has_gl() { "--mode gpu" } else { "" };
    let contexts = [
        ("", "a.png"),
        ("--wireframe", "a.png"),
        ("--texture checker", "a.png"),
        ("--animate --frames 9", "a.png"),
        ("", "a.svg"),
        ("", "a.obj"),
        (gpu, "a.png"),
    ];
    for line in folder.ok("list").lines() {
        let scene = line.split(' ').next().unwrap();
        let depth = if run(&format!("--scene {scene} --depth 1 --size 9x9"), "a.png").0.is_some() {
            "--depth 1"
        } else {
            ""
        };
        for (context, file) in contexts {
            let base = format!("--scene {scene} --seed 1 --size 60x60 {depth} {context}");
            let (Some(plain), _) = run(&base, file) else { continue };
            let is_tried = |flag: &str| {
                !context.contains(flag)
                    && (context != "--mode gpu" || ["--shaders", "--color"].contains(&flag))
            };
            for (flag, partner) in FLAGS {
                let name = flag.split(' ').next().unwrap();
                if !is_tried(name) {
                    continue;
                }
                let before = if partner.is_empty() {
                    Some(plain.clone())
                } else {
                    run(&format!("{base} {partner}"), file).0
                };
                let (after, message) = run(&format!("{base} {partner} {flag}"), file);
                let warnings = message
                    .lines()
                    .filter(|line| line.contains(&format!("{name} has no effect")))
                    .count();
                let case = format!("{base} {partner} {flag} to {file}: {message}");
                match (before, after) {
                    (Some(before), Some(after)) if before != after => {
                        assert_eq!(warnings, 0, "{case}")
                    }
                    (Some(_), Some(_)) => assert!(
                        warnings > 0
                            || (!partner.is_empty() && message.contains(partner))
                            || is_hidden(scene, context, name),
                        "{case}"
                    ),
                    (Some(_), None) => {
                        assert!(message.contains(name) || message.contains(&file[1..]), "{case}")
                    }
                    (None, _) => {}
                }
            }
        }
    }
}

/// Flags that are obeyed, but whose effect an animation's first frames do not show yet.
fn is_hidden(scene: &str, context: &str, flag: &str) -> bool {
    let is_points = ["gasket", "polygon", "ifs"].contains(&scene);
    context.starts_with("--animate")
        && (["--depth", "--iterations"].contains(&flag)
            || (is_points && flag == "--points")
            || (scene == "triangle" && flag == "--wireframe"))
}

#[test]
fn flags_for_speed_and_for_subcommands_are_answered_too() {
    for (flags, flag) in [
        ("--mode immediate --max-memory 1M --output a.png", "--max-memory"),
        ("--mode immediate --kernel plain --threads 2 --output a.png", "--threads"),
        ("--animate --kernel tuned --output a.png", "--kernel"),
        ("dimension --color red", "--color"),
        ("trace --mode retained --shaders .", "--shaders"),
    ] {
        let output = Folder::new().command(&format!("{flags} --seed 1")).output().unwrap();
        assert_refused(&output, 0, &format!("warning: {flag} has no effect: "));
    }
}
