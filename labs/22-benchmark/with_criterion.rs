//! `cargo bench -p lab-22-benchmark --profile dev`: runs your benchmarks on your own modes, with the real criterion.

mod lab;

#[path = "../02-immediate"]
mod lab_02 {
    pub mod lab;
}
#[path = "../03-retained"]
mod lab_03 {
    pub mod lab;
}
#[path = "../05-gpu"]
mod lab_05 {
    pub mod lab;
}

/// What the benchmarks measure.
mod yours {
    use gasket_lab::{Machine, Mode, gl::Gl};
    pub use labs::checks::benchmark::inputs::*;

    pub fn immediate() -> Box<dyn Mode> {
        Box::new(crate::lab_02::lab::Immediate::new(&Machine::default()))
    }

    pub fn retained() -> Box<dyn Mode> {
        Box::new(crate::lab_03::lab::Retained::new(&Machine::default()))
    }

    pub fn gpu() -> (Box<dyn Mode>, Gl) {
        let (gl, program) = opengl();
        (Box::new(crate::lab_05::lab::Gpu::new(&gl, program)), gl)
    }
}

fn main() {
    // A software GPU is too slow for a hundred samples, and this build does not optimise the statistics.
    let quicker = criterion::Criterion::default().sample_size(30).nresamples(5000);
    let mut criterion = quicker.configure_from_args();
    lab::in_view(&mut criterion);
    if yours::can_draw("02", yours::immediate) {
        lab::immediate(&mut criterion);
    }
    if yours::can_draw("03", yours::retained) {
        lab::retained(&mut criterion);
    }
    if yours::can_draw("05", || yours::gpu().0) {
        lab::gpu(&mut criterion);
    }
    criterion.final_summary();
}
