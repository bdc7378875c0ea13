//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

use labs::checks::choose::Work;

/// `cargo lab race` takes it from here.
pub const WORK: Work = Work {
    stars: lab::stars,
    plot: lab::plot,
    fountain: lab::fountain,
    idea: lab::idea,
    predict: lab::predict,
    choose: lab::choose,
};

fn main() {
    WORK.main();
}
