//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;
// A mistake in the stretch must cost no points.
#[cfg(not(checking))]
mod stretch;

use labs::checks::choose::{Idea, Work};

/// `cargo lab race` takes it from here.
pub const WORK: Work = Work {
    stars: lab::stars,
    plot: lab::plot,
    fountain: lab::fountain,
    idea: || Idea::into_scene(lab::idea),
    predict: lab::predict,
    choose: lab::choose,
};

/// The race takes the stretch from here.
#[cfg(not(checking))]
pub fn stretch() -> Vec<labs::race::Racer> {
    labs::checks::choose::stretch(|gl, program| Box::new(stretch::Fountain::new(gl, program)))
}

fn main() {
    WORK.main();
}
