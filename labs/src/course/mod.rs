//! The list of the labs, and their order. It may use `figures/`, `checks/` and every folder below.

use crate::checks;
use crate::harness::fixture::Rubric;

pub struct Lab {
    /// Its folder: the number, and a word or two.
    pub folder: &'static str,
    pub title: &'static str,
    pub checks: &'static (dyn Rubric + Sync),
    /// If the student's files are a whole program: the only crates that it may use.
    pub crates: &'static [&'static str],
}

const fn lab(
    folder: &'static str,
    title: &'static str,
    checks: &'static (dyn Rubric + Sync),
) -> Lab {
    Lab { folder, title, checks, crates: &[] }
}

/// The order in which students take the labs. A test keeps the table in `labs/README.md` the same.
const SYLLABUS: [usize; 20] =
    [1, 2, 3, 13, 4, 5, 14, 6, 7, 8, 9, 16, 17, 15, 10, 18, 19, 20, 11, 12];

pub fn syllabus() -> impl Iterator<Item = &'static Lab> {
    SYLLABUS.into_iter().map(|number| &LABS[number - 1])
}

/// By number, which is the order of the columns in a gradebook.
pub const LABS: [Lab; 20] = [
    lab("01-lerp", "Between two points", &checks::lerp::CHECKS),
    lab("02-immediate", "Plot it and forget it", &checks::immediate::CHECKS),
    lab("03-retained", "Generate once", &checks::retained::CHECKS),
    lab("04-vertex-shader", "From pixels to clip space", &checks::vertex_shader::CHECKS),
    lab("05-gpu", "Upload once", &checks::gpu::CHECKS),
    lab("06-measure", "Predict, time, explain", &checks::measure::CHECKS),
    lab("07-polygons", "Any polygon, fading with age", &checks::polygons::CHECKS),
    lab("08-triangles", "No cracks, no overlaps", &checks::triangles::CHECKS),
    lab("09-tetrahedron", "Into three dimensions", &checks::tetrahedron::CHECKS),
    lab("10-mandelbrot", "A program for every pixel", &checks::mandelbrot::CHECKS),
    lab("11-ifs", "Find the maps", &checks::ifs::CHECKS),
    lab("12-capstone", "A fourth mode", &checks::capstone::CHECKS),
    Lab {
        crates: &["minifb", "rand"],
        ..lab("13-framebuffer", "A window of your own", &checks::framebuffer::CHECKS)
    },
    Lab {
        crates: &["glium", "rand", "winit"],
        ..lab("14-pipeline", "OpenGL from nothing", &checks::pipeline::CHECKS)
    },
    Lab {
        crates: &["glam", "glium", "winit"],
        ..lab("15-solids", "A sponge in one call", &checks::solids::CHECKS)
    },
    lab("16-interpolation", "Between three corners", &checks::interpolation::CHECKS),
    lab("17-transforms", "From a model to the screen", &checks::transforms::CHECKS),
    lab("18-lighting", "Light on a ball", &checks::lighting::CHECKS),
    lab("19-textures", "Textures, near and far", &checks::textures::CHECKS),
    lab("20-scene-graph", "A scene graph", &checks::scene_graph::CHECKS),
];

impl Lab {
    pub fn number(&self) -> &'static str {
        &self.folder[..2]
    }

    pub fn name(&self) -> &'static str {
        &self.folder[3..]
    }

    /// By `1`, `01`, `lerp`, `01-lerp` or `labs/01-lerp/`.
    pub fn find(typed: &str) -> Result<&'static Self, String> {
        let lower = typed.to_lowercase().replace([' ', '_'], "-");
        let word = lower.trim_start_matches("labs/").trim_end_matches('/');
        let is_meant = |lab: &&Self| {
            [lab.folder, lab.name(), lab.number(), lab.number().trim_start_matches('0')]
                .contains(&word)
        };
        LABS.iter().find(is_meant).ok_or_else(|| {
            let last = LABS.len();
            format!("there is no such lab; give a number from 01 to {last}, or a name from `cargo lab list`")
        })
    }
}

#[test]
fn a_lab_is_found_however_it_is_typed() {
    for typed in
        ["4", "04", "vertex-shader", "Vertex Shader", "04-vertex-shader", "labs/04-vertex-shader/"]
    {
        assert_eq!(Lab::find(typed).unwrap().number(), "04");
    }
    assert!(["0", "21", "", "gp"].iter().all(|typed| Lab::find(typed).is_err()));
}

#[test]
fn every_lab_is_worth_ten_points() {
    assert!(
        LABS.iter()
            .all(|lab| lab.checks.rows().into_iter().map(|(_, points)| points).sum::<u32>() == 10)
    );
}

#[test]
fn the_syllabus_has_every_lab_once_and_is_the_table_in_the_readme() {
    let rows = include_str!("../../README.md").lines().filter(|line| line.starts_with("| ["));
    let folders: Vec<_> = rows.filter_map(|row| row.split(['(', '/']).nth(1)).collect();
    assert_eq!(folders, syllabus().map(|lab| lab.folder).collect::<Vec<_>>());
    assert!(LABS.iter().all(|lab| folders.contains(&lab.folder)));
}
