//! What to draw. A scene is mathematics only, and knows no mode.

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

use crate::Machine;
use crate::machine::Kernel;
use crate::measure::Work;
use crate::primitive::{Batch, Kind, Sink, Source};
use glam::Vec2;
use std::ops::Range;
use std::sync::Arc;

/// The mathematics of one scene.
trait Generator: Send + Sync {
    fn kind(&self) -> Kind;
    fn count(&self) -> u64;
    /// Computes the primitives with numbers in `range`. They depend on nothing but `seed`.
    fn generate(&self, range: Range<u64>, seed: u64, kernel: Kernel, sink: Sink<'_>);
    /// The move that leads to point number `index`, in a scene that has moves.
    fn hop(&self, _index: u64, _seed: u64) -> Option<chaos::Hop> {
        None
    }
}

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
        Stream { scene: self, seed, first: 0 }
    }

    /// The move that made the last point.
    pub(crate) fn last_hop(&self) -> Option<chaos::Hop> {
        self.generator.hop(self.generator.count().checked_sub(1)?, self.seed)
    }
}

/// Primitives that are computed as they are asked for, and forgotten at once.
pub struct Stream<'a> {
    scene: &'a Scene,
    seed: u64,
    first: u64,
}

impl Stream<'_> {
    /// The same stream without its first `count` primitives.
    pub fn skip(self, count: u64) -> Self {
        Self { first: self.first + count.min(self.count()), ..self }
    }

    /// True if an animation will add more primitives.
    pub(crate) fn is_growing(&self) -> bool {
        self.scene.growing
    }

    /// Generates the scene's 2D points and hands over each in turn. Other scenes have none.
    pub fn for_each_point(&self, mut visit: impl FnMut(Vec2)) {
        self.emit(0..self.count(), &mut |batch| {
            if let Batch::Points(points) = batch {
                points.iter().copied().for_each(&mut visit);
            }
        });
    }
}

impl Source for Stream<'_> {
    fn kind(&self) -> Kind {
        self.scene.generator.kind()
    }

    fn count(&self) -> u64 {
        self.scene.generator.count() - self.first
    }

    fn emit(&self, range: Range<u64>, sink: Sink<'_>) {
        let Scene { generator, growing, machine, .. } = self.scene;
        // The tuned chaos game deals its points out of order, which an animation would show.
        let kernel = if *growing { Kernel::Plain } else { machine.budget.kernel };
        machine.meter.count(Work::Generate, range.end - range.start);
        generator.generate(
            self.first + range.start..self.first + range.end,
            self.seed,
            kernel,
            &mut |batch| {
                machine.meter.note(Work::Generate, || batch.describe());
                sink(batch);
            },
        );
    }

    fn generates(&self) -> bool {
        true
    }
}

#[cfg(test)]
mod tests;
