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
use crate::model::{Copies, Generator, Hop, Stream};
use crate::system::{Error, Result};
use std::sync::Arc;

/// Something to draw. It holds a rule for making primitives, not the primitives, so it is
/// small and cheap to clone however many there are.
#[derive(Clone)]
pub struct Scene {
    generator: Arc<dyn Generator>,
    /// For a solid: where the copies of its smallest part are.
    places: Option<Arc<dyn Generator>>,
    seed: u64,
    growing: bool,
    machine: Machine,
}

impl Scene {
    pub(crate) fn new(recipe: &Recipe, machine: &Machine) -> Self {
        let generator: Arc<dyn Generator> = match recipe.name {
            SceneName::Gasket => Arc::new(gasket::Gasket::new(recipe)),
            SceneName::Polygon => polygon::game(recipe),
            SceneName::Ifs if recipe.is_solid() => recipe.attractor.game3(recipe.points),
            SceneName::Ifs => recipe.attractor.game2(recipe.points, recipe.size),
            SceneName::Subdivision => Arc::new(subdivision::figure(recipe)),
            SceneName::Tetrahedron => Arc::new(tetrahedron::figure(recipe)),
            SceneName::Menger => Arc::new(menger::figure(recipe)),
            SceneName::Koch => Arc::new(koch::figure(recipe)),
            SceneName::Dragon => Arc::new(dragon::figure(recipe)),
            SceneName::Triangle => Arc::new(triangle::figure(recipe)),
            SceneName::Mandelbrot => Arc::new(recipe.field()),
        };
        let places: Option<Arc<dyn Generator>> = match recipe.name {
            SceneName::Tetrahedron => Some(Arc::new(tetrahedron::figure(recipe).places())),
            SceneName::Menger => Some(Arc::new(menger::figure(recipe).places())),
            _ => None,
        };
        Self {
            generator,
            places,
            seed: recipe.seed,
            growing: recipe.growing,
            machine: machine.clone(),
        }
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

    /// The scene as copies of one small solid.
    pub(crate) fn copies(&self) -> Result<Copies<'_>> {
        let none = || Error::Usage("this scene is not made of copies of one solid".into());
        let places =
            Stream { generator: self.places.as_deref().ok_or_else(none)?, ..self.stream(0) };
        Ok(Copies { faces: self.stream(0), places })
    }

    /// The move that made the last point.
    pub(crate) fn last_hop(&self) -> Option<Hop> {
        self.generator.hop(self.generator.count().checked_sub(1)?, self.seed)
    }
}
