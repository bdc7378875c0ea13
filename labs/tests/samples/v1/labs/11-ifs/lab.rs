//! Lab 11: find the maps. Read README.md in this folder first.

/// Task 1. The maps that draw target.png.
///
/// `[a, b, c, d, e, f]` is x' = ax + by + e, y' = cx + dy + f. The target is the square from
/// (0, 0) at the bottom left to (1, 1) at the top right.
pub fn maps() -> Vec<[f32; 6]> {
    vec![
        [0.5, 0.0, 0.0, 0.5, 0.0, 0.0],    // the copy at the bottom left
        [0.5, 0.0, 0.0, 0.5, 0.0, 0.5],    // top left
        [0.0, -0.5, 0.5, 0.0, 1.0, 0.0],   // bottom right, turned a quarter anticlockwise
        [0.25, 0.0, 0.0, 0.25, 0.5, 0.75], // the small one
    ]
}

/// Task 2. The d, between 0 and 2, for which the `scales`, each to the power d, add up to 1.
pub fn dimension(scales: &[f64]) -> f64 {
    let (mut too_small, mut too_large) = (0.0, 2.0);
    while too_large - too_small > 1e-9 {
        let d = (too_small + too_large) / 2.0;
        let sum: f64 = scales.iter().map(|scale| scale.powf(d)).sum();
        if sum > 1.0 {
            too_small = d;
        } else {
            too_large = d;
        }
    }
    too_small
}

/// Task 3. For each of the target's copies, the factor by which its lengths have shrunk.
pub fn target_scales() -> Vec<f64> {
    vec![0.5, 0.5, 0.5, 0.25]
}
