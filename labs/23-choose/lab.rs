//! Lab 23: choose a mode. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::{SceneInfo, glam::Vec2};
use labs::checks::choose::{Count, Counts, Run, Way};

/// Task 1. Where star number `n` is.
pub fn stars(n: u64) -> Vec2 {
    todo!("task 1")
}

/// Task 1. Where sample number `n` is.
pub fn plot(n: u64) -> Vec2 {
    todo!("task 1")
}

/// Task 1. Where point number `n` is: each 2,000 numbers are the drops of one frame.
pub fn fountain(n: u64) -> Vec2 {
    todo!("task 1")
}

/// Task 2. What the whole run costs in one mode.
pub fn predict(way: Way, run: Run) -> Counts {
    match way {
        Way::Immediate => todo!("task 2"),
        Way::Retained => todo!("task 2"),
        Way::Gpu => todo!("task 2"),
    }
}

/// Task 3. The one mode that meets all the limits, and a count that decides it.
pub fn choose(run: Run, limits: Counts) -> (Way, Count) {
    todo!("task 3")
}

/// Task 4. A scene of your own, of any kind, such as `SceneInfo::of_points("idea", &my_function)`.
pub fn idea() -> SceneInfo {
    todo!("task 4")
}
