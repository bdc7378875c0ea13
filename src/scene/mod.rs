//! What to draw: mathematics only, with no mode and no device. Start with `gasket.rs`.

mod batcher;
pub(crate) mod chaos;
mod dragon;
mod gasket;
mod generator;
pub(crate) mod ifs;
mod info;
mod koch;
pub(crate) mod layout;
pub(crate) mod mandelbrot;
mod menger;
mod metered;
mod own;
mod params;
pub(crate) mod polygon;
mod recursion;
mod stream;
mod subdivision;
mod table;
mod tetrahedron;
mod triangle;

pub use info::SceneInfo;
use info::{Origin, similarity_dimension};
pub(crate) use info::{Param, Primitive};
pub use layout::FitTransform;
pub(crate) use params::{SceneParams, Update};
pub use stream::Stream;
pub(crate) use stream::{Copies, runs};
pub use table::SCENES;
pub(crate) use table::Scenes;

use crate::machine::{Kernel, Machine};
use crate::model::{Kind, Motion};
use crate::system::{Error, Result};
use chaos::Move;
use generator::Generator;
use glam::Vec2;
use std::ops::Range;
use std::sync::Arc;

/// Something to draw. It holds a rule for making primitives, not the primitives, so it is
/// small and cheap to clone however many there are.
///
/// A [`Mode`](crate::Mode) receives one in `prepare`, and reads it through [`stream`](Self::stream).
#[derive(Clone)]
pub struct Scene {
    info: &'static SceneInfo,
    generator: Arc<Generator>,
    /// For a solid: where the copies of its smallest part are.
    positions: Option<Arc<Generator>>,
    /// The numbers of the generator's primitives that are in the scene.
    numbers: Range<u64>,
    seed: u64,
    motion: Motion,
    kernel: Kernel,
    machine: Machine,
}

impl Scene {
    pub(crate) fn new(params: &SceneParams, machine: &Machine) -> Self {
        let generator = params.scene.generator(params);
        let numbers = match generator.as_batches() {
            Some(shapes) => 0..shapes.count(),
            None => params.first..params.first + params.points.min(params.scene.most_points()),
        };
        let kernel = match params.motion {
            Motion::Growing => Kernel::Plain,
            Motion::Still | Motion::Changing => machine.budget.kernel,
        };
        Self {
            info: params.scene,
            generator: Arc::new(generator),
            positions: params.scene.instances.map(|instances| Arc::new(instances(params))),
            numbers,
            seed: params.seed,
            motion: params.motion,
            kernel,
            machine: machine.clone(),
        }
    }

    /// The scene's primitives, yet to be generated.
    ///
    /// Each `round` makes different random choices, and the same round always makes the same
    /// ones. Round 0 is the picture that all modes agree on. While points are being replaced, the
    /// scene says which they are, and every round is round 0.
    pub fn stream(&self, round: u64) -> Stream<'_> {
        let round = if self.is_changing() { 0 } else { round };
        Stream {
            generator: &self.generator,
            machine: &self.machine,
            kernel: self.kernel,
            motion: self.motion,
            seed: self.seed.wrapping_add(round.wrapping_mul(0xd1b5_4a32_d192_ed03)),
            is_in_order: self.info.is_in_order(),
            first: self.numbers.start,
            end: self.numbers.end,
        }
    }

    /// How many primitives it has: points, lines, triangles or pixels.
    pub fn count(&self) -> u64 {
        self.numbers.end - self.numbers.start
    }

    /// The number of its oldest point. It rises while points are being replaced.
    pub fn first_number(&self) -> u64 {
        self.numbers.start
    }

    /// How the positions that a scene of your own gives become pixels. A shader that computes such
    /// positions needs it. A built-in scene's positions are pixels already.
    pub fn mapping(&self) -> FitTransform {
        let pixels = FitTransform { scale: Vec2::ONE, shift: Vec2::ZERO };
        self.generator.as_own().map_or(pixels, own::Own::fit)
    }

    /// Fails if a scene from another crate gives other points when it is asked again.
    pub(crate) fn check_repeatable(&self) -> Result<()> {
        self.generator.as_own().map_or(Ok(()), own::Own::check_repeatable)
    }

    /// Does what such a scene needs before a frame.
    pub(crate) fn get_ready(&self) -> Result<()> {
        self.generator.as_own().map_or(Ok(()), own::Own::get_ready)
    }

    /// The loaded data or the particles' states, which every mode needs.
    pub(crate) fn bytes_kept(&self) -> u64 {
        self.count() * self.info.bytes_each() as u64
    }

    /// True if new points will replace its oldest ones from frame to frame, as with `--changing`.
    pub fn is_changing(&self) -> bool {
        self.motion == Motion::Changing
    }

    pub(crate) fn motion(&self) -> Motion {
        self.motion
    }

    pub(crate) fn kind(&self) -> Kind {
        self.generator.kind()
    }

    /// The scene as copies of one small solid.
    pub(crate) fn copies(&self) -> Result<Copies<'_>> {
        let Some(generator) = self.positions.as_deref() else {
            return Err(Error::Usage("this scene is not made of copies of one solid".into()));
        };
        let faces = self.stream(0);
        let end = generator.as_batches().map_or(0, |positions| positions.count());
        Ok(Copies { faces, positions: Stream { generator, end, ..faces } })
    }

    /// The corners of its chaos game, in order around their polygon. Other scenes have none.
    pub(crate) fn corners(&self) -> Vec<Vec2> {
        let corners = match &*self.generator {
            Generator::Gasket(gasket) => gasket.game.corners(),
            Generator::Polygon(game) => game.corners(),
            _ => Vec::new(),
        };
        corners.into_iter().map(Vec2::from).collect()
    }

    /// The move that made the last point.
    pub(crate) fn last_move(&self) -> Option<Move> {
        self.generator.move_to(self.numbers.end.checked_sub(1)?, self.seed)
    }
}
