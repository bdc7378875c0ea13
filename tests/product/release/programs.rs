//! The programs that docs/extending.md told users to copy, as the release had them.
//!
//! The tests of `cargo lab` compile and grade the students' stored files in the same way.

use crate::support::*;
use gasket_lab::internal::{Catalog, run};
use gasket_lab::{ModeInfo, SCENES};

#[path = "../../samples/v5/programs/gpu.rs"]
mod gpu;
#[path = "../../samples/v5/programs/immediate.rs"]
mod immediate;
#[path = "../../samples/v5/programs/retained.rs"]
mod retained;
#[path = "../../samples/v5/programs/retained_replot.rs"]
mod retained_replot;

// Each of these has a `main` of its own, so they are compiled and not run.
#[allow(dead_code)]
#[path = "../../samples/v5/programs/own_gpu_mode.rs"]
mod own_gpu_mode;
#[allow(dead_code)]
#[path = "../../samples/v5/programs/own_mode.rs"]
mod own_mode;
#[allow(dead_code)]
#[path = "../../samples/v5/programs/own_scene.rs"]
mod own_scene;

#[test]
fn a_copy_of_a_released_mode_draws_the_picture_of_ours() {
    let mut copies: Vec<&ModeInfo> =
        vec![&immediate::INFO, &retained::INFO, &retained_replot::INFO];
    copies.extend(context().map(|_| &gpu::INFO));
    let folder = Folder::new();
    let flags = "--points 900 --size 64x64 --changing 10% --frames 3";
    let expected = folder.draw(flags);
    for copy in copies {
        let file = folder.path("copy.png");
        let command = format!("--seed 1 --mode all {flags} --output");
        run(Catalog::new(&[copy], SCENES), command.split(' ').chain(file.to_str())).unwrap();
        assert_pictures(read_png(&file) == expected, &expected, &read_png(&file), copy.label());
    }
}
