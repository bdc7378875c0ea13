//! A scene from another crate: a function from a point's number to its position.

use super::layout::FitTransform;
use crate::model::{NOWHERE, Size};
use crate::system::{Error, Result, panics, text};
use glam::Vec2;
use std::ops::Range;
use std::sync::OnceLock;

pub type Position = &'static (dyn Fn(u64) -> Vec2 + Sync);

pub struct Function {
    name: &'static str,
    position: Position,
    /// From the unit square to pixels.
    fit: FitTransform,
    /// What to tell the user, once the function has panicked.
    failure: OnceLock<String>,
}

impl Function {
    pub fn new(name: &'static str, position: Position, size: Size) -> Self {
        let fit = FitTransform::new(Vec2::ZERO, Vec2::ONE, size);
        Self { name, position, fit, failure: OnceLock::new() }
    }

    /// Calls `visit` with each point whose number is `wanted`, in order. After a panic there are no
    /// more points, and [`check`](Self::check) fails.
    pub fn play(&self, wanted: Range<u64>, mut visit: impl FnMut(Vec2)) {
        if self.failure.get().is_some() {
            return;
        }
        for number in wanted {
            match panics::catch(|| (self.position)(number)) {
                Ok(position) => visit(self.to_pixels(position)),
                Err(panic) => return self.fail(number, &panic),
            }
        }
    }

    #[inline]
    fn to_pixels(&self, position: Vec2) -> Vec2 {
        let point = self.fit.apply(position);
        if point.is_finite() { point } else { NOWHERE }
    }

    fn fail(&self, number: u64, panic: &str) {
        self.failure.get_or_init(|| {
            format!(
                "the function of the {} scene has a panic for point {}: {}\nIt must give a position for every number. Return Vec2::NAN for a point that is not drawn.",
                self.name,
                text::count(number),
                text::printable(panic)
            )
        });
    }

    /// Fails if the function has panicked.
    pub fn check(&self) -> Result<()> {
        match self.failure.get() {
            Some(failure) => Err(Error::Failed(failure.clone())),
            None => Ok(()),
        }
    }
}
