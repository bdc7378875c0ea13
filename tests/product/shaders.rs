//! The built-in shaders as files.

use crate::support::*;
use std::process::Command;

#[test]
fn the_written_shaders_are_whole_draw_the_same_and_overwrite_nothing() {
    let folder = Folder::new();
    folder.ok("shaders mine");
    for file in std::fs::read_dir(folder.path("mine")).unwrap().map(|entry| entry.unwrap().path()) {
        let text = std::fs::read_to_string(&file).unwrap();
        assert!(!text.contains("#include") && !text.contains("#define"), "{file:?}");
        match Command::new("glslangValidator").arg(&file).output() {
            Ok(output) => {
                assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout))
            }
            Err(_) => skip("glslangValidator is not installed"),
        }
    }
    for flags in ["", "--animate --frames 99", "--scene menger --depth 1", "--scene mandelbrot"]
        .into_iter()
        .filter(|_| has_gl())
    {
        let draw = |more: &str| folder.draw(&format!("--mode gpu --size 90x90 {flags} {more}"));
        assert_eq!(draw("--shaders mine"), draw(""), "{flags}");
    }
    folder.write("mine/points.frag", "my work");
    std::fs::remove_file(folder.path("mine/mesh.vert")).unwrap();
    assert!(folder.ok("shaders mine").contains("Wrote 1 shader "));
    assert_eq!(folder.text("mine/points.frag"), "my work");
}

#[test]
fn a_point_size_in_a_comment_changes_nothing_and_utf16_is_read() {
    let folder = Folder::new();
    let shader = "#version 330 core\nin vec2 position;\nvoid main() { gl_Position = vec4(position / 50.0 - 1.0, 0.0, 1.0); }\n";
    let mut pictures = Vec::new();
    for text in [
        shader.as_bytes().to_vec(),
        format!("\u{feff}{shader}// gl_PointSize")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
    ] {
        folder.write("points.vert", text);
        pictures.extend(has_gl().then(|| folder.draw("--mode gpu --size 100x100 --shaders .")));
    }
    assert!(pictures.iter().all(|picture| *picture == pictures[0] && !lit(picture).is_empty()));
}

#[test]
fn a_folder_with_only_the_passes_with_keys_still_changes_a_still_picture() {
    for path in gpu_paths(&["compute"]) {
        let folder = Folder::new();
        folder.ok("shaders built-in");
        let resolve = folder.text("built-in/splat_resolve.frag");
        folder.write("splat_resolve.frag", resolve.replace(": color,", ": color.bgr,"));
        let drawn = folder.draw(&format!("--mode gpu {path} --size 50x50 --color red --shaders ."));
        assert_eq!(drawn, folder.draw("--size 50x50 --color blue"));
    }
}

/// Flags that make gpu mode use each file. `screen.frag` and `window.frag` need a window.
const USERS: [(&str, &str); 22] = [
    ("points.vert", ""),
    ("points.vert", "--gpu-path begin-end"),
    ("points.frag", "--gpu-path stream"),
    ("points3.vert", "--ifs solid.ifs"),
    ("points_fading.vert", "--animate"),
    ("points3_fading.vert", "--ifs solid.ifs --animate"),
    ("points_fading.frag", "--animate"),
    ("mesh.vert", "--scene menger --depth 0"),
    ("mesh.vert", "--scene menger --depth 0 --gpu-path list"),
    ("mesh.frag", "--scene menger --depth 0"),
    ("each.vert", "--scene menger --depth 0 --gpu-path each"),
    ("instanced.vert", "--scene menger --depth 0 --gpu-path instanced"),
    ("mandelbrot.vert", "--scene mandelbrot"),
    ("mandelbrot.frag", "--scene mandelbrot"),
    ("mandelbrot64.frag", "--scene mandelbrot --span 1e-6"),
    ("splat_direct.comp", "--gpu-path compute"),
    ("splat3_direct.comp", "--gpu-path compute --ifs solid.ifs"),
    ("splat_clear.comp", "--gpu-path compute --animate"),
    ("splat.comp", "--gpu-path compute --animate"),
    ("splat3.comp", "--gpu-path compute --ifs solid.ifs --animate"),
    ("splat_resolve.frag", "--gpu-path compute --animate"),
    ("screen.vert", "--gpu-path compute --animate"),
];

/// Another type for a variable, and an expression that makes the old type of it.
fn retyped(ty: &str, name: &str) -> (&'static str, String) {
    match ty {
        "sampler2D" => ("sampler3D", String::new()),
        "mat4" => ("mat3", format!("mat4({name})")),
        "vec4" => ("vec2", format!("{name}.xyxy")),
        _ => ("vec4", format!("{ty}({name})")),
    }
}

#[test]
fn every_input_and_uniform_with_another_type_or_name_gets_its_declaration() {
    let folder = Folder::new();
    folder.ok("shaders built-in");
    folder.write("solid.ifs", "a (3D) { .5 0 0 0 .5 0 0 0 .5 0 0 0\n.5 0 0 0 .5 0 0 0 .5 1 1 1 }");
    let mut edits = 0;
    for (file, flags) in USERS {
        let path = flags
            .split("--gpu-path ")
            .nth(1)
            .map_or("buffer", |rest| rest.split(' ').next().unwrap());
        if gpu_paths(&[path]).is_empty() {
            continue;
        }
        let text = folder.text(&format!("built-in/{file}"));
        for (line, number) in text.lines().zip(1..) {
            let code = line.split(';').next().unwrap();
            let words: Vec<&str> = code.rsplit(") ").next().unwrap().split(' ').collect();
            let [keyword @ ("in" | "uniform"), ty, variable] = words[..] else { continue };
            if ty == "image2D" {
                // No other type has its `layout`, so the compiler would refuse the edit.
                continue;
            }
            let name = variable.split('[').next().unwrap();
            // In a fragment shader an `in` comes from the vertex shader, and the linker checks it.
            let is_varying = keyword == "in" && file.ends_with("frag");
            let (other, conversion) = retyped(ty, name);
            let new_type = code.replace(&format!(" {ty} "), &format!(" {other} "));
            let new_type = match ty {
                "sampler2D" => format!("{new_type};\n#define texture(it, uv) texture(it, uv.xyx)"),
                _ if variable != name => code.replace(" int ", " float ") + ";",
                _ => format!("{new_type};\n#define {name} {conversion}"),
            };
            let new_name = code.replace(&format!(" {variable}"), &format!(" my{variable}"));
            let new_name = format!("{new_name};\n#define {name} my{name}");
            for edit in [new_type, new_name] {
                folder.write(file, text.replace(line, &edit));
                let output = folder
                    .command(&format!(
                        "--mode gpu --size 8x8 --seed 1 {flags} --shaders . --output a.png"
                    ))
                    .output()
                    .unwrap();
                let message = String::from_utf8_lossy(&output.stderr);
                let working = format!("`{keyword} {ty} {}`", variable.replace("FADE", "120"));
                let is_explained =
                    message.contains(&working) && message.contains(&format!("{file}:{number}: "));
                let is_link_error = message.contains("does not compile")
                    && message.contains(file)
                    && message.contains(name);
                assert!(
                    output.status.code() == Some(1)
                        && (is_explained
                            || (is_link_error && (is_varying || message.contains(&working)))),
                    "{file}, {edit}: {message}"
                );
                edits += 1;
            }
        }
        folder.write(file, text);
    }
    assert!(edits > 150 || !has_gl() || cfg!(target_os = "macos"), "{edits}");
}

#[test]
fn what_opengl_allows_is_drawn_and_the_rest_is_named() {
    let folder = Folder::new();
    let fragment = |declaration: &str, red: &str| {
        folder.write("points.frag", format!("#version 430\n{declaration}\nout vec4 pixel;\nvoid main() {{ pixel = vec4({red}, 0, 0, 1); }}"));
        folder
            .command("--mode gpu --size 50x50 --seed 1 --shaders . --output a.png")
            .output()
            .unwrap()
    };
    if gpu_paths(&["compute"]).is_empty() {
        return;
    }
    let red = folder.draw("--size 50x50 --color red");
    assert!(fragment("uniform float own = 1.0;", "own").stderr.is_empty());
    assert_eq!(read_png(&folder.path("a.png")), red);
    assert_refused(
        &fragment("uniform float time;", "cos(time)"),
        0,
        "`uniform float time`, but the program supplies no uniform of that name, so it is 0",
    );
    assert_eq!(read_png(&folder.path("a.png")), red);
    for (declaration, red, words) in [
        ("uniform float one[1];", "one[0]", "points.frag"),
        ("uniform vec3 color[2];", "color[1].r", "Declare it as `uniform vec3 color`"),
        ("uniform Block { float x; };", "x", "points.frag:2: "),
        ("buffer color { float x; };", "x", "Declare it as `uniform vec3 color`"),
    ] {
        assert_refused(&fragment(declaration, red), 1, words);
    }
}

#[test]
fn a_screenshot_with_a_broken_shader_fails_and_writes_nothing() {
    for file in ["points.frag", "screen.frag", "window.frag"].into_iter().filter(|_| has_gl()) {
        let folder = Folder::new();
        folder.write(file, "#version 330 core\nnot GLSL");
        for mode in ["gpu", "all"] {
            let flags = format!("--mode {mode} --points 9 --shaders . --screenshot a.png");
            let output = folder.command(&flags).output().unwrap();
            let message = String::from_utf8_lossy(&output.stderr);
            assert_eq!(output.status.code(), Some(1), "{file}, {mode}: {message}");
            assert!(message.contains(&format!("{file}:2")) && !folder.path("a.png").exists());
        }
    }
}

#[test]
fn a_shader_of_another_form_is_named_and_the_advice_works() {
    let shadertoy =
        "void mainImage(out vec4 rgba, in vec2 xy) { rgba = vec4(xy / iResolution.xy, 0, 1); }";
    let old = "varying vec3 unused;\nvoid main() { highp float r = 1.0; gl_FragColor = vec4(r, 0, 0, 1); }";
    let webgl = "#version 300 es\nprecision lowp float;\nout vec4 rgba;\nvoid main() { rgba = vec4(1, 0, 0, 1); }";
    let followed = old.replace("varying", "out vec4 rgba;\nin").replace("gl_FragColor", "rgba");
    let cases = [
        (shadertoy, "Shadertoy's form. Start with `#version 330 core`", "#version 330 core\nuniform vec3 color;\nout vec4 pixel;\nvoid main() { pixel = vec4(color.r, 0, 0, 1); }".into()),
        (old, "no `#version`: the first line must be `#version 330 core`. Replace `gl_FragColor` by your own `out vec4` and `varying` by `in`.", format!("#version 330 core\n{followed}")),
        (webgl, "WebGL's form: the first line must be `#version 330 core`.", webgl.replace("300 es", "330 core")),
    ];
    let folder = Folder::new();
    let flags = "--mode gpu --size 50x50 --shaders .";
    for (pasted, advice, corrected) in cases.into_iter().filter(|_| has_gl()) {
        folder.write("points.frag", pasted);
        assert_refused(
            &folder.command(&format!("{flags} --output a.png")).output().unwrap(),
            1,
            advice,
        );
        folder.write("points.frag", corrected);
        assert_eq!(folder.draw(flags), folder.draw("--size 50x50 --color red"));
    }
}

#[test]
fn one_warning_names_every_uniform_that_stays_0() {
    let shader = "#version 330 core\nuniform vec2 extent;\nuniform float clock;\nout vec4 pixel;\n\
        void main() { pixel = vec4(extent, clock, 1); }";
    for file in ["points.frag", "screen.frag", "window.frag"].into_iter().filter(|_| has_gl()) {
        let folder = Folder::new();
        folder.write(file, shader);
        let flags = "--seed 1 --mode gpu --points 9 --shaders . --screenshot a.png";
        let words = format!(
            "{file}:3: the shader declares `uniform float clock` and `uniform vec2 extent`"
        );
        assert_refused(&folder.command(flags).output().unwrap(), 0, &words);
    }
}

#[test]
#[cfg(x11)]
fn an_endless_loop_is_blamed_on_the_file_that_was_changed() {
    let folder = Folder::new();
    folder.ok("shaders mine");
    let endless = "#version 330 core\nin vec2 c;\nout vec4 pixel;\n\
        void main() { vec2 z = c; while (z.x < 9.0) z = sin(z.yx + c); pixel = z.xyxy; }";
    folder.write("mine/mandelbrot.frag", endless);
    let flags = "--mode gpu --scene mandelbrot --shaders mine --screenshot a.png";
    if has_gl() {
        let output = folder.command(flags).output().unwrap();
        assert_refused(&output, 1, "error: mine/mandelbrot.frag: even a few pixels");
    }
}

#[test]
fn a_shader_with_no_point_size_draws_with_that_variable_switched_off() {
    use gasket_lab::gl::{Context, Gl, Shader, recorder};
    use gasket_lab::glium::{index::PrimitiveType, uniform};
    let Some(_) = context() else { return };
    let folder = Folder::new();
    folder.write("a.frag", "#version 330 core\nout vec4 pixel;\nvoid main() { pixel = vec4(1); }");
    let settings = gasket_lab::Settings::from_flags("--points 1 --size 9x9").unwrap();
    let machine = settings.machine();
    let gl = Gl::new(&Context::headless_with_spy(recorder::address).unwrap(), &machine);
    let buffer = gl.upload(&gl.stage(&settings.scene(&machine).stream(0)).unwrap()).unwrap();
    let sized = "gl_PointSize = 3.0;";
    for (size, switch, pixels) in
        [(sized, "glEnable", 9), ("", "glDisable", 1), (sized, "glEnable", 9)]
    {
        let main = format!("void main() {{ gl_Position = vec4(position * 1e-9, 0, 1); {size} }}");
        folder.write("a.vert", format!("#version 330 core\nin vec2 position;\n{main}"));
        let [vertex, fragment] =
            ["a.vert", "a.frag"].map(|name| Shader::load(&folder.path(name)).unwrap());
        let program = gl.program(&vertex, &fragment).unwrap();
        gl.clear(&settings.view()).unwrap();
        let (drawn, calls) =
            recorder::record(|| gl.draw(&buffer, PrimitiveType::Points, &program, &uniform! {}));
        drawn.unwrap();
        let is_switch = |call: &recorder::GlCall| {
            call.to_string().starts_with(switch) && call.to_string().contains("PROGRAM_POINT_SIZE")
        };
        assert!(calls.iter().any(is_switch), "{switch}");
        assert_eq!(lit(&gl.read().unwrap()).len(), pixels);
    }
}

#[test]
fn a_folder_includes_its_own_files_and_none_that_are_built_in() {
    if !has_gl() {
        return;
    }
    let flags = "--mode gpu --size 50x50 --shaders .";
    let refusal =
        |folder: &Folder| folder.command(&format!("{flags} --output a.png")).output().unwrap();
    let folder = Folder::new();
    folder.write(
        "points.frag",
        "#version 330 core\n#include \"color.glsl\"\nout vec4 pixel;\nvoid main() { pixel = RED; }",
    );
    assert_refused(&refusal(&folder), 1, "points.frag:2: there is no color.glsl to include");
    folder.write("color.glsl", "const vec4 RED = vec4(1, 0, 0, 1);");
    assert_eq!(folder.draw(flags), folder.draw("--size 50x50 --color red"));

    for (file, text, words) in [
        ("locate2.glsl", "// changed", "no shader includes locate2.glsl"),
        ("points.vert", "#version 330 core\n#include LOCATE", "`#include LOCATE`"),
    ] {
        folder.write(file, text);
        assert_refused(&refusal(&folder), 1, words);
        assert_refused(&refusal(&folder), 1, "Run `gasket shaders NEW`");
    }
}
