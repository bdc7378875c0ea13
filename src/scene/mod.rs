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
mod name;
pub(crate) mod polygon;
mod recipe;
mod recursion;
mod subdivision;
mod tetrahedron;
mod triangle;

pub(crate) use name::SceneName;
pub(crate) use recipe::Recipe;

use crate::machine::Machine;
use crate::model::{Generator, Hop, Stream};
use std::sync::Arc;

/// Something to draw. It holds a rule for making primitives, not the primitives, so it is
/// small and cheap to clone however many there are.
#[derive(Clone)]
pub struct Scene {
    generator: Arc<dyn Generator>,
    seed: u64,
    growing: bool,
    machine: Machine,
}

impl Scene {
    pub(crate) fn new(recipe: &Recipe, machine: &Machine) -> Self {
        let generator: Arc<dyn Generator> = match recipe.name {
            SceneName::Gasket => Arc::new(gasket::game(recipe)),
            SceneName::Polygon => Arc::new(polygon::game(recipe)),
            SceneName::Ifs if recipe.is_solid() => Arc::new(recipe.attractor.game3(recipe.points)),
            SceneName::Ifs => Arc::new(recipe.attractor.game2(recipe.points, recipe.size)),
            SceneName::Subdivision => Arc::new(subdivision::figure(recipe)),
            SceneName::Tetrahedron => Arc::new(tetrahedron::figure(recipe)),
            SceneName::Menger => Arc::new(menger::figure(recipe)),
            SceneName::Koch => Arc::new(koch::figure(recipe)),
            SceneName::Dragon => Arc::new(dragon::figure(recipe)),
            SceneName::Triangle => Arc::new(triangle::figure(recipe)),
            SceneName::Mandelbrot => Arc::new(recipe.field()),
        };
        Self { generator, seed: recipe.seed, growing: recipe.growing, machine: machine.clone() }
    }

    /// The scene's primitives, yet to be generated.
    ///
    /// Each `round` makes different random choices, and the same round always makes the same
    /// ones. Round 0 is the picture that all modes agree on.
    pub fn stream(&self, round: u64) -> Stream<'_> {
        let seed = self.seed.wrapping_add(round.wrapping_mul(0xd1b5_4a32_d192_ed03));
        Stream {
            generator: &*self.generator,
            machine: &self.machine,
            seed,
            first: 0,
            is_growing: self.growing,
        }
    }

    /// The move that made the last point.
    pub(crate) fn last_hop(&self) -> Option<Hop> {
        self.generator.hop(self.generator.count().checked_sub(1)?, self.seed)
    }
}
