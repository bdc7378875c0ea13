//! What to draw: mathematics only, with no mode and no device. Start with `gasket.rs`.
//! It may use `model/`, `machine/` and `system/`.

pub(crate) mod chaos;
mod dragon;
mod gasket;
pub(crate) mod ifs;
mod koch;
pub(crate) mod layout;
pub(crate) mod mandelbrot;
mod menger;
mod params;
pub(crate) mod polygon;
mod recursion;
mod subdivision;
mod table;
mod tetrahedron;
mod triangle;

pub(crate) use params::{SceneParams, Update};
use table::similarity_dimension;
pub(crate) use table::{Param, Primitive, SCENES, SceneInfo};

use crate::machine::Machine;
use crate::model::{Copies, Generator, Step, Stream};
use crate::system::{Error, Result};
use std::sync::Arc;

/// Something to draw. It holds a rule for making primitives, not the primitives, so it is
/// small and cheap to clone however many there are.
#[derive(Clone)]
pub struct Scene {
    generator: Arc<dyn Generator>,
    /// For a solid: where the copies of its smallest part are.
    positions: Option<Arc<dyn Generator>>,
    seed: u64,
    growing: bool,
    first: Option<u64>,
    machine: Machine,
}

impl Scene {
    pub(crate) fn new(params: &SceneParams, machine: &Machine) -> Self {
        let points = params.first.unwrap_or(0) + params.points;
        Self {
            generator: (params.scene.generator)(&SceneParams { points, ..params.clone() }),
            first: params.first,
            positions: params.scene.instances.map(|instances| instances(params)),
            seed: params.seed,
            growing: params.growing,
            machine: machine.clone(),
        }
    }

    /// The scene's primitives, yet to be generated.
    ///
    /// Each `round` makes different random choices, and the same round always makes the same
    /// ones. Round 0 is the picture that all modes agree on. While points are being replaced, the
    /// scene says which they are, and every round is round 0.
    pub fn stream(&self, round: u64) -> Stream<'_> {
        let round = if self.first.is_some() { 0 } else { round };
        let seed = self.seed.wrapping_add(round.wrapping_mul(0xd1b5_4a32_d192_ed03));
        Stream {
            generator: &*self.generator,
            machine: &self.machine,
            seed,
            first: self.first.unwrap_or(0),
            is_changing: self.first.is_some(),
            is_growing: self.growing,
        }
    }

    /// The scene as copies of one small solid.
    pub(crate) fn copies(&self) -> Result<Copies<'_>> {
        let none = || Error::Usage("this scene is not made of copies of one solid".into());
        let positions =
            Stream { generator: self.positions.as_deref().ok_or_else(none)?, ..self.stream(0) };
        Ok(Copies { faces: self.stream(0), positions })
    }

    /// The move that made the last point.
    pub(crate) fn last_step(&self) -> Option<Step> {
        self.generator.step_to(self.generator.count().checked_sub(1)?, self.seed)
    }
}
