//! Joins this lab to its checker. There is nothing here for you to change.

// With a path, a helper module lies beside `lab.rs`, as it would in a project of its own.
#[path = "lab.rs"]
mod lab;
// A name from here could hide `labs`, so the paths in this file start with `::`.
#[allow(unused_imports)]
use lab::*;

fn main() {
    ::labs::checks::pipeline::Work {
        start: |display, dots| {
            let renderer = lab::Renderer::new(display, dots)?;
            Ok(Box::new(move |target, pan, point_size| renderer.draw(target, pan, point_size)))
        },
        pan_after: |events| {
            let mut drag = lab::Drag::default();
            events.iter().for_each(|event| drag.handle(event));
            drag.pan
        },
        main: lab::main,
    }
    .main();
}
