//! Lab 11: find the maps. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

/// Task 1. The maps that draw target.png.
///
/// `[a, b, c, d, e, f]` is x' = ax + by + e, y' = cx + dy + f. The target is the square from
/// (0, 0) at the bottom left to (1, 1) at the top right.
pub fn maps() -> Vec<[f32; 6]> {
    vec![
        [0.5, 0.0, 0.0, 0.5, 0.0, 0.0], // the copy at the bottom left
                                        // The others go here.
    ]
}

/// Task 2. The d, between 0 and 2, for which the `scales`, each to the power d, add up to 1.
pub fn dimension(scales: &[f64]) -> f64 {
    todo!("task 2")
}

/// Task 3. For each of the target's copies, the factor by which its lengths have shrunk.
pub fn target_scales() -> Vec<f64> {
    todo!("task 3")
}
