//! Joins this lab to its checker. There is nothing here for you to change.

// With a path, a helper module lies beside `lab.rs`, as it would in a project of its own.
#[path = "lab.rs"]
mod lab;
// A name from here could hide `labs`, so the paths in this file start with `::`.
#[allow(unused_imports)]
use lab::*;

fn main() {
    ::labs::checks::solids::Work {
        cube: || {
            let (vertices, indices) = lab::cube();
            (vertices.iter().map(|vertex| [vertex.position, vertex.normal]).collect(), indices)
        },
        places: lab::places,
        start: |display, depth| {
            let sponge = lab::Sponge::new(display, depth)?;
            Ok(Box::new(move |target, angle, is_instanced| {
                sponge.draw(target, angle, is_instanced)
            }))
        },
        main: lab::main,
    }
    .main();
}
