//! Holds one of the student's functions against the right one, and against known mistakes.

use crate::harness::panics::catch_panics;
use crate::protocol::{Failure, Outcome};
use gasket_lab::glam::{Vec2, Vec3};
use std::fmt::Display;

pub const TOLERANCE: f32 = 2e-3;

pub trait Value: Copy + Display {
    fn is_near(self, other: Self) -> bool;

    fn shown(self) -> String {
        format!("{self:.3}")
    }
}

impl Value for bool {
    fn is_near(self, other: Self) -> bool {
        self == other
    }

    fn shown(self) -> String {
        self.to_string()
    }
}

impl Value for i32 {
    fn is_near(self, other: Self) -> bool {
        self == other
    }
}

impl Value for f32 {
    fn is_near(self, other: Self) -> bool {
        (self - other).abs() <= TOLERANCE
    }
}

impl Value for Vec2 {
    fn is_near(self, other: Self) -> bool {
        self.abs_diff_eq(other, TOLERANCE)
    }
}

impl Value for Vec3 {
    fn is_near(self, other: Self) -> bool {
        self.abs_diff_eq(other, TOLERANCE)
    }
}

/// What a mistake would return, and the words for it.
pub type Mistake<'a, Case, V> = (&'a dyn Fn(Case) -> V, &'a str);

/// Requires the right result in every case. A mistake is named only if it gives the student's
/// result in all of them. `call` puts a case into words.
pub fn compare<Case: Copy, V: Value>(
    cases: &[Case],
    call: impl Fn(Case) -> String,
    student: impl Fn(Case) -> V,
    right: impl Fn(Case) -> V,
    mistakes: &[Mistake<'_, Case, V>],
) -> Outcome {
    let mut results: Vec<(Case, V)> = Vec::new();
    for &case in cases {
        let result = catch_panics(|| Ok(student(case)));
        results.push((case, result.map_err(|panic| panic.during(call(case)))?));
    }
    let Some(&(case, actual)) = results.iter().find(|&&(case, it)| !it.is_near(right(case))) else {
        return Ok(());
    };
    let fits = |(wrong, _): &&Mistake<'_, Case, V>| {
        results.iter().all(|&(case, actual)| actual.is_near(wrong(case)))
    };
    Err(Failure {
        cause: mistakes.iter().find(fits).map(|(_, words)| words.to_string()),
        ..Failure::mismatch(call(case), right(case).shown(), actual.shown())
    })
}
