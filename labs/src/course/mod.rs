//! The one list of the labs.
//!
//! The syllabus in `labs/README.md` and the Cargo packages follow from it: after a change here,
//! run `cargo lab generate`.

mod lab;

pub use lab::{Kind, Lab, Part};

use crate::{checks, figures};
use Kind::*;
use Part::*;
use lab::lab;

/// In the order in which students take them. A row has the folder, the title, the checks, the
/// minutes that the lab takes, and what it teaches.
#[rustfmt::skip]
pub const SYLLABUS: &[Lab] = &[
    lab("01-lerp", "Between two points", &checks::lerp::CHECKS, 25, "interpolation, and the chaos game")
        .figure(figures::lerp).part(Core),
    lab("02-immediate", "Plot it and forget it", &checks::immediate::CHECKS, 20, "framebuffers; drawing with no memory")
        .figure(figures::immediate).part(Core).kind(Modes),
    lab("03-retained", "Generate once", &checks::retained::CHECKS, 30, "stores, blits, and caches that go stale")
        .figure(figures::retained).part(Core).kind(Modes),
    lab("04-vertex-shader", "From pixels to clip space", &checks::vertex_shader::CHECKS, 20, "GLSL, uniforms, clip space")
        .figure(figures::clip_space).part(Core).on_opengl(),
    lab("05-gpu", "Upload once", &checks::gpu::CHECKS, 40, "vertex buffers, draw calls, the cost of uploading")
        .figure(figures::gpu).part(Core).on_opengl().kind(Modes),
    lab("06-measure", "Predict, time, explain", &checks::measure::CHECKS, 60, "predicting costs, and timing a GPU correctly")
        .figure(figures::timer).part(Core).on_opengl(),
    lab("21-ring", "Only what changed", &checks::ring_buffer::CHECKS, 60, "ring buffers, partial uploads, and when storing stops paying")
        .figure(figures::ring_buffer).part(Core).on_opengl().kind(Modes),
    lab("22-benchmark", "A benchmark that you can believe", &checks::benchmark::CHECKS, 60, "criterion, five ways in which a benchmark lies, and baselines")
        .figure(figures::benchmark).part(Core).on_opengl().kind(Benchmark),
    lab("12-capstone", "A fourth mode", &checks::capstone::CHECKS, 45, "designing a mode: progressive rendering")
        .figure(figures::accumulation).part(Core).kind(Modes),
    lab("23-choose", "Choose a mode", &checks::choose::CHECKS, 90, "scenes of your own, and choosing a mode by its counts")
        .figure(figures::choice).part(Core).on_opengl().kind(Scenes),
    lab("13-framebuffer", "A window of your own", &checks::framebuffer::CHECKS, 60, "a whole program on minifb: pixels, the frame loop, clicks")
        .figure(figures::framebuffer).part(Programs).kind(Program(&["minifb", "rand"])),
    lab("14-pipeline", "OpenGL from nothing", &checks::pipeline::CHECKS, 75, "a whole program on glium and winit")
        .figure(figures::pipeline).part(Programs).on_opengl().kind(Program(&["glium", "rand", "winit"])),
    lab("07-polygons", "Any polygon, fading with age", &checks::polygons::CHECKS, 45, "attributes and uniforms in animation")
        .figure(figures::polygon).on_opengl(),
    lab("08-triangles", "No cracks, no overlaps", &checks::triangles::CHECKS, 60, "recursion, edge functions, the fill rule")
        .figure(figures::fill_rule),
    lab("09-tetrahedron", "Into three dimensions", &checks::tetrahedron::CHECKS, 45, "normals, the camera, the depth buffer")
        .figure(figures::camera),
    lab("16-interpolation", "Between three corners", &checks::interpolation::CHECKS, 60, "barycentric weights, perspective, supersampling")
        .figure(figures::interpolation).on_opengl(),
    lab("17-transforms", "From a model to the screen", &checks::transforms::CHECKS, 120, "homogeneous coordinates, look-at, perspective, clipping")
        .figure(figures::transforms).on_opengl(),
    lab("15-solids", "A sponge in one call", &checks::solids::CHECKS, 105, "3D on the GPU: indices, depth, culling, instancing")
        .figure(figures::solids).on_opengl().kind(Program(&["glam", "glium", "winit"])),
    lab("10-mandelbrot", "A program for every pixel", &checks::mandelbrot::CHECKS, 45, "varyings and fragment shaders")
        .figure(figures::varying).on_opengl(),
    lab("18-lighting", "Light on a ball", &checks::lighting::CHECKS, 105, "Blinn-Phong, three kinds of shading, normals, sRGB")
        .figure(figures::lighting).on_opengl(),
    lab("19-textures", "Textures, near and far", &checks::textures::CHECKS, 105, "wrapping, bilinear and trilinear filtering, mipmaps")
        .figure(figures::textures).on_opengl(),
    lab("20-scene-graph", "A scene graph", &checks::scene_graph::CHECKS, 120, "matrix stacks, dirty flags, culling")
        .figure(figures::scene_graph),
    lab("11-ifs", "Find the maps", &checks::ifs::CHECKS, 45, "affine maps, and dimension")
        .figure(figures::collage),
];

/// In the order of the columns in a gradebook.
pub fn by_number() -> Vec<&'static Lab> {
    let mut labs = Vec::from_iter(SYLLABUS);
    labs.sort_by_key(|lab| lab.folder);
    labs
}

/// By `1`, `01`, `lerp` or `01-lerp`, or by a path in its folder, such as `labs/01-lerp/lab.rs`.
pub fn find(typed: &str) -> Result<&'static Lab, String> {
    let path = std::fs::canonicalize(typed).map_or(typed.into(), |it| it.display().to_string());
    let in_path = path
        .rsplit(['/', '\\'])
        .find_map(|part| SYLLABUS.iter().find(|lab| part.eq_ignore_ascii_case(lab.folder)));
    let lower = typed.to_lowercase().replace([' ', '_'], "-");
    let word = lower.trim_start_matches("labs/").trim_end_matches('/');
    let is_meant = |lab: &&Lab| {
        [lab.folder, lab.name(), lab.number(), lab.number().trim_start_matches('0')].contains(&word)
    };
    SYLLABUS
        .iter()
        .find(is_meant)
        .or(in_path)
        .ok_or_else(|| "there is no such lab; give a number or a name from `cargo lab list`".into())
}

#[test]
fn a_lab_is_found_however_it_is_typed() {
    for typed in [
        "4",
        "04",
        "vertex-shader",
        "Vertex Shader",
        "04-vertex-shader",
        "labs/04-vertex-shader/",
        "labs/04-vertex-shader/points.vert",
        r".\labs\04-vertex-shader\points.frag",
    ] {
        assert_eq!(find(typed).unwrap().number(), "04");
    }
    assert!(["0", "99", "", "gp"].iter().all(|typed| find(typed).is_err()));
}

#[test]
fn every_lab_has_a_number_and_a_name_of_its_own_and_is_worth_ten_points() {
    for lab in SYLLABUS {
        assert_eq!(lab.checks.rows().iter().map(|row| row.1).sum::<u32>(), 10, "{}", lab.folder);
        let alike =
            SYLLABUS.iter().filter(|it| it.number() == lab.number() || it.name() == lab.name());
        assert_eq!(alike.count(), 1, "{}", lab.folder);
    }
}

#[test]
fn the_core_comes_first_and_no_part_is_interrupted() {
    assert!(SYLLABUS.is_sorted_by_key(|lab| lab.part));
}
